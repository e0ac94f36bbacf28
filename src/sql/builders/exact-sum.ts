// Float sums by group or window that lose no term, so that they are the same in any order of
// adding.
import { double } from "./expressions.ts";

/** Bounds on the size of a column's finite values other than 0. */
export interface Magnitudes {
  smallest: number;
  largest: number;
}

const MANTISSA_BITS = 53;
/** The SQL doubles with each slice of a band, while each band is one more look at every value. */
const BAND_BITS = 48;
const [MIN_EXPONENT, MAX_EXPONENT] = [-1022, 1020];

/**
 * Splits terms below 2^`top` into slices on fixed grids, down to 2^`bottom`. Each slice sums
 * exactly.
 */
function slicesOf(term: string, top: number, bottom: number, countBits: number): string[] {
  const slices: string[] = [];
  let rest = term;
  let exponent = top + countBits + 1;
  while (exponent - MANTISSA_BITS + 1 > bottom && exponent > MIN_EXPONENT) {
    // Terms this near the largest double cannot be sliced, and are added as they are.
    if (exponent > MAX_EXPONENT) break;
    const anchor = double(1.5 * 2 ** exponent);
    const slice = `((${rest} + ${anchor}) - ${anchor})`;
    slices.push(slice);
    rest = `(${rest} - ${slice})`;
    exponent -= Math.max(1, MANTISSA_BITS - 2 - countBits);
  }
  return [...slices, rest];
}

/**
 * The sum of up to `count` finite terms. Unlike `reproducibleSum`, it keeps a group of small values
 * whole beside a group of huge ones. `sum` writes the aggregate, with its window if it has one.
 */
export function exactSum(
  term: string,
  { smallest, largest }: Magnitudes,
  count: number,
  sum: (slice: string) => string = (slice) => `sum(${slice})`,
): string {
  if (largest === 0) return sum(term);
  const countBits = Math.ceil(Math.log2(count + 1));
  const [highest, lowest] = [
    Math.floor(Math.log2(largest)) + 1,
    Math.floor(Math.log2(smallest)) - 1,
  ];
  const slices: string[] = [];
  for (let top = highest; top > lowest; top -= BAND_BITS) {
    const floor = Math.max(lowest, top - BAND_BITS);
    const outside = [
      ...(top < highest ? [`abs(${term}) >= ${double(2 ** top)}`] : []),
      ...(floor > lowest ? [`abs(${term}) < ${double(2 ** floor)}`] : []),
    ].join(" OR ");
    const inBand = outside ? `(CASE WHEN ${outside} THEN ${double(0)} ELSE ${term} END)` : term;
    slices.push(...slicesOf(inBand, top, floor - MANTISSA_BITS + 1, countBits));
  }
  return `(${slices.reverse().map(sum).join(" + ")})`;
}
