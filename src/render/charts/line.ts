import { queryAggregates, type Table } from "../../engine/table.ts";
import { sum } from "../../util/collections.ts";
import { counted } from "../common/numbers.ts";
import { amountChannel, axisChannel, axisOf, findContinuous, rowsWithPositions } from "./axis.ts";
import { omittedRowsNote, type Plot, type QueryFor } from "./frame.ts";
import { colorEncoding, seriesFields, seriesLabels, seriesOf } from "./groups.ts";
import { intervalsOf } from "./intervals.ts";
import { type Figure, figuresOf, measureOf } from "./measure.ts";

const MAX_POINTS = 500;
const MAX_MARKED_POINTS = 60;

/**
 * Where a series has no rows its count is zero, which a line straight across the gap would hide.
 */
function withZeros(figures: Figure[], hasIntervals: boolean): Figure[] {
  const known = new Map(figures.map((figure) => [`${figure.key} ${figure.series}`, figure]));
  const allSeries = [...new Set(figures.map(({ series }) => series))].sort();
  const found = [...new Set(figures.map(({ key }) => key))];
  const [first = 0, last = -1] = [found[0], found.at(-1)];
  const keys = hasIntervals
    ? Array.from({ length: last - first + 1 }, (_, index) => first + index)
    : found;
  return keys.flatMap((key) =>
    allSeries.map(
      (series) => known.get(`${key} ${series}`) ?? { key, series, count: 0, amount: 0 },
    ),
  );
}

export async function linePlot(table: Table, query: QueryFor<"line">): Promise<Plot> {
  const axis = await axisOf(table, findContinuous(table, query.x, "The x of a line chart"));
  const measure = await measureOf(rowsWithPositions(table, axis), query.y, query.aggregate);
  const series = await seriesOf(measure.rows, query.color);
  const positions = `(SELECT DISTINCT ${axis.position} AS p FROM ${measure.rows.from}
    LIMIT ${MAX_POINTS + 1})`;
  const [points = 0] = await queryAggregates(table.session, positions, ["count(*)"]);
  const intervals = points > MAX_POINTS ? intervalsOf(axis, MAX_POINTS) : undefined;
  const found = await figuresOf(measure, intervals?.key ?? axis.position, series?.key);
  const figures = measure.axis ? found : withZeros(found, intervals !== undefined);
  const rowCount = sum(figures.map(({ count }) => count));
  const isRaw = measure.axis && !intervals && rowCount === figures.length;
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
    { filter: `datum.points <= ${points > MAX_MARKED_POINTS ? 1 : points}` },
  ];
  return {
    title: `${title} by ${query.x}`,
    notes: [
      `${counted(rowCount, "row")}${intervals ? `, in intervals of ${intervals.name}` : ""}.`,
      omittedRowsNote(table.rowCount - rowCount),
    ],
    values: figures.map(({ key, count, amount, series: index }) => ({
      x: intervals?.start(key) ?? key,
      ...seriesFields(series, index),
      count,
      amount,
    })),
    labels: seriesLabels(series, query),
    layers: [
      {
        mark: { type: "line", strokeWidth: points > 200 ? 1.4 : 2, strokeJoin: "round" },
        encoding,
      },
      { transform: marked, mark: { type: "circle", size: 36, opacity: 1 }, encoding },
    ],
  };
}
