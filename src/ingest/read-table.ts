import type { ColumnType } from "../../schemas/common.ts";
import type { ReadOptions, Source, Warning } from "../../schemas/files.ts";
import type { WrittenRows } from "../engine/engine.ts";
import { aggregates, fieldsOf, type Table, withFields } from "../engine/table.ts";
import { unprocessable } from "../errors.ts";
import { filePattern } from "../sql/duckdb.ts";
import type { Workspace } from "../store/workspace.ts";

/** A received file, in the workspace's scratch folder. */
export interface Upload {
  path: string;
  bytes: number;
  filename: string | undefined;
}

export interface Reading {
  /** On the embedded engine, over `rows`. */
  table: Table;
  rows: WrittenRows;
  source: Source;
  warnings: Warning[];
}

const PATTERNS: [ColumnType, string][] = [
  ["integer", "^-?(0|[1-9][0-9]{0,17})$"],
  ["float", "^(NaN|-?inf|-?(0|[1-9][0-9]{0,16})?(\\.[0-9]+)?([eE][-+]?[0-9]+)?)$"],
  ["boolean", "(?i)^(true|false)$"],
  ["date", "^[0-9]{4}-[0-9]{2}-[0-9]{2}$"],
  ["timestamp", "^[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:.]{8,15}$"],
];

export async function readTable(workspace: Workspace, upload: Upload, options: ReadOptions): Promise<Reading> {
  if (upload.bytes === 0) throw unprocessable("empty_file", "The file is empty.");
  const session = await workspace.local();
  const { sql } = session;
  const raw = `read_csv(${filePattern(upload.path)}, all_varchar = true, header = true, delim = ',', quote = '"', escape = '"')`;
  const [names = []] = await session.queryColumns(`DESCRIBE FROM ${raw}`);
  const texts = withFields(names.map((name) => ({ name: String(name), type: "text" })));
  const from = `${raw} AS raw(${fieldsOf(texts).join(", ")})`;
  const checks = texts.flatMap(({ field }) =>
    PATTERNS.map(([, pattern]) => `bool_and(${sql.matches(field, pattern)})`),
  );
  const fits = await aggregates<boolean>(session, from, checks);
  const columns = texts.map((column, index) => {
    const pinned = options.types?.some((pin) => pin === "text" || pin === `${column.name}:text`);
    const type = PATTERNS.find((_, at) => !pinned && fits[index * PATTERNS.length + at])?.[0] ?? "text";
    return { ...column, type };
  });
  const casts = columns.map(
    (column) =>
      `CAST(${column.type === "float" ? `nullif(${column.field}, 'NaN')` : column.field} AS ${sql.typeName(column)}) AS ${column.field}`,
  );
  const rows = await session.write({ from: `(SELECT ${casts.join(", ")} FROM ${from})`, fields: fieldsOf(columns) });
  const table = { session, from: rows.from, columns, rowCount: rows.rowCount };
  return { table, rows, source: { format: "csv", encoding: "utf-8", delimiter: "," }, warnings: [] };
}
