import { rm } from "node:fs/promises";
import { join, sep } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { duckdbDialect } from "../../sql/dialects/duckdb.ts";
import { SCRATCH_FOLDER } from "../../util/disk.ts";
import { Semaphore } from "../../util/semaphore.ts";
import type { Engine, SessionOptions, Storage } from "../engine.ts";
import { Connection } from "./connection.ts";
import { DuckDbSession } from "./session.ts";

export interface DuckDbOptions {
  dataDir: string;
  memoryLimit: number;
  threads: number;
}

/**
 * Each running query holds one of libuv's threads. These stay free, for the catalog and for file
 * I/O.
 */
const SPARE_POOL_THREADS = 3;
/**
 * DuckDB counts only its buffers. The rest of the limit is for its operators' state and what its
 * allocator keeps.
 */
const COUNTED_SHARE = 2 / 3;

export class DuckDbEngine implements Engine<DuckDbSession> {
  readonly name = "duckdb";
  private readonly queryThreads = new Semaphore(
    Math.max(1, Number(process.env.UV_THREADPOOL_SIZE ?? 4) - SPARE_POOL_THREADS),
  );

  private constructor(
    private readonly instance: DuckDBInstance,
    readonly options: DuckDbOptions,
  ) {}

  static async open({ dataDir, memoryLimit, threads }: DuckDbOptions): Promise<DuckDbEngine> {
    const instance = await DuckDBInstance.create(":memory:", {
      autoinstall_known_extensions: "false",
      autoload_known_extensions: "false",
      allow_community_extensions: "false",
      // A damaged Parquet file can raise an internal error, which would end this instance for every
      // request.
      disable_database_invalidation: "true",
      temp_directory: join(dataDir, SCRATCH_FOLDER, "spill"),
      memory_limit: `${Math.ceil(memoryLimit * COUNTED_SHARE)}B`,
      // Freed memory goes back to the system past this much. The default of 512 MiB dwarfs a small
      // limit.
      allocator_bulk_deallocation_flush_threshold: `${Math.ceil(Math.min(memoryLimit / 16, 2 ** 29))}B`,
      threads: String(threads),
    });
    const setup = await instance.connect();
    // The order matters: each of these forbids changing some before it.
    await setup.run(`
      SET GLOBAL enable_external_file_cache = false;
      SET GLOBAL allowed_directories = [${duckdbDialect.text(dataDir + sep)}];
      SET GLOBAL enable_external_access = false;
      SET GLOBAL allowed_configs = ['enable_progress_bar', 'enable_progress_bar_print', 'progress_bar_time'];
      SET GLOBAL TimeZone = 'UTC';
      SET GLOBAL Calendar = 'gregorian';
      SET GLOBAL lock_configuration = true;`);
    setup.closeSync();
    return new DuckDbEngine(instance, { dataDir, memoryLimit, threads });
  }

  async openSession(options: SessionOptions): Promise<DuckDbSession> {
    const [driver, spare] = await Promise.all([this.instance.connect(), this.instance.connect()]);
    if (options.onProgress) {
      await driver.run(
        "SET enable_progress_bar = true; SET enable_progress_bar_print = false; SET progress_bar_time = 0",
      );
    }
    return new DuckDbSession(
      new Connection(driver, this.queryThreads, options),
      new Connection(spare, this.queryThreads, { ...options, onProgress: undefined }),
      this.options.dataDir,
      options.scratch,
      options.maxPageBytes,
    );
  }

  async remove({ path }: Storage): Promise<void> {
    if (path) await rm(join(this.options.dataDir, path), { force: true });
  }

  async close(): Promise<void> {
    this.instance.closeSync();
  }
}
