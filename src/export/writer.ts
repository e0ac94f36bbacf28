import { writeFile } from "node:fs/promises";
import type { ExportOptions } from "../../schemas/files.ts";
import type { DuckDbSession } from "../engine/duckdb/session.ts";
import type { Table } from "../engine/table.ts";
import type { Workspace } from "../store/workspace.ts";

export interface ExportJob {
  workspace: Workspace;
  session: DuckDbSession;
  /** A scan of it gives the rows in order. It may have no `rn`. */
  table: Table;
  path: string;
  options: ExportOptions;
}

/**
 * Writes the file, and gives the number of cells that were kept from becoming formulas, if it has
 * to do that.
 */
export type Writer = (job: ExportJob) => Promise<number | undefined>;

/** The text around and between rows. */
export interface Frame {
  before: string;
  between: string;
  after: string;
  /** Stands for `after` where there are no rows. */
  afterNone: string;
}

export async function copyRows(
  { session, table, path }: ExportJob,
  values: string[],
  options: string,
): Promise<number> {
  return session.copyTo(`SELECT ${values.join(", ")} FROM ${table.from}`, path, options);
}

/**
 * Hides a value from DuckDB's search for common subexpressions. There, those that name a column an
 * even number of times all hash alike, so a wide table's cells take quadratic time.
 */
const unshared = (value: string): string => `CASE WHEN random() < 2 THEN ${value} END`;

/** Writes one text for each row, as it is, in one COPY. */
export async function copyFramed(
  job: ExportJob,
  line: string,
  { before, between, after, afterNone }: Frame,
): Promise<void> {
  const { text } = job.session.sql;
  // DuckDB takes no suffix without a prefix, and then ends each row instead.
  const frame = `NEW_LINE ${text(between)}${before && `, PREFIX ${text(before)}, SUFFIX ${text(after)}`}`;
  const rowCount = await copyRows(
    job,
    [unshared(line)],
    `FORMAT csv, COMPRESSION none, HEADER false, ${frame}, QUOTE '', ESCAPE '', DELIMITER '\x01'`,
  );
  if (rowCount === 0) await writeFile(job.path, before + afterNone);
}
