import type { ColumnType } from "../../../schemas/base/common.ts";
import { decimalType } from "../../values/types.ts";
import type { Dialect } from "./dialect.ts";

const TYPE_NAMES: Record<Exclude<ColumnType, "decimal">, string> = {
  boolean: "BOOLEAN",
  integer: "BIGINT",
  float: "DOUBLE",
  text: "VARCHAR",
  date: "DATE",
  time: "VARCHAR",
  timestamp: "TIMESTAMP",
  timestamptz: "TIMESTAMPTZ",
  json: "VARCHAR",
};

function text(value: string): string {
  const literal = `'${value.replaceAll("'", "''")}'`;
  // A NUL would end the statement on its way through the C API.
  return value.includes("\0") ? `concat(${literal.replaceAll("\0", "', chr(0), '")})` : literal;
}

const isoTimestamp = (value: string): string =>
  `replace(CAST(CAST(${value} AS TIMESTAMP) AS VARCHAR), ' ', 'T')`;

/**
 * The plain cast prints 2^81, 2^91 and 2^807 wrongly. JSON's printer does not, and it spells out
 * `Infinity`.
 */
const floatText = (value: string): string =>
  `CASE WHEN abs(${value}) < 1e21 THEN CAST(${value} AS VARCHAR)
   ELSE replace(CAST(to_json(${value}) AS VARCHAR), 'e', 'e+') END`;

export const duckdbDialect: Dialect = {
  engine: "duckdb",
  text,
  typeName: ({ type, scale }) => (type === "decimal" ? decimalType(scale) : TYPE_NAMES[type]),
  toText(value, { type }) {
    if (type === "timestamp") return isoTimestamp(value);
    if (type === "timestamptz") return `(${isoTimestamp(value)} || 'Z')`;
    if (type === "float") return floatText(value);
    return `CAST(${value} AS VARCHAR)`;
  },
  epochMicros: (value) => `epoch_us(${value})`,
  hash: (values) => `hash(${values.join(", ")})`,
  unpivot: (from, values, carried = []) =>
    `SELECT ${[...carried, `unnest(range(${values.length})) AS k`, `unnest([${values.join(", ")}]) AS v`].join(", ")}
     FROM ${from}`,
  matches: (value, pattern) => `regexp_matches(${value}, ${text(pattern)})`,
  replaceMatches: (value, pattern, replacement) =>
    `regexp_replace(${value}, ${text(pattern)}, ${text(replacement.replaceAll("\\", "\\\\"))}, 'g')`,
};

/** A path for one of DuckDB's readers, which take any path as a glob. */
export function filePattern(path: string): string {
  return text(path.replace(/[*?[]/g, "[$&]"));
}
