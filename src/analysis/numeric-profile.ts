import type { NumericProfile } from "../../schemas/profile.ts";
import { binCounts, binThresholds, DEFAULT_BINS, equalWidthEdges, nextDouble } from "./bins.ts";
import { type Distribution, type Exact, offsetOf } from "./distribution/distribution.ts";
import type { FrequencyTable } from "./distribution/frequency-table.ts";
import { InEngineDistribution } from "./distribution/in-engine.ts";
import { finiteOrNull, momentsOf } from "./moments.ts";
import { DEFAULT_K, isOutside, quartileBounds } from "./outliers.ts";
import { madOf, quartilesOf } from "./quantiles.ts";

const NO_VALUES: Omit<NumericProfile, "infinite"> = {
  min: null,
  max: null,
  sum: null,
  mean: null,
  median: null,
  mode: null,
  stddev: null,
  variance: null,
  cv: null,
  skewness: null,
  kurtosis: null,
  q1: null,
  q3: null,
  iqr: null,
  mad: null,
  zeros: 0,
  negatives: 0,
  outliers: { lower: null, upper: null, count: 0 },
  histogram: { edges: [], counts: [] },
};

/** The smallest commonest value, leaving out infinities. */
export function modeOf({ top, column }: FrequencyTable): FrequencyTable["top"][number]["value"] {
  return (
    top.find(({ value }) => column.type !== "float" || typeof value === "number")?.value ?? null
  );
}

export async function numericProfile(
  frequencies: FrequencyTable,
  values: Distribution | undefined,
): Promise<NumericProfile> {
  if (!values) return { ...NO_VALUES, infinite: frequencies.count };
  const { sum, mean, stddev, variance, skewness, kurtosis } = await momentsOf(values);
  const { q1, median, q3 } = await quartilesOf(values);
  const bounds = quartileBounds(values, q1, q3, DEFAULT_K.iqr);
  const [lower = null, upper = null] = bounds.map((bound) =>
    bound === null ? null : Number(bound),
  );
  const edges = equalWidthEdges(Number(values.min), Number(values.max), DEFAULT_BINS);
  const [negatives = 0, notPositive = 0, tooLow = 0, notTooHigh = 0, ...belowEdges] =
    await values.countsBelow([
      0,
      nextDouble(0),
      lower ?? -Infinity,
      nextDouble(upper ?? Infinity),
      ...binThresholds(edges),
    ]);
  const infinite = frequencies.count - values.count;
  const outside =
    values instanceof InEngineDistribution && bounds.some((bound) => typeof bound === "string")
      ? await values.countWhere((sql, column) => isOutside(sql, column, bounds))
      : tooLow + values.count - notTooHigh;
  return {
    min: values.min,
    max: values.max,
    sum: typeof sum === "string" ? sum : finiteOrNull(sum),
    mean,
    median,
    mode: modeOf(frequencies) as Exact,
    stddev,
    variance,
    cv: stddev === null ? null : finiteOrNull(stddev / mean),
    skewness,
    kurtosis,
    q1,
    q3,
    iqr: finiteOrNull(offsetOf(values, q3) - offsetOf(values, q1)),
    mad: finiteOrNull(await madOf(values, median)),
    zeros: notPositive - negatives,
    negatives,
    infinite,
    outliers: { lower, upper, count: outside + (lower === null && upper === null ? 0 : infinite) },
    histogram: { edges, counts: binCounts(belowEdges) },
  };
}
