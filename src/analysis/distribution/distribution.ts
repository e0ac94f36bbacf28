import type { TableColumn } from "../../engine/table.ts";
import { scaledDigits, scaledUnits } from "../../sql/builders/literals.ts";
import { fitsDecimal, type Units } from "./sums.ts";

/** A finite number; its digits, where a double cannot carry them. */
export type Exact = number | string;

export type PowerSums = [number, number, number, number];

export interface Extent {
  column: TableColumn;
  count: number;
  min: Exact;
  max: Exact;
  /**
   * Set for long integers and decimals, whose differences would drown in a double. Their offsets
   * are taken exactly from this value; any other number is its own offset.
   */
  origin?: Exact;
}

/**
 * The few questions about a column's finite values, of which there is at least one, that its
 * statistics need.
 */
export interface Distribution extends Extent {
  sum(): Promise<Units>;
  /**
   * The sums of d, d², d³ and d⁴, where d is (offset − center) ÷ unit. `unit` keeps d within ±1, or
   * at its largest ±2.
   */
  powerSums(center: number, unit: number): Promise<PowerSums>;
  /** The values at these ranks, which count from 1. */
  valuesAt(ranks: number[]): Promise<Exact[]>;
  /** The same for the distances of the offsets from `center`. */
  distancesAt(center: number, ranks: number[]): Promise<number[]>;
  /** How many values are below each threshold. */
  countsBelow(thresholds: number[]): Promise<number[]>;
}

/** The `origin` that values from `min` to `max` need, if their differences fit a decimal. */
export function originOf(column: TableColumn, min: Exact, max: Exact): Exact | undefined {
  const largest = Math.max(-Number(min), Number(max));
  const isNeeded = column.type === "decimal" || (column.type === "integer" && largest > 2 ** 52);
  return isNeeded && fitsDecimal(Number(max) - Number(min), column) ? min : undefined;
}

/**
 * Whether a double of this size is too coarse to tell two neighbouring values of the column apart.
 */
export function needsDigits({ origin, column }: Extent, size: number): boolean {
  return origin !== undefined && Math.abs(size) * 10 ** (column.scale ?? 0) > 2 ** 52;
}

export function offsetOf({ origin, column }: Extent, value: Exact): number {
  if (origin === undefined) return Number(value);
  // One more digit than the column has holds the midpoint of two of its values.
  const scale = (column.scale ?? 0) + 1;
  return Number(scaledDigits(scaledUnits(value, scale) - scaledUnits(origin, scale), scale));
}

/**
 * A power of two, so that dividing by it is exact, near the largest distance of any value from
 * `center`.
 */
export function scaleFactorAround(extent: Extent, center: number): number {
  const halfReach = Math.max(
    offsetOf(extent, extent.max) / 2 - center / 2,
    center / 2 - offsetOf(extent, extent.min) / 2,
  );
  return 2 ** Math.max(-1071, Math.min(1023, Math.ceil(Math.log2(halfReach)) + 1));
}
