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
 * Writes rows as text, in one COPY. `dialect` is for DuckDB's CSV writer; by default it writes one
 * value as it is.
 */
export async function copyFramed(
  job: ExportJob,
  values: string[],
  { before, between, after, afterNone }: Frame,
  dialect = "QUOTE '', ESCAPE '', DELIMITER '\x01'",
): Promise<void> {
  const { text } = job.session.sql;
  // DuckDB takes no suffix without a prefix, and then ends each row instead.
  const frame = `NEW_LINE ${text(between)}${before && `, PREFIX ${text(before)}, SUFFIX ${text(after)}`}`;
  const rowCount = await copyRows(
    job,
    values,
    `FORMAT csv, COMPRESSION none, HEADER false, ${frame}, ${dialect}`,
  );
  if (rowCount === 0) await writeFile(job.path, before + afterNone);
}
