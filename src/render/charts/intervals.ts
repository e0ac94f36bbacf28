import { asDouble, double } from "../../sql/builders/expressions.ts";
import { isTemporal } from "../../values/types.ts";
import { counted, formatNumber } from "../common/numbers.ts";
import { type Axis, DAY, HOUR, MINUTE, SECOND } from "./axis.ts";

/** Equal steps along an axis, numbered in order. */
export interface Intervals {
  name: string;
  /** SQL for the number of a row's interval. */
  key: string;
  start(key: number): number;
}

const WEEK = 7 * DAY;
const MIN_MONTH_MS = 28 * DAY;
/** Weeks start on this Monday, 29 December 1969. */
const MONDAY = -3 * DAY;
const CLOCK_STEPS: [noun: string, unit: number, multiples: number[]][] = [
  ["millisecond", 1, [1, 10, 100, 500]],
  ["second", SECOND, [1, 5, 15, 30]],
  ["minute", MINUTE, [1, 5, 15, 30]],
  ["hour", HOUR, [1, 3, 6, 12]],
  ["day", DAY, [1]],
  ["week", WEEK, [1]],
];

function roundUp(least: number): number {
  const power = Math.floor(Math.log10(least));
  return (
    [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`)).find((round) => round >= least) ??
    least
  );
}

function evenly(position: string, name: string, size: number, origin = 0): Intervals {
  const key = asDouble(`floor((${position} - ${double(origin)}) / ${double(size)})`);
  return { name, key, start: (index) => origin + index * size };
}

/** By the calendar: steps of fixed length would hold now one month's rows, now two. */
function monthly({ column: { field } }: Axis, least: number): Intervals {
  const months = [1, 3, 6, 12].find((count) => count >= least) ?? 12 * roundUp(least / 12);
  const name = months < 12 ? counted(months, "month") : counted(months / 12, "year");
  const { key } = evenly(`year(${field}) * 12 + month(${field}) - 1`, name, months);
  return { name, key, start: (index) => new Date(0).setUTCFullYear(0, index * months) };
}

/** The finest round intervals that cut the axis into no more than `most`. */
export function intervalsOf(axis: Axis, most: number): Intervals {
  const least = (axis.max - axis.min) / (most - 1);
  if (!isTemporal(axis.column.type))
    return evenly(axis.position, formatNumber(roundUp(least)), roundUp(least));
  for (const [noun, unit, multiples] of CLOCK_STEPS) {
    const multiple = multiples.find((count) => count * unit >= least);
    if (multiple)
      return evenly(
        axis.position,
        counted(multiple, noun),
        multiple * unit,
        unit === WEEK ? MONDAY : 0,
      );
  }
  return monthly(axis, least / MIN_MONTH_MS);
}
