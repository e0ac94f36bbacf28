import type { CorrelationMethod } from "../../../schemas/correlations.ts";
import { correlationsReport } from "../../analysis/correlations.ts";
import type { Table } from "../../engine/table.ts";
import { counted } from "../common/numbers.ts";
import { printable, shorten, textWidth } from "../common/text.ts";
import { hasLegendBelow, type Plot, type QueryFor, type Spec } from "./frame.ts";
import { LABEL_SIZE, THEMES } from "./theme.ts";

const METHODS: Record<CorrelationMethod, { title: string; least: number }> = {
  pearson: { title: "Pearson correlation", least: -1 },
  spearman: { title: "Spearman correlation", least: -1 },
  cramersV: { title: "Association (Cramér’s V)", least: 0 },
};
const MIN_CELL_FOR_TEXT = 34;
const TALLEST_CELL = 56;

export async function correlationPlot(table: Table, query: QueryFor<"correlation">): Promise<Plot> {
  const method = query.method ?? "pearson";
  const { columns, matrix, omitted } = await correlationsReport(table, {
    method,
    columns: query.columns,
  });
  const { title, least } = METHODS[method];
  const { diverging, background, ink, missing } = THEMES[query.theme];
  const labels = columns.map((name) => shorten(printable(name), query.width * 0.24, LABEL_SIZE));
  const widest = Math.max(0, ...labels.map((label) => textWidth(label, LABEL_SIZE)));
  const cell =
    (query.width - widest - (hasLegendBelow(query) ? 44 : 120)) / Math.max(1, columns.length);
  const side = (field: string, axis: Spec = {}): Spec => ({
    field,
    type: "ordinal",
    scale: { domain: [...columns.keys()] },
    axis: {
      title: null,
      labelExpr: "columnLabels[datum.value]",
      labelFontSize: Math.max(6, Math.min(LABEL_SIZE, Math.floor(cell * 0.8))),
      labelOverlap: cell < 7,
      domain: false,
      ticks: false,
      ...axis,
    },
  });
  const cells = {
    x: side("column", { labelAngle: widest + 6 <= cell ? 0 : cell > 20 ? -45 : -90 }),
    y: side("row"),
  };
  const values = matrix.flatMap((coefficients, row) =>
    coefficients.map((r, column) => ({
      row,
      column,
      rowName: columns[row],
      columnName: columns[column],
      r,
    })),
  );
  const scale = {
    domain: [-1, 0, 1].slice(least + 1),
    range: diverging.slice(least + 1),
    interpolate: "lab",
  };
  const fill = {
    field: "r",
    type: "quantitative",
    scale,
    legend: { title: null, gradientLength: 160, tickCount: 2 },
  };
  const numbers = {
    mark: "text",
    encoding: {
      ...cells,
      text: { condition: { test: "isValid(datum.r)", field: "r", format: ".2f" }, value: "–" },
      color: { condition: { test: "abs(datum.r) > 0.75", value: background }, value: ink },
    },
  };
  const tiles = { type: "rect", stroke: background, strokeWidth: cell > 12 ? 1.5 : 0.5 };
  return {
    title,
    notes: [
      columns.length > 0 && "Each pair uses the rows that have both values.",
      values.some(({ r }) => r === null) && "Grey: undefined.",
      omitted > 0 && `Not shown: ${counted(omitted, "more column")}.`,
    ],
    values,
    whenEmpty: "No columns to correlate",
    labels: { columnLabels: labels },
    layers: [
      {
        transform: [{ filter: "!isValid(datum.r)" }],
        mark: { ...tiles, color: missing },
        encoding: cells,
      },
      { mark: tiles, encoding: { ...cells, fill } },
      ...(cell >= MIN_CELL_FOR_TEXT ? [numbers] : []),
    ],
    height: Math.round(columns.length * Math.min(TALLEST_CELL, cell)),
  };
}
