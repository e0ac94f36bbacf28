import type { NumericHistogram } from "../../schemas/profile.ts";
import { itemAt } from "../util/collections.ts";
import type { Distribution } from "./distribution/distribution.ts";

export const DEFAULT_BINS = 20;

/** The next double up, so that "at most x" can be asked as "below `nextDouble(x)`". */
export function nextDouble(value: number): number {
  if (value === 0) return Number.MIN_VALUE;
  if (value === Infinity) return value;
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  view.setBigInt64(0, view.getBigInt64(0) + (value > 0 ? 1n : -1n));
  return view.getFloat64(0);
}

/** The edges of Spark's `RDD.histogram`, which gives a constant column one bin. */
export function equalWidthEdges(min: number, max: number, bins: number): number[] {
  if (min === max) return [min, max];
  const halfStep = (max / 2 - min / 2) / bins;
  const lowerEdges = Array.from({ length: bins }, (_, index) => 2 * (index * halfStep + min / 2));
  return [...new Set([min, ...lowerEdges.slice(1), max])];
}

/** What to ask `countsBelow` for bins `[a, b)` with the last one closed. */
export function binThresholds(edges: number[]): number[] {
  return edges.map((edge, index) => (index === edges.length - 1 ? nextDouble(edge) : edge));
}

export function binCounts(countsBelow: number[]): number[] {
  return countsBelow.slice(1).map((count, index) => count - itemAt(countsBelow, index));
}

export async function histogramOf(
  values: Distribution | undefined,
  bins = DEFAULT_BINS,
): Promise<NumericHistogram> {
  if (!values) return { edges: [], counts: [] };
  const edges = equalWidthEdges(Number(values.min), Number(values.max), bins);
  return { edges, counts: binCounts(await values.countsBelow(binThresholds(edges))) };
}
