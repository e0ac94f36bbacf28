import { sum } from "../../collections.ts";
import { aggregates, type Table } from "../../engine/table.ts";
import { asDouble, double } from "../../sql/expressions.ts";
import { isTemporal } from "../../sql/types.ts";
import { counted, formatNumber } from "../numbers.ts";
import {
  type Axis,
  amountChannel,
  axisChannel,
  axisOf,
  DAY,
  findContinuous,
  HOUR,
  MINUTE,
  rowsOn,
  SECOND,
} from "./axis.ts";
import { leftOut, type Plot, type QueryFor } from "./frame.ts";
import { colorEncoding, seriesFields, seriesLabels, seriesOf } from "./groups.ts";
import { type Figure, figuresOf, measureOf } from "./measure.ts";

const MOST_POINTS = 500;
const MOST_MARKED_POINTS = 60;
const TIME_UNITS = { week: 7 * DAY, day: DAY, hour: HOUR, minute: MINUTE, second: SECOND, millisecond: 1 };
/** Weeks start on this Monday, 29 December 1969. */
const MONDAY = -3 * DAY;

interface Interval {
  size: number;
  origin: number;
  name: string;
}

/** A round interval that cuts the axis into no more than `MOST_POINTS`. */
function intervalOf({ column, min, max }: Axis): Interval {
  const least = (max - min) / (MOST_POINTS - 1);
  if (!isTemporal(column.type)) {
    const power = Math.floor(Math.log10(least));
    const size = [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`)).find((round) => round >= least) ?? least;
    return { size, origin: 0, name: formatNumber(size) };
  }
  const [noun, unit] = Object.entries(TIME_UNITS).find(([, size]) => size <= 4 * least) ?? ["millisecond", 1];
  const multiple = Math.ceil(least / unit);
  return { size: multiple * unit, origin: noun === "week" ? MONDAY : 0, name: counted(multiple, noun) };
}

/** An interval without rows has a count and a sum of zero, which a line straight across it would hide. */
function withEmptyIntervals(figures: Figure[]): Figure[] {
  const known = new Map(figures.map((figure) => [`${figure.key} ${figure.series}`, figure]));
  const allSeries = [...new Set(figures.map(({ series }) => series))].sort();
  const [first = 0, last = -1] = [figures[0]?.key, figures.at(-1)?.key];
  return Array.from({ length: last - first + 1 }, (_, index) => first + index).flatMap((key) =>
    allSeries.map((series) => known.get(`${key} ${series}`) ?? { key, series, count: 0, amount: 0 }),
  );
}

export async function linePlot(table: Table, query: QueryFor<"line">): Promise<Plot> {
  const axis = await axisOf(table, findContinuous(table, query.x, "The x of a line chart"));
  const measure = await measureOf(rowsOn(table, axis), query.y, query.aggregate);
  const series = await seriesOf(measure.rows, query.color);
  const positions = `(SELECT DISTINCT ${axis.position} AS p FROM ${measure.rows.from} LIMIT ${MOST_POINTS + 1})`;
  const [points = 0] = await aggregates(table.session, positions, ["count(*)"]);
  const interval = points > MOST_POINTS ? intervalOf(axis) : undefined;
  const key = interval
    ? asDouble(`floor((${axis.position} - ${double(interval.origin)}) / ${double(interval.size)})`)
    : axis.position;
  const found = await figuresOf(measure, key, series?.key);
  const figures = interval && measure.isAdditive ? withEmptyIntervals(found) : found;
  const rowCount = sum(figures.map(({ count }) => count));
  const isRaw = measure.axis && !interval && rowCount === figures.length;
  const title = isRaw ? (measure.axis?.title ?? "") : measure.title;
  const amounts = figures.map(({ amount }) => amount);
  const encoding = {
    x: { field: "x", ...axisChannel("x", axis, query, { padding: 8 }) },
    y: { field: "amount", ...amountChannel("y", title, amounts, query, measure.isAdditive) },
    ...colorEncoding(series, query),
  };
  // A series of one point draws no line.
  const marked = [
    { joinaggregate: [{ op: "count", as: "points" }], groupby: ["series"] },
    { filter: `datum.points <= ${points > MOST_MARKED_POINTS ? 1 : points}` },
  ];
  return {
    title: `${title} by ${query.x}`,
    notes: [
      `${counted(rowCount, "row")}${interval ? `, in intervals of ${interval.name}` : ""}.`,
      leftOut(table.rowCount - rowCount),
    ],
    values: figures.map(({ key, count, amount, series: index }) => ({
      x: interval ? interval.origin + key * interval.size : key,
      ...seriesFields(series, index),
      count,
      amount,
    })),
    labels: seriesLabels(series, query),
    layers: [
      { mark: { type: "line", strokeWidth: points > 200 ? 1.4 : 2, strokeJoin: "round" }, encoding },
      { transform: marked, mark: { type: "circle", size: 36, opacity: 1 }, encoding },
    ],
  };
}
