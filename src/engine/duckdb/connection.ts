import type { DuckDBConnection, DuckDBMaterializedResult, DuckDBValue } from "@duckdb/node-api";
import type { Scalar } from "../../../schemas/base/common.ts";
import { Semaphore } from "../../util/semaphore.ts";
import type { SessionOptions } from "../engine.ts";
import { decodeResult, type ResultColumns } from "./decode.ts";
import { explainFailure } from "./errors.ts";

const WATCH_INTERVAL_MS = 50;

export type QueryControl = Partial<Pick<SessionOptions, "signal" | "onProgress" | "pause">>;

/** A DuckDB connection that takes statements in turn and can be stopped. */
export class Connection {
  private readonly statements = new Semaphore(1);
  private unfinished = 0;

  constructor(
    private readonly driver: DuckDBConnection,
    private readonly threads: Semaphore,
    private readonly watch: QueryControl = {},
  ) {}

  /** Statements that are running or waiting. */
  get backlog(): number {
    return this.unfinished;
  }

  /** `check` is called now and then while the statement runs, and stops it by throwing. */
  async run(sql: string, parameters?: Scalar[], check?: () => void): Promise<ResultColumns> {
    this.unfinished += 1;
    const running = this.statements.run(async () => {
      for (;;) {
        await this.watch.pause?.();
        const finished = await this.threads.run(() => this.runWatched(sql, parameters, check));
        if (finished) return finished;
      }
    });
    const result = await running.finally(() => {
      this.unfinished -= 1;
    });
    // The next statement runs while this one's result is read.
    return decodeResult(result);
  }

  async query<Result = Record<string, Scalar>>(
    sql: string,
    parameters?: Scalar[],
  ): Promise<Result[]> {
    const { names, columns } = await this.run(sql, parameters);
    return (columns[0] ?? []).map((_, row) => {
      const result: Record<string, unknown> = {};
      for (const [position, name] of names.entries()) result[name] = columns[position]?.[row];
      return result as Result;
    });
  }

  close(): Promise<void> {
    return this.statements.run(async () => this.driver.closeSync());
  }

  /** Gives undefined if a pause interrupted the statement, which then has had no effect. */
  private async runWatched(
    sql: string,
    parameters?: DuckDBValue[],
    check?: () => void,
  ): Promise<DuckDBMaterializedResult | undefined> {
    const { signal, onProgress, pause } = this.watch;
    signal?.throwIfAborted();
    let wasPaused = false;
    let failure: unknown;
    // An interrupt is lost if the query has not started yet, so it repeats until the query ends.
    const watcher = setInterval(() => {
      try {
        check?.();
      } catch (error) {
        failure ??= error;
      }
      wasPaused ||= pause?.() !== undefined;
      if (signal?.aborted || failure || wasPaused) this.driver.interrupt();
      else onProgress?.(Math.max(0, this.driver.progress.percentage) / 100);
    }, WATCH_INTERVAL_MS);
    try {
      return await this.driver.run(sql, parameters);
    } catch (error) {
      signal?.throwIfAborted();
      if (failure) throw failure;
      if (wasPaused) return undefined;
      throw explainFailure(error);
    } finally {
      clearInterval(watcher);
    }
  }
}
