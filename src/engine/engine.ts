import type { Column, EngineName, Paging, Scalar } from "../../schemas/base/common.ts";
import type { Warning } from "../../schemas/files.ts";
import type { Place } from "../settings/spark-locations.ts";
import type { Dialect } from "../sql/dialects/dialect.ts";

/** Where a dataset's rows lie. The catalog keeps it as JSON; only engines look inside. */
export interface Storage {
  /** A file or folder of the service's own, relative to the data directory. */
  path?: string;
  /** A place outside the data directory, which the dataset shows to its owner. */
  location?: string;
  /** Bytes taken in the data directory. */
  bytes: number;
  [detail: string]: unknown;
}

/** Rows to write: `fields` of the relation `from`, which also has `rn`. */
export interface RowSource {
  from: string;
  fields: string[];
  /**
   * The columns' own names, for rows that may become a dataset: output that others will read
   * carries them.
   */
  names?: string[];
  /** Every field is an integer, which an engine may store more cheaply. */
  integersOnly?: boolean;
  /**
   * Sort keys, with their null ordering spelt out. Leave it out only if `from` just maps and
   * filters a scan.
   */
  orderBy?: string[];
  /** Throws if so many bytes are too many. The embedded engine asks as its file grows. */
  checkBytes?(bytes: number): void;
}

export interface SortedValues {
  /** A relation of each value `v` and its `place`, from 0, in which either is quick to look up. */
  ranked: string;
  /** A SELECT of each value `v` that occurs more than once, and its count `n`. */
  repeated: string;
}

export interface RowSet {
  /** A condition on `rn` that keeps the order of a scan. */
  contains: string;
  size: number;
}

export interface WrittenRows {
  /** A relation of the written fields and `rn`, which numbers them from 1 in order. */
  from: string;
  rowCount: number;
  /** The engine's own name for the files. */
  files: string;
}

/**
 * One piece of work's connection to an engine. Queries may be asked together, and all that it made
 * goes when it closes. Results hold values as the API spells them, apart from `json`, which stays
 * text.
 */
export interface Session {
  readonly sql: Dialect;
  /** The limit that `queryPage` holds results to. */
  readonly maxPageBytes: number;
  /** For aggregates and pages: never for every row of a table. */
  query<Result = Record<string, Scalar>>(select: string): Promise<Result[]>;
  /** The same as `query`, as one array a result column. */
  queryColumns(select: string): Promise<Scalar[][]>;
  /** Computes a result once, in no order, and gives a relation to read it from. */
  cache(select: string): Promise<string>;
  /** Keeps a SELECT of values `v` in order, for an engine on which that is cheap. */
  sortValues?(select: string): Promise<SortedValues>;
  /** Takes a SELECT of different `rn` values, from 1 to `highest`. */
  rowSet(select: string, highest: number): Promise<RowSet>;
  /** A relation of stored rows: `rn`, from 1, and the columns as `c0`, `c1`, … */
  scan(storage: Storage, columns: Column[]): Promise<string>;
  /**
   * The part of a scan that holds a page's rows, for an engine that cannot skip to them by `rn`.
   */
  narrow?(from: string, paging: Paging): Promise<string>;
  write(rows: RowSource): Promise<WrittenRows>;
  /** Makes written rows durable under a dataset's id. */
  keep(rows: WrittenRows, id: string): Promise<Storage>;
  /** The same for an upload, which the embedded engine wrote as one Parquet file without `rn`. */
  adopt(rows: WrittenRows, id: string): Promise<Storage>;
  close(): Promise<void>;
}

export interface Registered {
  storage: Storage;
  columns: Column[];
  rowCount: number;
  warnings: Warning[];
}

/** A session on another machine, whose rows must come here to be exported. */
export interface RemoteSession extends Session {
  /**
   * Paths of Parquet files in the session's scratch folder that hold the rows in order, or an
   * error.
   */
  fetch(rows: RowSource): Promise<string[]>;
  /** Looks at data where it already lies, if the operator allows that place. */
  register(place: Place): Promise<Registered>;
}

export interface SessionOptions {
  /** Stops the running query, which then rejects with the signal's reason. */
  signal: AbortSignal;
  /** An empty folder inside the data directory, which its giver removes. */
  scratch: string;
  maxPageBytes: number;
  /** Told how far the running query is, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /**
   * Gives a promise while the work must make way for other work. The embedded engine then
   * interrupts the running statement, and runs it anew once the promise resolves.
   */
  pause?: () => Promise<void> | undefined;
}

export interface Engine<EngineSession extends Session = Session> {
  readonly name: EngineName;
  openSession(options: SessionOptions): Promise<EngineSession>;
  /** Frees what `keep` took. Data that the service did not write is left alone. */
  remove(storage: Storage): Promise<void>;
  close(): Promise<void>;
}
