import type { Table } from "../../engine/table.ts";
import { sum } from "../../util/collections.ts";
import { counted, formatCompact, formatNumber } from "../common/numbers.ts";
import { amountChannel } from "./axis.ts";
import { omittedRowsNote, type Plot, type QueryFor, type Spec } from "./frame.ts";
import {
  type Bands,
  bandsOf,
  colorEncoding,
  groupsOf,
  seriesFields,
  seriesLabels,
  seriesOf,
} from "./groups.ts";
import { figuresOf, measureOf } from "./measure.ts";

export const DEFAULT_BANDS = 20;

/**
 * Each bar's figure at its end, or at the zero line for a negative one, where it cannot meet the
 * axis labels.
 */
function amountLabels({ across, along, encoding }: Bands): Spec {
  const placing = along === "y" ? { baseline: "bottom", dy: -4 } : { align: "left", dx: 5 };
  return {
    transform: [{ calculate: "max(0, datum.amount)", as: "tip" }],
    mark: { type: "text", ...placing },
    encoding: {
      [across]: encoding,
      [along]: { field: "tip", type: "quantitative" },
      text: { field: "text" },
    },
  };
}

export async function barPlot(table: Table, query: QueryFor<"bar">): Promise<Plot> {
  const measure = await measureOf(table, query.y, query.aggregate);
  const groups = await groupsOf(measure, query.x, query.limit ?? DEFAULT_BANDS);
  const series = await seriesOf(measure.rows, query.color);
  const figures = await figuresOf(measure, groups.key, series?.key);
  const isSideBySide = series && !measure.isAdditive && query.color !== query.x;
  const amounts = figures.map(({ amount }) => amount);
  const tips = series ? [] : amounts.map(formatCompact);
  const bands = bandsOf(groups, query, isSideBySide ? series.labels.length : 1, tips);
  const drawn = sum(figures.map(({ count }) => count));
  const usable = measure.axis?.count ?? table.rowCount;
  const bars = {
    mark: "bar",
    encoding: {
      [bands.across]: bands.encoding,
      [bands.along]: {
        field: "amount",
        ...amountChannel(bands.along, measure.title, amounts, query),
      },
      ...colorEncoding(series, query),
      ...(series && {
        [isSideBySide ? `${bands.across}Offset` : "order"]: { field: "series", type: "ordinal" },
      }),
    },
  };
  return {
    title: `${measure.title} by ${query.x}`,
    notes: [
      drawn < usable
        ? `The ${measure.axis ? "highest" : "commonest"} ${groups.labels.length} of ${counted(groups.total, "value")}, with ${formatNumber(drawn)} of ${counted(usable, "row")}.`
        : `${counted(drawn, "row")}.`,
      omittedRowsNote(table.rowCount - usable),
    ],
    values: figures.map(({ key, count, amount, series: index }) => ({
      group: key,
      label: groups.labels[key],
      ...seriesFields(series, index),
      count,
      amount,
      text: formatCompact(amount),
    })),
    labels: { ...bands.labels, ...seriesLabels(series, query) },
    layers: series ? [bars] : [bars, amountLabels(bands)],
    height: bands.height,
  };
}
