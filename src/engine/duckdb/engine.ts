import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { DuckDBInstance } from "@duckdb/node-api";
import { Semaphore } from "../../util/semaphore.ts";
import type { Engine, SessionOptions, Storage } from "../engine.ts";
import { Connection } from "./connection.ts";
import { type DuckDbOptions, openInstance } from "./instance.ts";
import { DuckDbSession } from "./session.ts";

/**
 * Each running query holds one of libuv's threads. These stay free, for the catalog and for file
 * I/O.
 */
const SPARE_POOL_THREADS = 3;

export class DuckDbEngine implements Engine<DuckDbSession> {
  readonly name = "duckdb";
  private readonly queryThreads = new Semaphore(
    Math.max(1, Number(process.env.UV_THREADPOOL_SIZE ?? 4) - SPARE_POOL_THREADS),
  );
  private renewals = 0;
  /** Settles when the sessions that were asked of this instance have connected. */
  private connected?: Promise<unknown>;

  private constructor(
    private instance: DuckDBInstance,
    readonly options: DuckDbOptions,
  ) {}

  static async open({ dataDir, memoryLimit, threads }: DuckDbOptions): Promise<DuckDbEngine> {
    const options = { dataDir, memoryLimit, threads };
    return new DuckDbEngine(await openInstance(options, "spill"), options);
  }

  /**
   * Gives later sessions a new instance, if this one has been used. It ends with its last session.
   *
   * An instance keeps a small record of each of the last 200,000 or so buffers that it has freed.
   * They lie all over glibc's heaps, where each holds a page, and no statement clears them.
   * `isSafe` is asked at the last moment, since each instance may take the whole memory limit.
   */
  async renew(isSafe: () => boolean): Promise<void> {
    if (!this.connected || !isSafe()) return;
    const fresh = await openInstance(this.options, `spill-${++this.renewals}`);
    if (!isSafe()) return fresh.closeSync();
    const { instance, connected } = this;
    [this.instance, this.connected] = [fresh, undefined];
    await connected;
    instance.closeSync();
  }

  async openSession(options: SessionOptions): Promise<DuckDbSession> {
    const connecting = Promise.all([this.instance.connect(), this.instance.connect()]);
    this.connected = Promise.allSettled([this.connected, connecting]).then(() => undefined);
    const [driver, spare] = await connecting;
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
