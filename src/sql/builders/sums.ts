import { double } from "./expressions.ts";

/** Large terms may cancel, so a sum keeps more places than a double has. */
const PLAIN_SUM_BITS = 80;

/**
 * A float sum that is the same in whatever order the engine adds. Each term is split into slices on
 * fixed grids coarse enough for their sums to be exact (Demmel and Nguyen's pre-rounding).
 * `largest` bounds any value of `term`, and `count` the sum of the weights within it. Each term
 * counts down to `bits` binary places below `largest`.
 */
export function reproducibleSum(
  term: string,
  largest: number,
  count: number,
  bits = PLAIN_SUM_BITS,
): string {
  const countBits = Math.ceil(Math.log2(count + 1));
  let exponent = Math.ceil(Math.log2(largest)) + countBits + 1;
  if (!(exponent < 1020 && exponent > -850)) return `sum(${term})`;
  const slices: string[] = [];
  let rest = term;
  for (let kept = 0; kept < bits; kept += Math.max(1, 51 - countBits)) {
    const anchor = double(1.5 * 2 ** exponent);
    const slice = `((${rest} + ${anchor}) - ${anchor})`;
    slices.unshift(`sum(${slice})`);
    rest = `(${rest} - ${slice})`;
    exponent += countBits - 51;
  }
  return `(${slices.join(" + ")})`;
}

/**
 * The largest centred power is near 1 and stands in the sum, so a double's places below it are
 * enough.
 */
const POWER_BITS = 53;

/**
 * The sums of the first four powers of `d`, a deviation in units of at most `unit`, each times
 * `weight` if given.
 */
export function powerSumCalls(unit: number, count: number, weight?: string): string[] {
  // The largest unit that a double holds may still leave deviations of up to 2.
  const largest = unit < 2 ** 1023 ? 1 : 16;
  return ["d", "(d * d)", "((d * d) * d)", "((d * d) * (d * d))"].map((power) =>
    reproducibleSum(weight ? `(${power} * ${weight})` : power, largest, count, POWER_BITS),
  );
}
