import { expect } from "vitest";

// The statistics again, from their definitions, in integer arithmetic. Values are bigints in units of 1/`per`.

const PRECISION = 10n ** 60n;

/** a ÷ b as the nearest double, however large either is. */
export const ratio = (a: bigint, b: bigint) => Number(`${(a * PRECISION) / b}e-60`);

const total = (values: bigint[]) => values.reduce((sum, value) => sum + value, 0n);
export const ascending = (values: bigint[]) =>
  [...values].sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));
const twiceMedian = (sorted: bigint[]) =>
  sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1];

/** n times each value's distance from the mean. */
function deviations(values: bigint[]) {
  const sum = total(values);
  return values.map((value) => value * BigInt(values.length) - sum);
}

export function exactStatistics(values: bigint[], per = 1n) {
  const n = BigInt(values.length);
  const sorted = ascending(values);
  const centred = deviations(values);
  const [s2, s3, s4] = [2n, 3n, 4n].map((power) =>
    total(centred.map((deviation) => deviation ** power)),
  );
  const variance = n > 1n ? ratio(s2, n * n * (n - 1n) * per * per) : null;
  const median2 = twiceMedian(sorted);
  const distances = ascending(
    values.map((value) => (2n * value > median2 ? 2n * value - median2 : median2 - 2n * value)),
  );
  return {
    min: ratio(sorted[0], per),
    max: ratio(sorted[sorted.length - 1], per),
    sum: ratio(total(values), per),
    mean: ratio(total(values), n * per),
    median: ratio(median2, 2n * per),
    q1: ratio(sorted[Math.ceil(values.length / 4) - 1], per),
    q3: ratio(sorted[Math.ceil((3 * values.length) / 4) - 1], per),
    mad: ratio(twiceMedian(distances), 4n * per),
    variance,
    stddev: variance === null ? null : Math.sqrt(variance),
    skewness: s2 === 0n ? null : Math.sign(Number(s3)) * Math.sqrt(ratio(n * s3 * s3, s2 ** 3n)),
    kurtosis: s2 === 0n ? null : ratio(n * s4 - 3n * s2 * s2, s2 * s2),
    zeros: values.filter((value) => value === 0n).length,
    negatives: values.filter((value) => value < 0n).length,
  };
}

const completePairs = (xs, ys) => {
  const rows = xs.map((x, row) => [x, ys[row]]).filter((pair) => !pair.includes(null));
  return [rows.map(([x]) => x), rows.map(([, y]) => y)];
};

export function exactPearson(xs: (bigint | null)[], ys: (bigint | null)[]) {
  const [dx, dy] = completePairs(xs, ys).map(deviations);
  const product = (a, b) => total(a.map((value, row) => value * b[row]));
  const [xx, yy, xy] = [product(dx, dx), product(dy, dy), product(dx, dy)];
  return xx === 0n || yy === 0n ? null : Math.sign(Number(xy)) * Math.sqrt(ratio(xy * xy, xx * yy));
}

export function exactSpearman(xs: (bigint | null)[], ys: (bigint | null)[]) {
  const twiceRanks = (values: bigint[]) => {
    const sorted = ascending(values);
    return values.map((value) => BigInt(sorted.indexOf(value) + sorted.lastIndexOf(value)));
  };
  const [x, y] = completePairs(xs, ys).map(twiceRanks);
  return exactPearson(x, y);
}

/** Like toMatchObject, with numbers equal to a relative tolerance (absolute, near zero). */
export function expectClose(actual, wanted, tolerance = 1e-12, at = "value") {
  if (typeof wanted === "number") {
    expect(actual, at).not.toBeNull();
    expect(
      Math.abs(Number(actual) - wanted),
      `${at} is ${actual}, not ${wanted}`,
    ).toBeLessThanOrEqual(tolerance * Math.max(Math.abs(wanted), 1));
  } else if (wanted !== null && typeof wanted === "object") {
    if (Array.isArray(wanted)) expect(actual, at).toHaveLength(wanted.length);
    for (const [key, value] of Object.entries(wanted))
      expectClose(actual?.[key], value, tolerance, `${at}.${key}`);
  } else expect(actual, at).toBe(wanted);
}
