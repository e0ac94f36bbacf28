// How DuckDB reads a database's text for a value, and when that is exact.
import { duckdbDialect as sql } from "../../sql/dialects/duckdb.ts";
import type { TypeOf } from "../../values/types.ts";
import type { DatabaseType } from "../common/client.ts";
import { unescapeSql } from "../common/copy-text.ts";

/** The digits after the point that a decimal's text needs. */
export function scaleSql(field: string): string {
  return `length(rtrim(split_part(${field}, '.', 2), '0'))`;
}

/** DuckDB's casts take `infinity`, pass over ` BC`, and read years that no export can write. */
const hasOrdinaryYear = (field: string): string =>
  `${field} LIKE '____-%' AND NOT suffix(${field}, 'BC') AND NOT prefix(${field}, '0000')`;

/** The value as this type, or null if the type cannot hold it exactly. */
export function convertSql(field: string, to: TypeOf, from: DatabaseType): string {
  const cast = `try_cast(${field} AS ${sql.typeName(to)})`;
  switch (to.type) {
    case "boolean":
      return `CASE WHEN ${field} IN ('t', '1') THEN true WHEN ${field} IN ('f', '0') THEN false END`;
    case "integer":
      return cast;
    case "decimal":
      // Text casts to 18 digits many times faster than to 38.
      return (to.scale ?? 0) > 17
        ? cast
        : `coalesce(CAST(try_cast(${field} AS DECIMAL(18, ${to.scale})) AS ${sql.typeName(to)}), ${cast})`;
    case "float": {
      const value = from.isSingle ? `CAST(try_cast(${field} AS FLOAT) AS DOUBLE)` : cast;
      return `CASE WHEN ${field} <> 'NaN' THEN ${value} END`;
    }
    case "date":
    case "timestamp":
      return `CASE WHEN ${hasOrdinaryYear(field)} THEN ${cast} END`;
    case "timestamptz":
      // The session's zone is UTC. Going by microseconds avoids the slow calendar of zones.
      return `CASE WHEN ${hasOrdinaryYear(field)}
        THEN make_timestamptz(epoch_us(try_cast(${field} AS TIMESTAMP))) END`;
    case "time":
      return `CASE WHEN ${field} LIKE '__:%' AND ${field} >= '00' AND ${field} < '24'
        THEN CASE WHEN contains(${field}, '.') THEN rtrim(rtrim(${field}, '0'), '.') ELSE ${field} END END`;
    case "text":
    case "json":
      return unescapeSql(field);
  }
}
