import type { ColumnType } from "../../schemas/base/common.ts";

const whole = new Intl.NumberFormat("en-US");
// Four digits stand without a comma, since they may be a year.
const fixed = new Intl.NumberFormat("en-US", { maximumFractionDigits: 2, useGrouping: "min2" });
const significant = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const compact = new Intl.NumberFormat("en-US", {
  notation: "compact",
  maximumSignificantDigits: 3,
});
const timestamp = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export const formatCount = (value: number): string => whole.format(value);

export const counted = (value: number, noun: string): string =>
  `${formatCount(value)} ${noun}${value === 1 ? "" : "s"}`;

export const formatTimestamp = (iso: string): string => timestamp.format(new Date(iso));

export const isNumeric = (type: ColumnType): boolean =>
  type === "integer" || type === "float" || type === "decimal";

export const isTemporal = (type: ColumnType): boolean =>
  type === "date" || type === "time" || type === "timestamp" || type === "timestamptz";

/** Never rounds some to none, or most to all. */
export function percent(fraction: number): string {
  if (fraction > 0 && fraction < 0.001) return "<0.1%";
  if (fraction < 1 && fraction > 0.999) return ">99.9%";
  return `${Number((fraction * 100).toFixed(1))}%`;
}

/**
 * A statistic, rounded for reading. A string is a number that a double cannot carry, and stays
 * whole.
 */
export function formatNumber(value: number | string | null): string {
  if (typeof value !== "number") return value ?? "–";
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return value.toExponential(2);
  return size < 100 ? significant.format(value) : fixed.format(value);
}

/** A statistic in the few characters that an axis has room for. */
export function formatCompact(value: number | string | null): string {
  const size = Math.abs(Number(value));
  return size >= 1e5 && size < 1e15
    ? compact.format(Number(value))
    : formatNumber(value === null ? null : Number(value));
}

export const cellText = (value: unknown): string =>
  typeof value === "string" ? value : JSON.stringify(value);

/** `dropDuplicates` and `ragged_rows` as "Drop duplicates" and "Ragged rows". */
export function humanize(name: string): string {
  const words = name.replace(/_|(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/**
 * Text as an expression quotes it. The language has no `\u` escapes, so JSON's quoting won't do.
 */
export const textLiteral = (text: string): string =>
  `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;

/** A column as an expression names it. */
export const columnReference = (name: string): string =>
  /^(?!(true|false|null|this)$)\p{L}[\p{L}\d_]*$/u.test(name) ? name : `col(${textLiteral(name)})`;

export const withoutExtension = (name: string): string =>
  name.replace(/(?<=.)\.[a-z]\w{1,6}(\.gz)?$/i, "");
