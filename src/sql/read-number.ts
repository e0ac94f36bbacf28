import type { Dialect } from "./dialect.ts";
import { double } from "./expressions.ts";
import { bind } from "./lambdas.ts";
import { matchesPattern, replacePattern } from "./patterns.ts";
import { part, trimmed } from "./text.ts";
import { DECIMAL_DIGITS, type TypeOf } from "./types.ts";

export type DecimalMark = "." | ",";

const GAP = String.raw`[ \u00a0\u202f]`;
const SIGN = "[-+−]";
const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}`;
/** Digits past these cannot all come back out of a double. */
const DOUBLE_DIGITS = 17;

/** Its groups are what stands before the digits, the whole part, the fraction, the exponent and what stands after. */
function numberPattern(mark: DecimalMark): string {
  const comma = mark === "." ? "," : "\\.";
  const thousands = [comma, GAP, "['’]"].map((separator) => String.raw`[1-9]\d{0,2}(?:${separator}\d{3})+`);
  const lakhs = String.raw`[1-9]\d?(?:${comma}\d\d)+${comma}\d{3}`;
  const before = String.raw`\(?(?:${CURRENCY}${GAP}?)?|${SIGN}(?:${CURRENCY}${GAP}?)?|${CURRENCY}${GAP}?${SIGN}`;
  const whole = [...thousands, lakhs, "\\d*"].join("|");
  return String.raw`^(${before})(${whole})(?:[${mark}](\d*))?(?:[eE]([-+]?\d{1,3}))?((?:${GAP}?(?:%|${CURRENCY}))?\)?)$`;
}

/** The parts as a sign, digits and a point, with no exponent and no needless zeros. */
function plainFromParts(sql: Dialect, parts: string): string {
  const [before, after] = [part(parts, 1), part(parts, 5)];
  const whole = sql.replaceMatches(part(parts, 2), "[^0-9]", "");
  const digits = `(${whole} || ${part(parts, 3)})`;
  const shift = `coalesce(try_cast(${part(parts, 4)} AS INT), 0) - CASE WHEN contains(${after}, '%') THEN 2 ELSE 0 END`;
  const sign = `CASE WHEN ${sql.matches(before, "[-−(]")} THEN '-' ELSE '' END`;
  const plain = bind(sql, "point", `length(${whole}) + ${shift}`, (point) => {
    const padded = `(repeat('0', greatest(0, -${point})) || ${digits} || repeat('0', greatest(0, ${point})))`;
    const cut = `greatest(0, ${point})`;
    return `'0' || substr(${padded}, 1, ${cut}) || '.' || substr(${padded}, ${cut} + 1)`;
  });
  const tidy = replacePattern(sql, plain, String.raw`^0*(\d+)(?:\.0*|(\.\d*[1-9])0*)$`, [1, 2]);
  return `CASE WHEN ${digits} <> '' AND contains(${before}, '(') = contains(${after}, ')') THEN ${sign} || ${tidy} END`;
}

/** The number that some text spells, as exact plain digits: `($1,234.50)` gives `-1234.5`. NULL if it is none. */
export function digitsFromText(sql: Dialect, value: string, mark: DecimalMark = "."): string {
  const pattern = numberPattern(mark);
  return bind(sql, "spelt", trimmed(sql, value), (text) => {
    const parts = replacePattern(sql, text, pattern, [1, "|", 2, "|", 3, "|", 4, "|", 5]);
    const plain = bind(sql, "parts", parts, (name) => plainFromParts(sql, name));
    return `CASE WHEN ${matchesPattern(sql, text, pattern)} THEN ${plain} END`;
  });
}

/** How many of some plain digits stand after the point. */
export function decimalPlaces(digits: string): string {
  return `length(split_part(${digits}, '.', 2))`;
}

function floatFromDigits(sql: Dialect, digits: string): string {
  const significant = `length(trim(BOTH '0' FROM ${sql.replaceMatches(digits, "[-.]", "")}))`;
  const number = `try_cast(${digits} AS DOUBLE)`;
  const isWhole = `NOT contains(${digits}, '.')`;
  const isRounded = `try_cast(${number} AS BIGINT) <> try_cast(${digits} AS BIGINT)`;
  return `CASE WHEN ${significant} > ${DOUBLE_DIGITS} OR abs(${number}) = ${double(Infinity)} THEN NULL
    WHEN ${number} = 0 AND ${significant} > 0 THEN NULL
    WHEN ${significant} > 15 AND ${isWhole} AND ${isRounded} THEN NULL ELSE ${number} END`;
}

/** Reads `$1,234.50`, `12%`, `(5)` and `1e3` as the numeric type. NULL for what is no number, or would be rounded. */
export function numberFromText(sql: Dialect, value: string, target: TypeOf, mark: DecimalMark = "."): string {
  const type = sql.typeName(target);
  const scale = target.scale ?? 0;
  const isFloat = target.type === "float";
  const places = isFloat ? 15 : scale;
  const fraction = places > 0 && mark === "." ? `(?:\\.[0-9]{1,${places}})?` : "";
  const plain = matchesPattern(
    sql,
    value,
    `^-?[0-9]{1,${Math.max(1, Math.min(15, DECIMAL_DIGITS - scale))}}${fraction}$`,
  );
  const anySpelling = bind(sql, "digits", digitsFromText(sql, value, mark), (digits) =>
    isFloat
      ? floatFromDigits(sql, digits)
      : `CASE WHEN ${decimalPlaces(digits)} <= ${scale} THEN try_cast(${digits} AS ${type}) END`,
  );
  const infinite = `WHEN ${matchesPattern(sql, value, "^[-+]?inf(?:inity)?$", true)} THEN try_cast(${value} AS DOUBLE)`;
  return `CASE WHEN ${plain} AND length(${value}) <= ${DOUBLE_DIGITS + 1} THEN try_cast(${value} AS ${type})
    ${isFloat ? infinite : ""} WHEN ${value} IS NOT NULL THEN ${anySpelling} END`;
}
