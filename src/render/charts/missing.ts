import { missingCounts } from "../../analysis/missing.ts";
import { findColumns, type Table } from "../../engine/table.ts";
import { sum } from "../../util/collections.ts";
import { blockSize, columnsWithMostMissing, missingBlocks } from "../common/missing-blocks.ts";
import { counted, formatNumber, formatShare } from "../common/numbers.ts";
import { printable, shorten } from "../common/text.ts";
import { amountChannel } from "./axis.ts";
import type { Plot, QueryFor } from "./frame.ts";
import { LABEL_SIZE, THEMES } from "./theme.ts";

const DEFAULT_COLUMNS = 40;
const ROW_HEIGHT = 22;

export async function missingPlot(table: Table, query: QueryFor<"missing">): Promise<Plot> {
  const { rowCount } = table;
  const named = findColumns(table, query.columns);
  const counts = await missingCounts(table, named);
  const all = named.map((column, index) => ({ ...column, missing: counts[index] ?? 0 }));
  const shown =
    rowCount > 0
      ? columnsWithMostMissing(all, query.limit ?? query.columns?.length ?? DEFAULT_COLUMNS)
      : [];
  const blocks = await missingBlocks(table, shown);
  const { grid, muted, diverging } = THEMES[query.theme];
  const axis = {
    title: null,
    labelExpr: "columnLabels[datum.value]",
    domain: false,
    ticks: false,
    labelPadding: 8,
  };
  const y = { field: "column", type: "ordinal", scale: { type: "band", paddingInner: 0.18 }, axis };
  const rowNumbers = amountChannel("x", "Row number", [rowCount], query);
  const x = { ...rowNumbers, scale: { domain: [0.5, rowCount + 0.5], nice: false, zero: false } };
  const size = blockSize(table);
  // Even one gap in a long block must show.
  const opacity = {
    field: "share",
    type: "quantitative",
    scale: { domain: [0, 1], range: [0.2, 1] },
    legend: null,
  };
  const cells = sum(counts);
  return {
    title: "Missing values",
    notes: [
      `${formatNumber(cells)} of ${counted(rowCount * all.length, "cell")} (${formatShare(cells, rowCount * all.length)}).`,
      cells > 0 &&
        size > 1 &&
        `Each stripe is ${counted(size, "row")}; the stronger its colour, the more are missing.`,
      rowCount > 0 &&
        shown.length < all.length &&
        `The ${shown.length} of ${counted(all.length, "column")} with most gaps.`,
    ],
    values: shown.map(({ name, missing }, column) => ({
      column,
      name,
      missing,
      text: formatShare(missing, rowCount),
      blocks: blocks[column],
    })),
    labels: {
      columnLabels: shown.map(({ name }) =>
        shorten(printable(name), query.width * 0.28, LABEL_SIZE),
      ),
    },
    layers: [
      {
        mark: { type: "rect", color: grid },
        encoding: { y, x: { datum: 0.5, ...x }, x2: { datum: rowCount + 0.5 } },
      },
      {
        transform: [
          { flatten: ["blocks"], as: ["block"] },
          { calculate: "datum.block.first - 0.5", as: "start" },
          { calculate: "datum.block.last + 0.5", as: "end" },
          { calculate: "datum.block.missing / (datum.end - datum.start)", as: "share" },
        ],
        mark: { type: "rect", color: diverging[0] },
        encoding: { y, x: { field: "start", ...x }, x2: { field: "end" }, opacity },
      },
      {
        mark: { type: "text", align: "left", x: "width", dx: 8, color: muted },
        encoding: { y, text: { field: "text" } },
      },
    ],
    height: shown.length * ROW_HEIGHT,
  };
}
