import {
  type DecimalMark,
  DOUBLE_DIGITS,
  INFINITY,
  lenientNumber,
  otherMark,
} from "../../values/numbers.ts";
import type { TypeOf } from "../../values/types.ts";
import { double } from "../builders/expressions.ts";
import { matchesPattern, replacePattern } from "../builders/patterns.ts";
import { pipePart, trimmed } from "../builders/text.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { bindOnce } from "../dialects/lambdas.ts";

const WHOLE = "(?:0|-?[1-9][0-9]*)";
/** DuckDB reads a decimal that fits 64 bits some fifty times faster than a longer one. */
const SHORT_DECIMAL_DIGITS = 18;

/** The parts as a sign, digits and a point, with no exponent and no needless zeros. */
function plainFromParts(sql: Dialect, parts: string): string {
  const [before, after] = [pipePart(parts, 1), pipePart(parts, 5)];
  const whole = sql.replaceMatches(pipePart(parts, 2), "[^0-9]", "");
  const digits = `(${whole} || ${pipePart(parts, 3)})`;
  const shift = `coalesce(try_cast(${pipePart(parts, 4)} AS INT), 0) - CASE WHEN contains(${after}, '%') THEN 2 ELSE 0 END`;
  const sign = `CASE WHEN ${sql.matches(before, "[-−(]")} THEN '-' ELSE '' END`;
  const plain = bindOnce(sql, "point", `length(${whole}) + ${shift}`, (point) => {
    const padded = `(repeat('0', greatest(0, -${point})) || ${digits} || repeat('0', greatest(0, ${point})))`;
    const cut = `greatest(0, ${point})`;
    return `'0' || substr(${padded}, 1, ${cut}) || '.' || substr(${padded}, ${cut} + 1)`;
  });
  const tidy = replacePattern(sql, plain, String.raw`^0*(\d+)(?:\.0*|(\.\d*[1-9])0*)$`, [1, 2]);
  return `CASE WHEN ${digits} <> '' AND contains(${before}, '(') = contains(${after}, ')') THEN ${sign} || ${tidy} END`;
}

/**
 * The number that some text spells, as exact plain digits: `($1,234.50)` gives `-1234.5`. NULL if
 * it is none.
 */
export function digitsFromText(sql: Dialect, value: string, mark: DecimalMark = "."): string {
  const pattern = lenientNumber(mark);
  return bindOnce(sql, "spelt", trimmed(sql, value), (text) => {
    const parts = replacePattern(sql, text, pattern, [1, "|", 2, "|", 3, "|", 4, "|", 5]);
    const plain = bindOnce(sql, "parts", parts, (name) => plainFromParts(sql, name));
    const isWhole = sql.matches(text, `^${WHOLE}(?:[${mark}]0+)?$`);
    const isTidy = sql.matches(text, `^-?(?:0|[1-9][0-9]*)[${mark}][0-9]*[1-9]0*$`);
    return `CASE WHEN ${isWhole} THEN split_part(${text}, '${mark}', 1)
      WHEN ${isTidy} THEN trim(TRAILING '0' FROM replace(${text}, ',', '.'))
      WHEN ${matchesPattern(sql, text, pattern)} THEN ${plain} END`;
  });
}

/** How many of some plain digits stand after the point. */
export function decimalPlaces(digits: string): string {
  return `length(split_part(${digits}, '.', 2))`;
}

function fromDigits(sql: Dialect, digits: string, target: TypeOf): string {
  const { type, scale = 0 } = target;
  const direct = `try_cast(${digits} AS ${sql.typeName(target)})`;
  if (type !== "decimal" || scale > SHORT_DECIMAL_DIGITS) return direct;
  const short = `try_cast(${digits} AS DECIMAL(${SHORT_DECIMAL_DIGITS}, ${scale}))`;
  return `coalesce(CAST(${short} AS ${sql.typeName(target)}), ${direct})`;
}

/** Plain digits as a double. NULL if they would not come back out of it. */
export function floatFromDigits(sql: Dialect, digits: string): string {
  const significant = `length(trim(BOTH '0' FROM ${sql.replaceMatches(digits, "[-.]", "")}))`;
  const number = `try_cast(${digits} AS DOUBLE)`;
  const isWhole = `NOT contains(${digits}, '.')`;
  const isRounded = `try_cast(${number} AS BIGINT) <> try_cast(${digits} AS BIGINT)`;
  return `CASE WHEN ${significant} > ${DOUBLE_DIGITS} OR abs(${number}) = ${double(Infinity)} THEN NULL
    WHEN ${number} = 0 AND ${significant} > 0 THEN NULL
    WHEN ${significant} > 15 AND ${isWhole} AND ${isRounded} THEN NULL ELSE ${number} END`;
}

/**
 * The commonest spellings, short enough to be exact, as branches of a CASE. They are many times
 * quicker to read.
 */
function shortcuts(sql: Dialect, value: string, target: TypeOf, mark: DecimalMark): string[] {
  const isFloat = target.type === "float";
  const places = isFloat ? 15 : (target.scale ?? 0);
  const fraction = places > 0 ? `(?:[${mark}][0-9]{1,${places}})?` : "";
  const comma = otherMark(mark);
  const branch = (pattern: string, digits: string): string =>
    `WHEN length(${value}) <= ${DOUBLE_DIGITS + 1} AND ${sql.matches(value, `^${pattern}$`)}
     THEN ${fromDigits(sql, digits, target)}`;
  const plain = `-?[0-9]{1,15}${fraction}`;
  const amount = `-?[$€£]?(?:[0-9]{1,15}|[1-9][0-9]{0,2}(?:[${comma}][0-9]{3}){1,4})${fraction}`;
  const pointed = mark === "." ? value : `replace(${value}, ',', '.')`;
  const exact = [
    branch(plain, pointed),
    branch(amount, `translate(${value}, ${sql.text(`${mark}${comma}$€£`)}, '.')`),
  ];
  if (!isFloat) return exact;
  return [
    ...exact,
    branch(`${plain}%`, `replace(${pointed}, '%', 'e-2')`),
    branch(`(?i:${INFINITY})`, value),
  ];
}

/**
 * Reads `$1,234.50`, `12%`, `(5)` and `1e3` as the numeric type. NULL for what is no number, or
 * would be rounded.
 */
export function numberFromText(
  sql: Dialect,
  value: string,
  target: TypeOf,
  mark: DecimalMark = ".",
): string {
  const scale = target.scale ?? 0;
  const isFloat = target.type === "float";
  const anySpelling = bindOnce(sql, "digits", digitsFromText(sql, value, mark), (digits) =>
    isFloat
      ? floatFromDigits(sql, digits)
      : `CASE WHEN ${decimalPlaces(digits)} <= ${scale} THEN ${fromDigits(sql, digits, target)} END`,
  );
  return `CASE ${shortcuts(sql, value, target, mark).join(" ")} WHEN ${value} IS NOT NULL THEN ${anySpelling} END`;
}
