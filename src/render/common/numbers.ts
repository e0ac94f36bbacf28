const USUAL_DIGITS = 4;
const MAX_DIGITS = 16;
const COMPACT = new Intl.NumberFormat("en-US", {
  notation: "compact",
  maximumSignificantDigits: 3,
});
const GROUPED = new Intl.NumberFormat("en-US", { maximumFractionDigits: 20 });

/**
 * A figure for reading: a few significant digits, or all those before the point. Exact digits stay
 * as they are.
 */
export function formatNumber(value: number | string | null, digits = USUAL_DIGITS): string {
  if (value === null) return "–";
  if (typeof value === "string") return value;
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size > Number.MAX_SAFE_INTEGER || size < 1e-4)
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  return GROUPED.format(
    Number(size >= 10 ** digits ? value.toFixed(0) : value.toPrecision(digits)),
  );
}

/** The same, in less room: 2.17B. */
export function formatCompact(value: number): string {
  return Math.abs(value) >= 1e6 && Math.abs(value) < 1e15
    ? COMPACT.format(value)
    : formatNumber(value);
}

/** Enough significant digits to tell apart values that lie between these two. */
export function digitsBetween(min: number, max: number): number {
  const shared = min < max ? Math.floor(Math.log10(Math.max(-min, max) / (max - min))) : Infinity;
  return Math.min(MAX_DIGITS, USUAL_DIGITS + Math.max(0, shared));
}

/** Never rounds a few to 0% or most to 100%. */
export function formatShare(part: number, whole: number): string {
  if (part === 0) return "0%";
  if (part === whole) return "100%";
  const percent = (100 * part) / whole;
  if (percent < 0.1) return "<0.1%";
  return percent > 99.9 ? ">99.9%" : `${percent.toFixed(1)}%`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

/** Whole numbers in this range read better without a thousands separator. */
export function looksLikeYears(min: number, max: number): boolean {
  return min >= 1000 && max <= 2999;
}
