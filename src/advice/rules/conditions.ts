import type { ColumnType } from "../../../schemas/base/common.ts";
import type { RuleOf } from "../../../schemas/rules.ts";
import type { TableColumn } from "../../engine/table.ts";
import { allOf, asDouble, double } from "../../sql/builders/expressions.ts";
import { literal, readValue } from "../../sql/builders/literals.ts";
import { matchesPattern } from "../../sql/builders/patterns.ts";
import { dateFromText } from "../../sql/convert/read-date.ts";
import { numberFromText } from "../../sql/convert/read-number.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { readPattern } from "../../sql/regex/pattern-syntax.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { STRICT_BOOLEAN } from "../../values/booleans.ts";
import { ISO_DATE, ISO_TIME, ISO_TIMESTAMP, ISO_ZONED_TIMESTAMP } from "../../values/iso-dates.ts";
import { PLAIN_NUMBER } from "../../values/numbers.ts";
import { isNumeric } from "../../values/types.ts";

// Each gives SQL that is true where a present value passes.

export function inRange(sql: Dialect, column: TableColumn, { min, max }: RuleOf<"range">): string {
  const within = (operator: string, bound: number | string | undefined): string[] => {
    if (bound === undefined) return [];
    // One stray word makes a column of numbers text. Its row should fail, and not the request.
    if (column.type === "text" && typeof bound === "number") {
      return [
        `${numberFromText(sql, column.field, { type: "float" })} ${operator} ${double(bound)}`,
      ];
    }
    const value = column.type === "json" ? undefined : readValue(bound, column);
    if (value !== undefined) return [`${column.field} ${operator} ${literal(sql, value, column)}`];
    const number = readValue(bound, { type: "float" });
    if (isNumeric(column.type) && number !== undefined) {
      return [`${asDouble(column.field)} ${operator} ${double(Number(number))}`];
    }
    throw unprocessable(
      "wrong_type",
      `${quoted(bound)} cannot bound ${quoted(column.name)}, which is ${column.type}. Give a value of that type.`,
      { column: column.name },
    );
  };
  return allOf([...within(">=", min), ...within("<=", max)]);
}

/** A value that the column's type cannot hold matches no row. */
export function isOneOf(sql: Dialect, column: TableColumn, { values }: RuleOf<"oneOf">): string {
  const literals = values.flatMap((value) => {
    const read = readValue(value, column) ?? null;
    return read === null ? [] : literal(sql, read, column);
  });
  return literals.length > 0 ? `${column.field} IN (${literals.join(", ")})` : "FALSE";
}

export function matchesWhole(
  sql: Dialect,
  column: TableColumn,
  { pattern }: RuleOf<"pattern">,
): string {
  // Read alone first, so that a refusal quotes what its author wrote.
  readPattern(pattern, false);
  const ignoresCase = pattern.startsWith("(?i)");
  const whole = `^(?:${ignoresCase ? pattern.slice(4) : pattern})$`;
  return matchesPattern(sql, sql.toText(column.field, column), whole, ignoresCase);
}

const PLAIN_SPELLINGS: Record<Exclude<ColumnType, "text" | "json">, string> = {
  boolean: `(?i)${STRICT_BOOLEAN}`,
  integer: PLAIN_NUMBER,
  float: PLAIN_NUMBER,
  decimal: PLAIN_NUMBER,
  date: ISO_DATE,
  time: ISO_TIME,
  timestamp: ISO_TIMESTAMP,
  timestamptz: ISO_ZONED_TIMESTAMP,
};

export function hasType(sql: Dialect, column: TableColumn, { type }: RuleOf<"type">): string {
  if (type === column.type || type === "text" || (type === "float" && isNumeric(column.type)))
    return "TRUE";
  const text = sql.toText(column.field, column);
  const isPlain = sql.matches(text, `\\A(${PLAIN_SPELLINGS[type]})\\z`);
  if (type === "integer")
    return `${isPlain} AND ${numberFromText(sql, text, { type })} IS NOT NULL`;
  const isDay = type === "date" || type === "timestamp" || type === "timestamptz";
  return isDay
    ? `${isPlain} AND ${dateFromText(sql, text, { type, order: "ymd" })} IS NOT NULL`
    : isPlain;
}
