import type { TableColumn } from "../engine/table.ts";
import { duckdbDialect as sql } from "../sql/dialects/duckdb.ts";
import { copyFramed, type ExportJob, type Frame } from "./writer.ts";

const ARRAY: Frame = { before: "[\n", between: ",\n", after: "\n]\n", afterNone: "]\n" };
const LINES: Frame = { before: "", between: "\n", after: "\n", afterNone: "" };

/** Whether a double carries a decimal, given as text without trailing zeros. */
function fitsDouble(field: string, digits: string): string {
  return `(abs(${field}) <= ${Number.MAX_SAFE_INTEGER} AND (length(${digits}) <= 15 OR CAST(CAST(${digits} AS DOUBLE) AS VARCHAR) = ${digits}))`;
}

export function decimalDigits({ field, scale }: TableColumn): string {
  const text = `CAST(${field} AS VARCHAR)`;
  return scale ? `rtrim(rtrim(${text}, '0'), '.')` : text;
}

/** A value as the API spells it in JSON. */
function jsonOf(column: TableColumn): string {
  const { field, type } = column;
  const text = `CAST(${field} AS VARCHAR)`;
  const inQuotes = (value: string): string => `'"' || ${value} || '"'`;
  const bareIf = (condition: string, value: string): string =>
    `CASE WHEN ${condition} THEN ${value} ELSE ${inQuotes(value)} END`;
  switch (type) {
    case "boolean":
      return text;
    case "integer":
      return bareIf(
        `${field} BETWEEN ${Number.MIN_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER}`,
        text,
      );
    case "float":
      return bareIf(`isfinite(${field})`, sql.toText(field, column));
    case "decimal":
      return bareIf(fitsDouble(field, decimalDigits(column)), decimalDigits(column));
    case "text":
      return `CAST(to_json(${field}) AS VARCHAR)`;
    case "json":
      // A line break can only be white space here, and would split a line of JSON Lines.
      return `translate(${field}, chr(10) || chr(13), '')`;
    default:
      return inQuotes(sql.toText(field, column));
  }
}

export async function writeJson(job: ExportJob): Promise<undefined> {
  const members = job.table.columns.map(
    (column, index) =>
      `${sql.text(`${index === 0 ? "{" : ","}${JSON.stringify(column.name)}:`)}, coalesce(${jsonOf(column)}, 'null')`,
  );
  await copyFramed(
    job,
    `concat(${members.join(", ")}, '}')`,
    job.options.format === "json" ? ARRAY : LINES,
  );
}
