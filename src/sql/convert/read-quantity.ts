/**
 * Reads a number that carries a currency, a unit or a multiplier, and refuses any other measure.
 */
import { escapePattern } from "../../util/escape-pattern.ts";
import { currencySpellings } from "../../values/currencies.ts";
import {
  type DecimalMark,
  MULTIPLIERS,
  NUMBER_GAP,
  NUMBER_SIGN,
  unsignedNumber,
} from "../../values/numbers.ts";
import { conversionOf, FEET_AND_INCHES, UNITS, type Unit, unitOf } from "../../values/units.ts";
import { double } from "../builders/expressions.ts";
import { matchesPattern, replacePattern } from "../builders/patterns.ts";
import { pipePart, trimmed } from "../builders/text.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { bindOnce } from "../dialects/lambdas.ts";
import { decimalPlaces, digitsFromText, numberFromText } from "./read-number.ts";

export interface QuantityReading {
  decimal: DecimalMark;
  currency?: string;
  unit?: Unit;
  /** Whether every value must have a `%` sign, or none may. Unset, any may. */
  percent?: boolean;
  multipliers: boolean;
  type: "float" | "integer";
}

const GAP = `${NUMBER_GAP}*`;
const either = (words: string[]): string => words.map(escapePattern).join("|");

function unitsLike(unit: Unit | undefined): Unit[] {
  return UNITS.filter(({ dimension }) => dimension === unit?.dimension);
}

/** A lone `m` beside lengths is metres. */
function multipliersOf({ multipliers, unit }: QuantityReading): [string, number][] {
  const taken = new Set(unitsLike(unit).flatMap(({ spellings }) => spellings));
  return multipliers ? [...MULTIPLIERS].filter(([word]) => !taken.has(word)) : [];
}

/** Its groups are a sign before the currency and one after, the digits, the word and a bracket. */
function quantityPattern(reading: QuantityReading): string {
  const { decimal, currency, unit, percent } = reading;
  const money = currency ? `(?:${either(currencySpellings(currency))})?` : "";
  const words = [
    ...unitsLike(unit).flatMap(({ spellings }) => spellings),
    ...multipliersOf(reading).map(([word]) => word),
    ...(percent === undefined && !currency && !unit ? ["%"] : []),
  ];
  const word = percent ? "(%)" : `(${either(words)}${words.length > 0 ? "|" : ""})`;
  const sign = `(${NUMBER_SIGN}|[(]|)`;
  const stop = unit ? "[.]?" : "";
  const number = `(${unsignedNumber(decimal)})`;
  return `^${sign}${money}${GAP}${sign}${number}${GAP}${word}${stop}${GAP}${money}([)]?)$`;
}

/**
 * The digits are scaled to a whole number first, so that one division does all the rounding:
 * 1.1 m is 110 cm, where 1.1 × 100 is 110.00000000000001.
 */
function converted(digits: string, from: Unit, to: Unit): string {
  const { times, plus, over } = conversionOf(from, to);
  const whole = `try_cast(replace(${digits}, '.', '') AS DOUBLE)`;
  const scale = `pow(${double(10)}, least(${decimalPlaces(digits)}, 100))`;
  return `CASE WHEN length(${digits}) <= 100
    THEN (${whole} * ${double(times)} + ${double(plus)} * ${scale}) / (${double(over)} * ${scale}) END`;
}

function asType(number: string, { type }: QuantityReading): string {
  if (type === "float") return number;
  const whole = `try_cast(${number} AS BIGINT)`;
  return `CASE WHEN abs(${number}) < ${double(2 ** 53)} AND ${number} = ${whole} THEN ${whole} END`;
}

function fromParts(sql: Dialect, parts: string, reading: QuantityReading): string {
  const { decimal, unit, type } = reading;
  const word = pipePart(parts, 2);
  const isAmong = (words: string[]): string => `${word} IN (${words.map(sql.text).join(", ")})`;
  // A multiplier becomes an exponent, which keeps 103.5M exact.
  const endings = multipliersOf(reading).map(
    ([spelling, power]) => `WHEN '${spelling}' THEN 'e${power}'`,
  );
  const ending = `CASE ${word} WHEN '%' THEN '%' ${endings.join(" ")} ELSE '' END`;
  const spelt = `${pipePart(parts, 1)} || ${ending} || ${pipePart(parts, 3)}`;
  return bindOnce(sql, "amount", spelt, (amount) => {
    const asWritten = numberFromText(sql, amount, { type }, decimal);
    const others = unitsLike(unit).filter((other) => other !== unit);
    if (!unit || others.length === 0) return asWritten;
    const inOtherUnit = bindOnce(sql, "exact", digitsFromText(sql, amount, decimal), (digits) => {
      const cases = others.map(
        (other) => `WHEN ${isAmong(other.spellings)} THEN ${converted(digits, other, unit)}`,
      );
      return `CASE ${cases.join(" ")} END`;
    });
    const typed = bindOnce(sql, "measured", inOtherUnit, (number) => asType(number, reading));
    const spellings = others.flatMap((other) => other.spellings);
    return `CASE WHEN ${isAmong(spellings)} THEN ${typed} ELSE ${asWritten} END`;
  });
}

/** A branch of a CASE, where the unit is a length. */
function feetAndInches(sql: Dialect, text: string, reading: QuantityReading): string {
  const [inch, { unit }] = [unitOf("in"), reading];
  if (!inch || unit?.dimension !== inch.dimension) return "";
  const group = (number: number): string => replacePattern(sql, text, FEET_AND_INCHES, [number]);
  const whole = `try_cast(${group(1)} AS INT) * 12 + try_cast(${group(2)} AS INT)`;
  const inches = `CAST(${whole} AS STRING) || '.' || ${group(3)}`;
  const value = bindOnce(sql, "inches", inches, (digits) =>
    asType(converted(digits, inch, unit), reading),
  );
  return `WHEN ${matchesPattern(sql, text, FEET_AND_INCHES)} THEN ${value}`;
}

/** NULL for what is no number, has another currency or dimension, or would be rounded. */
export function quantityFromText(sql: Dialect, value: string, reading: QuantityReading): string {
  const pattern = quantityPattern(reading);
  const anyQuantity = bindOnce(sql, "quantity", trimmed(sql, value), (text) => {
    const parts = replacePattern(sql, text, pattern, [1, 2, 3, "|", 4, "|", 5]);
    const number = bindOnce(sql, "pieces", parts, (name) => fromParts(sql, name, reading));
    return `CASE ${feetAndInches(sql, text, reading)}
      WHEN ${matchesPattern(sql, text, pattern)} THEN ${number} END`;
  });
  if (reading.percent) return anyQuantity;
  // Most values of most columns are plain digits, which need none of that.
  const fraction = reading.type === "float" && reading.decimal === "." ? "(?:[.][0-9]{1,15})?" : "";
  const isPlain = sql.matches(value, `^-?[0-9]{1,15}${fraction}$`);
  return `CASE WHEN ${isPlain} AND length(${value}) <= 16 THEN CAST(${value} AS ${sql.typeName(reading)}) ELSE ${anyQuantity} END`;
}
