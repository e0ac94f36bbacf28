// Sums with no rounding, and so the same in whatever order an engine adds. A float is cut into
// slices, each a whole multiple of a power of two, and the multiples are added as integers.

import type { Session } from "../../engine/engine.ts";
import { double } from "../../sql/builders/expressions.ts";
import { exactNumber, scaledDigits, scaledUnits } from "../../sql/builders/literals.ts";
import { SCANS } from "../../sql/dialects/scans.ts";
import { DECIMAL_DIGITS, decimalType, type TypeOf } from "../../values/types.ts";

/** A sum in its column's smallest unit: 2^-1074 for floats, and else 10^-scale. */
export type Units = bigint;

const MIN_EXPONENT = -1074;
/** A slice must fit a BIGINT. Two of them hold all the bits of most columns. */
const SLICE_BITS = 62;
const HALF_DIGITS = 20;

export function unitsPerOne({ type, scale = 0 }: TypeOf): bigint {
  return type === "float" ? 1n << BigInt(-MIN_EXPONENT) : 10n ** BigInt(scale);
}

const bitLength = (value: bigint): number => value.toString(16).length * 4;

/** The nearest double, however large the two are. The denominator is positive. */
export function divide(numerator: bigint, denominator: bigint): number {
  if (numerator < 0n) return -divide(-numerator, denominator);
  const shift = 72 - bitLength(numerator) + bitLength(denominator);
  const top = shift > 0 ? numerator << BigInt(shift) : numerator;
  const bottom = shift < 0 ? denominator << BigInt(-shift) : denominator;
  // A remainder sets the last bit, so that it breaks a tie.
  const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
  const half = shift >> 1;
  return Number(quotient) * 2 ** -half * 2 ** (half - shift);
}

/** A sum as the API spells it. That of floats may be an infinity. */
export function sumValue(units: Units, column: TypeOf): number | string {
  if (column.type === "float") return divide(units, unitsPerOne(column));
  return exactNumber(scaledDigits(units, column.scale ?? 0));
}

/** The power of two of which `largest` is a multiple with under `bits` binary digits. */
function sliceExponent(largest: number, bits: number): number {
  return Math.max(MIN_EXPONENT, Math.floor(Math.log2(largest)) + 1 - bits);
}

const sliceUnits = (multiples: number | string, exponent: number): Units =>
  BigInt(multiples) << BigInt(exponent - MIN_EXPONENT);

/**
 * The sum of finite values, each taken as often as its count, of which there are `total` in all.
 */
export function weightedSum(
  values: number[],
  counts: number[],
  total: number,
  column: TypeOf,
): Units {
  const bits = 53 - Math.ceil(Math.log2(total + 1));
  const rests = new Float64Array(values);
  let largest = rests.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  let units = 0n;
  while (largest > 0) {
    const exponent = sliceExponent(largest, bits);
    const step = 2 ** exponent;
    let multiples = 0;
    largest = 0;
    for (let index = 0; index < rests.length; index++) {
      const slice = Math.trunc((rests[index] as number) / step);
      const rest = (rests[index] as number) - slice * step;
      multiples += slice * (counts[index] as number);
      rests[index] = rest;
      largest = Math.max(largest, Math.abs(rest));
    }
    units += sliceUnits(multiples, exponent);
  }
  return column.type === "float" ? units : units >> BigInt(-MIN_EXPONENT);
}

/** Finite values `v`, and their group `g` if `isGrouped`. */
export interface Addends {
  from: string;
  column: TypeOf;
  isGrouped: boolean;
  /** Bounds on the size of a value, and on the rows. */
  largest: number;
  count: number;
}

type Figure = number | string;

/** Each group's figures. Without groups, those of group 0. */
async function byGroup(
  session: Session,
  from: string,
  isGrouped: boolean,
  calls: string[],
): Promise<[number, Figure[]][]> {
  const named = calls.map((call, index) => `${call} AS a${index}`).join(", ");
  const [groups = [], ...figures] = await session.queryColumns(
    isGrouped
      ? `SELECT g, ${named} FROM ${from} GROUP BY g`
      : `SELECT 0 AS g, ${named} FROM ${from}`,
  );
  return groups.map((group, row) => [
    Number(group),
    figures.map((values) => (values[row] ?? 0) as Figure),
  ]);
}

/** Each pass takes two slices from what the last one left, until nothing is left. */
async function floatSums(session: Session, addends: Addends): Promise<Map<number, Units>> {
  const { integerSum, truncate } = SCANS[session.sql.engine];
  const group = addends.isGrouped ? "g, " : "";
  const cut = (from: string, exponent: number, carried: string, slice: string): string => {
    const step = double(2 ** exponent);
    return `(SELECT ${carried}${slice}, v - ${slice} * ${step} AS v
      FROM (SELECT ${carried}v, ${truncate(`v / ${step}`)} AS ${slice} FROM ${from}))`;
  };
  const sums = new Map<number, Units>();
  for (let { from, largest } = addends; largest > 0; ) {
    const high = sliceExponent(largest, SLICE_BITS);
    const low = Math.max(MIN_EXPONENT, high - SLICE_BITS);
    const sliced = cut(cut(from, high, group, "high"), low, `${group}high, `, "low");
    const calls = ["high", "low"].map((slice) => integerSum(`CAST(${slice} AS BIGINT)`));
    const results = await byGroup(session, sliced, addends.isGrouped, [...calls, "max(abs(v))"]);
    largest = 0;
    for (const [key, [highs = 0, lows = 0, rest]] of results) {
      sums.set(key, (sums.get(key) ?? 0n) + sliceUnits(highs, high) + sliceUnits(lows, low));
      largest = Math.max(largest, Number(rest));
    }
    // Written out, since Spark would copy each cut's expression into the next.
    if (largest > 0) from = await session.cache(`SELECT ${group}v FROM ${sliced} WHERE v <> 0`);
  }
  return sums;
}

/**
 * For decimals whose sum has more digits than an engine holds: the two halves of their digits are
 * added apart.
 */
async function longDecimalSums(
  session: Session,
  { from, column, isGrouped }: Addends,
): Promise<Map<number, Units>> {
  // Spark's `abs` rounds to 34 digits.
  const digits = `lpad(translate(${session.sql.toText("v", column)}, '.-', ''), ${2 * HALF_DIGITS}, '0')`;
  const calls = [1, HALF_DIGITS + 1].map(
    (start) =>
      `sum(CAST(CASE WHEN v < 0 THEN '-'
        ELSE '' END || substr(${digits}, ${start}, ${HALF_DIGITS}) AS ${decimalType()}))`,
  );
  const results = await byGroup(session, from, isGrouped, calls);
  return new Map(
    results.map(([key, [high = 0, low = 0]]) => [
      key,
      BigInt(high) * 10n ** BigInt(HALF_DIGITS) + BigInt(low),
    ]),
  );
}

export function fitsDecimal(size: number, { scale = 0 }: TypeOf): boolean {
  return size < 0.99 * 10 ** (DECIMAL_DIGITS - scale);
}

/** The sum of each group, or of group 0. One that is absent is 0. */
export async function exactSums(session: Session, addends: Addends): Promise<Map<number, Units>> {
  const { from, column, isGrouped, largest, count } = addends;
  if (column.type === "float") return floatSums(session, addends);
  if (!fitsDecimal(largest * count, column)) return longDecimalSums(session, addends);
  const call = column.type === "integer" ? SCANS[session.sql.engine].integerSum("v") : "sum(v)";
  const results = await byGroup(session, from, isGrouped, [call]);
  return new Map(results.map(([key, [sum = 0]]) => [key, scaledUnits(sum, column.scale ?? 0)]));
}
