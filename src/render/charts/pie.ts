import type { Table } from "../../engine/table.ts";
import { sum } from "../../util/collections.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { counted, formatNumber, formatShare } from "../common/numbers.ts";
import { omittedRowsNote, type Plot, type QueryFor } from "./frame.ts";
import { colorEncoding, colorGroups, seriesFields, seriesLabels } from "./groups.ts";
import { figuresOf, measureOf } from "./measure.ts";
import { THEMES } from "./theme.ts";

/** Thinner slices have no room for a label; the legend gives every share. */
const MIN_LABELLED = 0.04;
const RADIUS = "min(width / 2 - 44, height / 2 - 20)";

export async function piePlot(table: Table, query: QueryFor<"pie">): Promise<Plot> {
  const measure = await measureOf(table, query.y, "sum");
  const groups = await colorGroups(measure, query.x);
  const figures = await figuresOf(measure, groups.key);
  if (figures.some(({ amount }) => amount < 0)) {
    const detail = `A slice cannot be negative, but a total of ${quoted(query.y)} is. Draw a bar chart with aggregate=sum.`;
    throw unprocessable("negative_total", detail, { column: query.y });
  }
  const whole = sum(figures.map(({ amount }) => amount));
  const rowCount = sum(figures.map(({ count }) => count));
  const values = figures.map(({ key, count, amount }) => ({
    ...seriesFields(groups, key),
    count,
    amount,
    share: amount / whole,
    text: formatShare(amount, whole),
  }));
  const slices = {
    theta: { field: "amount", type: "quantitative", stack: true },
    order: { field: "series", type: "ordinal" },
  };
  const names = seriesLabels(groups, query).seriesLabels ?? [];
  return {
    title: `${measure.title} by ${query.x}`,
    notes: [
      measure.axis
        ? `${formatNumber(whole)} in all, from ${counted(rowCount, "row")}.`
        : `${counted(rowCount, "row")}.`,
      omittedRowsNote(table.rowCount - rowCount),
    ],
    values: whole > 0 ? values : [],
    labels: { seriesLabels: names.map((name, index) => `${name} · ${values[index]?.text}`) },
    layers: [
      {
        mark: {
          type: "arc",
          radius: { expr: RADIUS },
          stroke: THEMES[query.theme].background,
          strokeWidth: 1.5,
        },
        encoding: { ...slices, ...colorEncoding(groups, query) },
      },
      {
        mark: { type: "text", radius: { expr: `${RADIUS} + 22` }, fontSize: 12 },
        encoding: {
          ...slices,
          text: { condition: { test: `datum.share >= ${MIN_LABELLED}`, field: "text" }, value: "" },
        },
      },
    ],
  };
}
