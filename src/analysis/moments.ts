import { scaledUnits } from "../sql/builders/literals.ts";
import {
  type Distribution,
  type Exact,
  type Extent,
  offsetOf,
  type PowerSums,
  scaleFactorAround,
} from "./distribution/distribution.ts";
import { divide, sumValue, type Units, unitsPerOne } from "./distribution/sums.ts";

export interface Mean {
  sum: Exact;
  mean: number;
  /** The mean in the distribution's offsets. */
  center: number;
}

export interface Spread {
  /** Sample (n − 1) figures, null for a single value. */
  variance: number | null;
  stddev: number | null;
  populationVariance: number | null;
  populationStddev: number;
  /** Population figures, null for a constant column. */
  skewness: number | null;
  kurtosis: number | null;
}

const means = new WeakMap<Distribution, Promise<Mean>>();

export function meanFrom(extent: Extent, units: Units): Mean {
  const { count, min, max, origin, column } = extent;
  const sum = sumValue(units, column);
  if (min === max) return { sum, mean: Number(min), center: offsetOf(extent, min) };
  const perMean = unitsPerOne(column) * BigInt(count);
  // The sum over the count is what Spark gives, and the exact quotient serves where the sum
  // overflows.
  const mean = finiteOrNull(Number(sum) / count) ?? divide(units, perMean);
  if (origin === undefined) return { sum, mean, center: mean };
  const surplus = units - scaledUnits(origin, column.scale ?? 0) * BigInt(count);
  return { sum, mean, center: divide(surplus, perMean) };
}

export function meanOf(values: Distribution): Promise<Mean> {
  const mean = means.get(values) ?? values.sum().then((units) => meanFrom(values, units));
  means.set(values, mean);
  return mean;
}

/**
 * From the power sums of deviations, in `unit`s, from a centre near the mean. A `unit` of 0 marks
 * equal values.
 */
export function spreadFrom(count: number, [s1, s2, s3, s4]: PowerSums, unit: number): Spread {
  if (unit === 0) {
    const spread = count > 1 ? 0 : null;
    return {
      variance: spread,
      stddev: spread,
      populationVariance: 0,
      populationStddev: 0,
      skewness: null,
      kurtosis: null,
    };
  }
  // The centre is the mean rounded to a double; `shift` is what that rounding left over.
  const [shift, r2, r3, r4] = [s1 / count, s2 / count, s3 / count, s4 / count];
  const m2 = r2 - shift ** 2;
  const m3 = r3 - 3 * shift * r2 + 2 * shift ** 3;
  const m4 = r4 - 4 * shift * r3 + 6 * shift ** 2 * r2 - 3 * shift ** 4;
  const sampleM2 = (s2 - s1 * shift) / (count - 1);
  return {
    variance: finiteOrNull(sampleM2 * unit * unit),
    stddev: finiteOrNull(Math.sqrt(sampleM2) * unit),
    populationVariance: finiteOrNull(m2 * unit * unit),
    populationStddev: Math.sqrt(m2) * unit,
    skewness: finiteOrNull(m3 / m2 ** 1.5),
    kurtosis: finiteOrNull(m4 / m2 ** 2 - 3),
  };
}

/**
 * From centred values: the engines' own one-pass skewness and kurtosis collapse when the mean is
 * large.
 */
export async function momentsOf(values: Distribution): Promise<Mean & Spread> {
  const mean = await meanOf(values);
  if (values.min === values.max) return { ...mean, ...spreadFrom(values.count, [0, 0, 0, 0], 0) };
  const unit = scaleFactorAround(values, mean.center);
  return { ...mean, ...spreadFrom(values.count, await values.powerSums(mean.center, unit), unit) };
}

export function finiteOrNull(value: number | null | undefined): number | null {
  return Number.isFinite(value) ? (value as number) : null;
}
