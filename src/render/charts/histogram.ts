import { DEFAULT_BINS, equalWidthEdges } from "../../analysis/bins.ts";
import type { Table } from "../../engine/table.ts";
import { double, edgesAtOrBelow } from "../../sql/builders/expressions.ts";
import { groupBy, sum } from "../../util/collections.ts";
import { counted } from "../common/numbers.ts";
import {
  type Axis,
  amountChannel,
  axisChannel,
  axisOf,
  findContinuous,
  minStepOf,
  rangeAroundValue,
  rowsWithPositions,
} from "./axis.ts";
import { omittedRowsNote, type Plot, type QueryFor } from "./frame.ts";
import { colorEncoding, seriesFields, seriesLabels, seriesOf } from "./groups.ts";
import { figuresOf, rowCounts } from "./measure.ts";
import { THEMES } from "./theme.ts";

/** Equal bins over so few whole values would hold uneven numbers of them, and look like a comb. */
const MAX_WHOLE_BINS = 60;

export function edgesOf(axis: Axis, bins?: number): number[] {
  const { min, max } = axis;
  if (min === max) return rangeAroundValue(axis);
  const grain = minStepOf(axis);
  if (bins || !grain || (max - min) / grain >= MAX_WHOLE_BINS)
    return equalWidthEdges(min, max, bins ?? DEFAULT_BINS);
  return Array.from({ length: (max - min) / grain + 2 }, (_, index) => min + (index - 0.5) * grain);
}

/** SQL for the bin `[a, b)` of a row that has a position, the last bin being closed. */
export function binOf({ position }: Axis, edges: number[]): string {
  return edgesAtOrBelow(position, edges.slice(1, -1).map(double));
}

export async function histogramPlot(table: Table, query: QueryFor<"histogram">): Promise<Plot> {
  const axis = await axisOf(table, findContinuous(table, query.x, "A histogram"));
  const rows = rowsWithPositions(table, axis);
  const series = await seriesOf(rows, query.color);
  const edges = edgesOf(axis, query.bins);
  const figures = await figuresOf(rowCounts(rows), binOf(axis, edges), series?.key);
  const totals = [...groupBy(figures, ({ key }) => key).values()].map((bin) =>
    sum(bin.map(({ count }) => count)),
  );
  const x = axisChannel("x", axis, query, { padding: axis.min === axis.max ? query.width / 3 : 8 });
  const outline = {
    stroke: THEMES[query.theme].background,
    strokeWidth: edges.length > 100 ? 0 : 0.75,
  };
  return {
    title: `Distribution of ${query.x}`,
    notes: [
      axis.count > 0 && `${counted(axis.count, "value")} in ${counted(edges.length - 1, "bin")}.`,
      omittedRowsNote(table.rowCount - axis.count),
    ],
    values: figures.map(({ key, count, series: index }) => ({
      start: edges[key],
      end: edges[key + 1],
      count,
      ...seriesFields(series, index),
    })),
    labels: seriesLabels(series, query),
    layers: [
      {
        transform: [
          { stack: "count", groupby: ["start"], sort: [{ field: "series" }], as: ["below", "top"] },
        ],
        mark: { type: "rect", ...outline, minBandSize: 0 },
        encoding: {
          x: { field: "start", ...x, axis: { ...(x.axis as object), grid: false } },
          x2: { field: "end" },
          y: { field: "top", ...amountChannel("y", "Rows", totals, query) },
          y2: { field: "below" },
          ...colorEncoding(series, query),
        },
      },
    ],
  };
}
