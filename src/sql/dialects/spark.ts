import type { ColumnType } from "../../../schemas/base/common.ts";
import { decimalType } from "../../values/types.ts";
import { javaPattern, javaPatternForAll } from "../regex/java-regex.ts";
import type { Dialect } from "./dialect.ts";
import { bindOnce } from "./lambdas.ts";

const TYPE_NAMES: Record<Exclude<ColumnType, "decimal">, string> = {
  boolean: "BOOLEAN",
  integer: "BIGINT",
  float: "DOUBLE",
  text: "STRING",
  date: "DATE",
  time: "STRING",
  timestamp: "TIMESTAMP_NTZ",
  timestamptz: "TIMESTAMP",
  json: "STRING",
};

/** Backslashes escape in Spark's literals, and `${…}` could read the cluster's settings. */
function text(value: string): string {
  // Through UTF-8 and back, a lone surrogate becomes U+FFFD, as it does on its way to DuckDB.
  const wellFormed = Buffer.from(value).toString();
  return `'${wellFormed.replace(/[\\'$\p{Cc}]/gu, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`)}'`;
}

export function quotedName(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

/**
 * Java 17 prints some doubles with a digit too many, so the first length that reads back the same
 * is taken.
 */
function shortestScientific(value: string): string {
  const printed = (digits: number): string => `format_string('%.${digits - 1}e', ${value})`;
  const readsBack = (digits: number): string =>
    `WHEN CAST(${printed(digits)} AS DOUBLE) = ${value} THEN ${printed(digits)}`;
  return `regexp_replace(CASE ${[1, 15, 16].map(readsBack).join(" ")}
    ELSE ${printed(17)} END, '[.]?0*e', 'e')`;
}

/**
 * As DuckDB and Python print it: plain from 0.0001 to 1e16. Java's own text is that only from 0.001
 * to 1e7.
 */
function floatText(value: string): string {
  const scientific = shortestScientific("number");
  const plain = `regexp_replace(CAST(CAST(${scientific} AS DECIMAL(38, 21)) AS STRING), '(?<=[0-9])0+$', '')`;
  return bindOnce(
    sparkDialect,
    "number",
    value,
    () => `CASE WHEN number IS NULL OR abs(number) IN (0D, CAST('Infinity' AS DOUBLE)) OR abs(number) >= 1e-3 AND abs(number) < 1e7
       THEN CAST(number AS STRING) WHEN abs(number) >= 1e-4 AND abs(number) < 1e16 THEN ${plain}
       ELSE ${scientific} END`,
  );
}

export const sparkDialect: Dialect = {
  engine: "spark",
  text,
  typeName: ({ type, scale }) => (type === "decimal" ? decimalType(scale) : TYPE_NAMES[type]),
  toText(value, { type }) {
    if (type === "float") return floatText(value);
    const cast = `CAST(${value} AS STRING)`;
    // Spark signs a year past 9999.
    if (type === "date") return `replace(${cast}, '+', '')`;
    if (type === "timestamp") return `translate(${cast}, ' +', 'T')`;
    return type === "timestamptz" ? `(translate(${cast}, ' +', 'T') || 'Z')` : cast;
  },
  epochMicros: (value) => `unix_micros(CAST(${value} AS TIMESTAMP))`,
  hash: (values) => `xxhash64(${values.join(", ")})`,
  unpivot: (from, values, carried = []) =>
    `SELECT ${[...carried, `posexplode(array(${values.join(", ")})) AS (k, v)`].join(", ")}
      FROM ${from}`,
  matches: (value, pattern) => `regexp_like(${value}, ${text(javaPattern(pattern))})`,
  replaceMatches: (value, pattern, replacement) =>
    `regexp_replace(${value}, ${text(javaPatternForAll(pattern))}, ${text(replacement.replace(/[\\$]/g, "\\$&"))})`,
};
