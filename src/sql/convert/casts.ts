import type { ColumnType } from "../../../schemas/base/common.ts";
import type { DateType } from "../../../schemas/steps/values.ts";
import { FALSE_WORDS, TRUE_WORDS } from "../../values/booleans.ts";
import type { DecimalMark } from "../../values/numbers.ts";
import { isNumeric, isTemporal, type TypeOf } from "../../values/types.ts";
import { asDouble, double } from "../builders/expressions.ts";
import { trimmed } from "../builders/text.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { dateFromText, timeFromText } from "./read-date.ts";
import { numberFromText } from "./read-number.ts";

export function isDateType(type: ColumnType): type is DateType {
  return isTemporal(type) && type !== "time";
}

export function sameType(one: TypeOf, other: TypeOf): boolean {
  return one.type === other.type && (one.type !== "decimal" || one.scale === other.scale);
}

/** The type that holds the values of two of one family: numbers, or dates and timestamps. */
export function commonType(one: TypeOf, other: TypeOf): TypeOf | undefined {
  const types = [one.type, other.type];
  if (sameType(one, other)) return { type: one.type, scale: one.scale };
  if (types.every(isDateType))
    return { type: types.includes("timestamptz") ? "timestamptz" : "timestamp" };
  if (!types.every(isNumeric)) return undefined;
  if (types.includes("float")) return { type: "float", scale: undefined };
  return { type: "decimal", scale: Math.max(one.scale ?? 0, other.scale ?? 0) };
}

/**
 * Whether some values of one type have a counterpart in another. An integer may spell a date:
 * 20180701.
 */
export function canCast(from: ColumnType, to: ColumnType): boolean {
  if (from === to || from === "text" || from === "json" || to === "text") return true;
  if (isDateType(to)) return isDateType(from) || from === "integer";
  return !isTemporal(from) && !isTemporal(to);
}

function booleanFromText(sql: Dialect, value: string): string {
  const word = `lower(${trimmed(sql, value)})`;
  const isAmong = (words: string[]): string => `${word} IN (${words.map(sql.text).join(", ")})`;
  return `CASE WHEN ${isAmong(TRUE_WORDS)} THEN TRUE WHEN ${isAmong(FALSE_WORDS)} THEN FALSE END`;
}

function fromText(sql: Dialect, text: string, to: TypeOf, mark?: DecimalMark): string {
  if (isNumeric(to.type)) return numberFromText(sql, text, to, mark);
  if (isDateType(to.type)) return dateFromText(sql, text, { type: to.type });
  if (to.type === "boolean") return booleanFromText(sql, text);
  return to.type === "time" ? timeFromText(sql, text) : text;
}

function betweenNumbers(sql: Dialect, value: string, from: TypeOf, to: TypeOf): string {
  const converted = `try_cast(${value} AS ${sql.typeName(to)})`;
  if (to.type === "decimal" && from.type !== "float" && (from.scale ?? 0) <= (to.scale ?? 0))
    return converted;
  // A float is taken as the digits that it is shown with, so 0.1 fits a decimal.
  const byDigits = numberFromText(sql, sql.toText(value, from), to);
  const isSmallWhole = `abs(${asDouble(value)}) < ${double(2 ** 53)} AND ${value} = try_cast(${value} AS BIGINT)`;
  return from.type === "decimal" || to.type === "decimal"
    ? byDigits
    : `CASE WHEN ${isSmallWhole} THEN ${converted} ELSE ${byDigits} END`;
}

/**
 * The value as another type that `canCast` allows; NULL where it has no exact counterpart there.
 */
export function castExactly(
  sql: Dialect,
  value: string,
  from: TypeOf,
  to: TypeOf,
  mark?: DecimalMark,
): string {
  if (sameType(from, to)) return value;
  const type = sql.typeName(to);
  if (from.type === "text" || from.type === "json") return fromText(sql, value, to, mark);
  if (isNumeric(from.type) && isNumeric(to.type)) return betweenNumbers(sql, value, from, to);
  if (from.type === "boolean" && isNumeric(to.type))
    return `CAST(CAST(${value} AS INT) AS ${type})`;
  if (to.type === "boolean")
    return `CASE WHEN ${value} = 1 THEN TRUE WHEN ${value} = 0 THEN FALSE END`;
  if (isDateType(from.type) && isDateType(to.type)) {
    const converted = `CAST(${value} AS ${type})`;
    return `CASE WHEN CAST(${converted} AS ${sql.typeName(from)}) = ${value} THEN ${converted} END`;
  }
  return fromText(sql, sql.toText(value, from), to);
}
