import type { TableColumn } from "../../engine/table.ts";
import { duckdbDialect as sql } from "../../sql/dialects/duckdb.ts";
import type { ColumnPair } from "./client.ts";

/** A zoned timestamp as the time in UTC, without the slow calendar of zones. */
const inUtc = (field: string): string => `make_timestamp(epoch_us(${field}))`;

export const isTextual = ({ type }: TableColumn): boolean => type === "text" || type === "json";

/** DuckDB's expression for the text that a database reads a value from. Its session is in UTC. */
export function valueText({ from, to }: ColumnPair): string {
  const { field, type } = from;
  const [target = "text"] = to.candidates;
  if (target === "text") return sql.toText(field, from);
  if (type === "boolean") return `CASE WHEN ${field} THEN '1' WHEN NOT ${field} THEN '0' END`;
  if (type === "timestamptz") return `CAST(${inUtc(field)} AS VARCHAR)`;
  if (type === "timestamp") return `CAST(${field} AS VARCHAR)`;
  // PostgreSQL does not read `3.0` as an integer.
  if (target === "integer" && (type === "float" || type === "decimal")) {
    return `coalesce(CAST(try_cast(${field} AS HUGEINT) AS VARCHAR), ${sql.toText(field, from)})`;
  }
  // A decimal of 18 digits is printed many times faster than one of 38.
  if (type === "decimal" && (from.scale ?? 0) < 18) {
    const short = `try_cast(${field} AS DECIMAL(18, ${from.scale ?? 0}))`;
    return `coalesce(CAST(${short} AS VARCHAR), CAST(${field} AS VARCHAR))`;
  }
  return sql.toText(field, from);
}
