import { double } from "./expressions.ts";

const FOLDS = 3;

/**
 * A float sum that is the same in whatever order the engine adds. Each term is split into slices on fixed grids coarse
 * enough for their sums to be exact (Demmel and Nguyen's pre-rounding). `largest` bounds any value of `term`, and
 * `count` the sum of the weights within it.
 */
export function reproducibleSum(term: string, largest: number, count: number): string {
  const countBits = Math.ceil(Math.log2(count + 1));
  let exponent = Math.ceil(Math.log2(largest)) + countBits + 1;
  if (!(exponent < 1020 && exponent > -850)) return `sum(${term})`;
  const slices: string[] = [];
  let rest = term;
  for (let fold = 0; fold < FOLDS; fold++) {
    const anchor = double(1.5 * 2 ** exponent);
    const slice = `((${rest} + ${anchor}) - ${anchor})`;
    slices.unshift(`sum(${slice})`);
    rest = `(${rest} - ${slice})`;
    exponent += countBits - 51;
  }
  return `(${slices.join(" + ")})`;
}
