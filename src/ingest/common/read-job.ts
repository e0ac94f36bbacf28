import type { Column } from "../../../schemas/base/common.ts";
import type { ReadOptions, Source, Warning } from "../../../schemas/files.ts";
import type { Limits } from "../../settings/settings.ts";

/** All that a reader needs. It is plain data, so that it can go to a worker thread. */
export interface ReadJob {
  path: string;
  /** Unpacked. */
  bytes: number;
  options: ReadOptions;
  limits: Limits;
  /** Where a reader may write the cells again, in the one dialect that DuckDB is sure to read. */
  stagingPath: string;
}

/** What a reader found, and how DuckDB is to load it. */
export interface LoadPlan {
  /** A relation of the typed fields `c0`, `c1`, … in row order. */
  from: string;
  /** Bytes of a file that must be copied to a file of their own before the rows can be read. */
  excerpt?: { from: string; start: number; end: number; path: string };
  columns: Column[];
  /** The load must arrive at the same count. */
  rowCount: number;
  source: Source;
  warnings: Warning[];
}
