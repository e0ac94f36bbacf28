// A table's rows wait in a scratch file, since a column's type is only certain after its last
// value.
import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { Workspace } from "../../store/workspace.ts";
import { UserError } from "../../util/errors.ts";
import type { DatabaseClient, DatabaseColumn, TableDefinition } from "../common/client.ts";
import { countLines, NEWLINE } from "../common/copy-text.ts";

export interface Spool {
  /** A heading line, then the rows in COPY text format. */
  path: string;
  columns: DatabaseColumn[];
  /** Values on a line: those of `columns`, and perhaps a filler. */
  fieldCount: number;
  rowCount: number;
  /** No row is longer than this. */
  maxRowBytes: number;
}

/** Reading takes this many of the parts of an import's progress, and loading one more. */
export const READING_PARTS = 2;
/** For the progress of a view, or of a table without statistics. */
const TYPICAL_ROWS = 1e6;
const WRITE_BUFFER_BYTES = 1 << 20;

function tooLarge(limit: number): UserError {
  const detail = `As text, the table is over the limit of ${limit} bytes. Import fewer columns or a view, or raise TABLEWASH_MAX_UNPACKED.`;
  return new UserError("tooLarge", "table_too_large", detail);
}

export async function spoolRows(
  workspace: Workspace,
  client: DatabaseClient,
  table: TableDefinition,
  columns: DatabaseColumn[],
): Promise<Spool> {
  // DuckDB skips a blank line, which is what an empty text would be in a row of one value.
  const fields = columns.length === 1 ? [...columns, ...columns] : columns;
  const path = await workspace.scratchFile();
  const spool = { path, columns, fieldCount: fields.length, rowCount: 0, maxRowBytes: 0 };
  const { unpackedBytes } = workspace.limits;

  async function* measured(): AsyncIterable<Buffer> {
    // Without a heading, DuckDB would drop a byte-order mark that starts the first value.
    yield Buffer.from(`${fields.map(() => "column").join("\t")}\n`);
    let bytes = 0;
    let unfinishedBytes = 0;
    for await (const chunk of client.read(table, fields)) {
      bytes += chunk.length;
      if (bytes > unpackedBytes) throw tooLarge(unpackedBytes);
      const reach = unfinishedBytes + chunk.length;
      const lastEnd = chunk.lastIndexOf(NEWLINE);
      unfinishedBytes = lastEnd < 0 ? reach : chunk.length - lastEnd - 1;
      spool.maxRowBytes = Math.max(spool.maxRowBytes, reach);
      spool.rowCount += countLines(chunk);
      const expected = table.estimatedRows || spool.rowCount + TYPICAL_ROWS;
      workspace.phase(READING_PARTS * Math.min(1, spool.rowCount / expected), READING_PARTS + 1);
      yield chunk;
    }
  }

  await pipeline(measured, createWriteStream(spool.path, { highWaterMark: WRITE_BUFFER_BYTES }));
  return spool;
}
