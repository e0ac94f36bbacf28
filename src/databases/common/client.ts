// What importing and publishing need of a database. postgres/ and mysql/ each provide it.
import type { ColumnType } from "../../../schemas/base/common.ts";
import type { DatabaseTable } from "../../../schemas/connections.ts";
import type { TableColumn } from "../../engine/table.ts";

/** A column's type in a database. */
export interface DatabaseType {
  /** As the database spells it, in messages and in CREATE TABLE. */
  declared: string;
  /**
   * The types here that may hold its values, the likeliest first. Import takes the first that
   * holds them all, or else text. Empty for a type that has no counterpart.
   */
  candidates: ColumnType[];
  /** The digits that it keeps after the point, of a number or of seconds. Undefined: any number. */
  scale?: number;
  /** The most characters of text that it keeps. */
  length?: number;
  /** The only values that it takes as they are, for a type that would read others loosely. */
  members?: string[];
  /** A float of 32 bits. */
  isSingle?: boolean;
  /** Its values are written `\x00ff`. */
  isBinary?: boolean;
}

export interface DatabaseColumn extends DatabaseType {
  name: string;
  /** The database computes it, so it cannot be written. */
  isGenerated?: boolean;
}

export interface TableDefinition extends DatabaseTable {
  /** False for a view or a foreign table, to which a write might not be all or nothing. */
  isTable: boolean;
  columns: DatabaseColumn[];
  primaryKey: string[];
  /** The columns of each constraint and unique index, by its name. */
  constraints: Map<string, string[]>;
  /** From the database's statistics; 0 if it has none. */
  estimatedRows: number;
}

/** A foreign key, from `table`'s `columns` to `parent`'s `parentColumns`. */
export interface ForeignKey {
  name: string;
  table: DatabaseTable;
  columns: string[];
  parent: DatabaseTable;
  parentColumns: string[];
}

/** A dataset's column, and the database's column that it is written to. */
export interface ColumnPair {
  from: TableColumn;
  to: DatabaseColumn;
}

export interface WritePlan {
  /** `rebuild` puts a table of other columns in the place of one that nothing depends on. */
  action: "create" | "rebuild" | "append" | "replace";
  /** For `create` and `rebuild`, the table to be. */
  table: TableDefinition;
  pairs: ColumnPair[];
}

export interface RowWriter {
  /**
   * Streams the dataset's rows, one a line, with tabs between the values of these DuckDB
   * expressions and `\N` for null. Each chunk ends with a line.
   */
  lines(values: string[]): AsyncIterable<Buffer>;
  /** To be called just before the write becomes visible. Throws if the work was stopped. */
  beginCommit(): void;
}

/** One connection, for one import, publish or listing. Closing it undoes what is not committed. */
export interface DatabaseClient {
  listTables(): Promise<DatabaseTable[]>;
  /** Where a table of this name is, or would be created. */
  resolve(name: string, schema: string | undefined): Promise<DatabaseTable>;
  /** Undefined if there is no such table. Its definition cannot change until this closes. */
  describe(table: DatabaseTable): Promise<TableDefinition | undefined>;
  /** The rows of one snapshot, in PostgreSQL's COPY text format. Chunks may end anywhere. */
  read(table: TableDefinition, columns: DatabaseColumn[]): AsyncIterable<Buffer>;

  /** Why a new table or column cannot have this name, if it cannot. */
  nameFault(name: string): string | undefined;
  /** The type of a new column. `fits` tells whether a DuckDB condition holds for all its values. */
  typeFor(column: TableColumn, fits: (holds: string) => Promise<boolean>): Promise<DatabaseType>;
  /** Whether the table is only columns: no key, index, default, trigger, view or the like. */
  isBare(table: TableDefinition): Promise<boolean>;
  write(plan: WritePlan, rows: RowWriter): Promise<void>;

  /** The user's error that a driver's error amounts to, or undefined if it is not the driver's. */
  explain(error: unknown): Error | undefined;
  /** Stops the running statement on the server, and closes. */
  cancel(): Promise<void>;
  close(): Promise<void>;
}

export function isSameTable(one: DatabaseTable, other: DatabaseTable): boolean {
  return one.schema === other.schema && one.name === other.name;
}

/** How long to wait for another session's lock: long enough for ordinary transactions to end. */
export const LOCK_WAIT_SECONDS = 30;

/** How soon an idle connection is probed, so that a server that has vanished is noticed. */
export const KEEP_ALIVE_MS = 30_000;
