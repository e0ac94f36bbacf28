const GROUPED = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const SIGNIFICANT = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });

/** A figure for reading: four significant digits, or all those before the point. Exact digits stay as they are. */
export function formatNumber(value: number | string | null): string {
  if (value === null) return "–";
  if (typeof value === "string") return value;
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size > Number.MAX_SAFE_INTEGER || size < 1e-4) return value.toExponential(3).replace(/\.?0*e\+?/, "e");
  return (size >= 1000 ? GROUPED : SIGNIFICANT).format(value);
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
