// PostgreSQL's COPY text format, in which rows travel between the databases and DuckDB: a line for
// each row, tabs between values, `\N` for null, and backslash escapes. Unlike CSV it can be cut at
// any line break. MySQL's string literals have the same escapes.
import { duckdbDialect } from "../../sql/dialects/duckdb.ts";

const { text } = duckdbDialect;

export const NEWLINE = 0x0a;

/** For DuckDB's CSV reader and writer. */
export const CSV_DIALECT = { delimiter: text("\t"), null: text("\\N") };

const WRITTEN: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
/** PostgreSQL writes these too; NUL comes from MySQL. */
const READ: Record<string, string> = {
  ...WRITTEN,
  "\b": "\\b",
  "\f": "\\f",
  "\v": "\\v",
  "\0": "\\0",
};

const SPECIAL = /[\\\n\r\t\0]/;
const EVERY_SPECIAL = new RegExp(SPECIAL, "g");

export function escapeValue(value: string): string {
  return SPECIAL.test(value) ? value.replace(EVERY_SPECIAL, (found) => READ[found] ?? "") : value;
}

function replaceEach(value: string, pairs: [string, string][]): string {
  return pairs.reduce(
    (inner, [from, to]) => `replace(${inner}, ${text(from)}, ${text(to)})`,
    value,
  );
}

/** DuckDB's expression for a text value, escaped. */
export function escapeSql(value: string): string {
  const pairs = Object.entries(WRITTEN);
  const isSpecial = pairs.map(([found]) => `contains(${value}, ${text(found)})`).join(" OR ");
  return `CASE WHEN ${isSpecial} THEN ${replaceEach(value, pairs)} ELSE ${value} END`;
}

/** DuckDB's expression for the text that an escaped value stands for. */
export function unescapeSql(value: string): string {
  // An escaped backslash is set aside as `\s`, so that `\\n` is not taken for a line break.
  const others = Object.entries(READ).filter(([character]) => character !== "\\");
  const unescaped = replaceEach(value, [
    ["\\\\", "\\s"],
    ...others.map(([character, escaped]): [string, string] => [escaped, character]),
    ["\\s", "\\"],
  ]);
  return `CASE WHEN contains(${value}, '\\') THEN ${unescaped} ELSE ${value} END`;
}

export function countLines(chunk: Buffer): number {
  let count = 0;
  for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) count += 1;
  return count;
}
