// How a delimited file spells each type of value, before any quoting.

import type { ExportOptions } from "../../schemas/files.ts";
import type { TableColumn } from "../engine/table.ts";
import { formattedDate } from "../sql/convert/write-date.ts";
import { duckdbDialect as sql } from "../sql/dialects/duckdb.ts";
import { formatTokens } from "../values/date-patterns.ts";

/**
 * A value's text as the API spells it. For ordinary floats and timestamps, JSON's printer and
 * strftime give the same text as a cast in half the time.
 */
export function usualText(column: TableColumn): string {
  const { field, type } = column;
  if (type === "text" || type === "json") return field;
  const text = sql.toText(field, column);
  if (type === "float") {
    return `CASE WHEN abs(${field}) < 1e-4 THEN CAST(${field} AS VARCHAR)
      WHEN abs(${field}) <= 1e15 THEN CAST(to_json(${field}) AS VARCHAR) ELSE ${text} END`;
  }
  if (type !== "timestamp") return text;
  return `CASE WHEN ${field} BETWEEN '1000-01-01' AND '9999-12-31' AND epoch_us(${field}) % 1000000 = 0
    THEN strftime(${field}, '%Y-%m-%dT%H:%M:%S') ELSE ${text} END`;
}

/** A format for days alone leaves a timestamp its time of day, so that nothing is lost. */
function dateText(column: TableColumn, format: string): string {
  const { field, type } = column;
  const day = formattedDate(sql, field, column, format);
  if (type === "date" || formatTokens(format).some((token) => /^%-?[HIMS]$/.test(token)))
    return day;
  return `(${day} || ' ' || split_part(${sql.toText(field, column)}, 'T', 2))`;
}

/** The text of a value that the options spell their own way. */
export function respelt(
  column: TableColumn,
  { decimal, dateFormat }: ExportOptions,
): string | undefined {
  const { field, type } = column;
  if (decimal === "," && (type === "float" || type === "decimal"))
    return `replace(${sql.toText(field, column)}, '.', ',')`;
  const hasDay = type === "date" || type === "timestamp" || type === "timestamptz";
  if (!dateFormat || !hasDay) return undefined;
  const text = dateText(column, dateFormat);
  return `CASE WHEN ${field} IS NOT NULL THEN ${text} END`;
}
