import { rm } from "node:fs/promises";
import { join, sep } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { CATALOG_FILE, SCRATCH_FOLDER } from "../../disk.ts";
import { duckdbDialect } from "../../sql/duckdb.ts";
import type { Engine, SessionOptions, Storage } from "../engine.ts";
import { Turns } from "../turns.ts";
import { Connection } from "./connection.ts";
import { DuckDbSession } from "./session.ts";

export interface DuckDbOptions {
  dataDir: string;
  memoryLimit: number;
  threads: number;
}

/** Each running query holds one of libuv's threads. These stay free, for the catalog and for file I/O. */
const SPARE_POOL_THREADS = 3;

export class DuckDbEngine implements Engine<DuckDbSession> {
  readonly name = "duckdb";
  private readonly queryThreads = new Turns(
    Math.max(1, Number(process.env.UV_THREADPOOL_SIZE ?? 4) - SPARE_POOL_THREADS),
  );

  private constructor(
    private readonly instance: DuckDBInstance,
    private readonly dataDir: string,
    /** For the catalog alone, so that it never waits behind a heavy query. */
    readonly catalog: Connection,
  ) {}

  static async open({ dataDir, memoryLimit, threads }: DuckDbOptions): Promise<DuckDbEngine> {
    const instance = await DuckDBInstance.create(join(dataDir, CATALOG_FILE), {
      autoinstall_known_extensions: "false",
      autoload_known_extensions: "false",
      allow_community_extensions: "false",
      temp_directory: join(dataDir, SCRATCH_FOLDER, "spill"),
      memory_limit: `${memoryLimit}B`,
      threads: String(threads),
    });
    const catalog = new Connection(await instance.connect(), new Turns(1));
    // The order matters: each of these forbids changing some before it.
    await catalog.run(`
      SET GLOBAL enable_external_file_cache = false;
      SET GLOBAL allowed_directories = [${duckdbDialect.text(dataDir + sep)}];
      SET GLOBAL enable_external_access = false;
      SET GLOBAL allowed_configs = ['enable_progress_bar', 'enable_progress_bar_print', 'progress_bar_time'];
      SET GLOBAL TimeZone = 'UTC';
      SET GLOBAL lock_configuration = true;`);
    return new DuckDbEngine(instance, dataDir, catalog);
  }

  async openSession(options: SessionOptions): Promise<DuckDbSession> {
    const driver = await this.instance.connect();
    if (options.onProgress) {
      await driver.run(
        "SET enable_progress_bar = true; SET enable_progress_bar_print = false; SET progress_bar_time = 0",
      );
    }
    return new DuckDbSession(new Connection(driver, this.queryThreads, options), this.dataDir, options.scratch);
  }

  async remove({ path }: Storage): Promise<void> {
    if (path) await rm(join(this.dataDir, path), { force: true });
  }

  async close(): Promise<void> {
    await this.catalog.close();
    this.instance.closeSync();
  }
}
