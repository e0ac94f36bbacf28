import type { Table } from "../../engine/table.ts";
import { sum } from "../../util/collections.ts";
import { counted, formatNumber } from "../common/numbers.ts";
import { axisChannel, axisOf, findContinuous, rowsWithPositions } from "./axis.ts";
import { DEFAULT_BANDS } from "./bar.ts";
import { boxesOf } from "./box-figures.ts";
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
import { rowCounts } from "./measure.ts";
import { THEMES } from "./theme.ts";

const LONE_BAND: Bands = {
  across: "y",
  along: "x",
  encoding: { field: "group", type: "ordinal", scale: { type: "band", padding: 0.35 }, axis: null },
  labels: {},
  height: 110,
};

export async function boxPlot(table: Table, query: QueryFor<"box">): Promise<Plot> {
  const axis = await axisOf(table, findContinuous(table, query.y, "The y of a box chart"));
  const rows = rowsWithPositions(table, axis);
  const by = query.x ?? query.color;
  const groups =
    by === undefined
      ? undefined
      : await groupsOf(rowCounts(rows), by, query.limit ?? DEFAULT_BANDS);
  const series = await seriesOf(rows, query.color);
  const colors = series?.labels.length || 1;
  const boxes = await boxesOf(rows, axis, `${groups?.key ?? 0} * ${colors} + ${series?.key ?? 0}`);
  const isSideBySide = series && query.color !== by;
  const bands = groups ? bandsOf(groups, query, isSideBySide ? colors : 1) : LONE_BAND;
  const { across, along } = bands;
  const scale = axisChannel(along, axis, query, { padding: 14 });
  const layer = (mark: Spec, field: string, end?: string): Spec => ({
    mark,
    encoding: {
      [across]:
        mark.type === "bar" || mark.type === "tick"
          ? bands.encoding
          : { ...bands.encoding, bandPosition: 0.5 },
      [along]: { field, ...scale },
      ...(end && { [`${along}2`]: { field: end } }),
      ...(isSideBySide && {
        [`${across}Offset`]: { field: "series", type: "ordinal", scale: { paddingInner: 0.15 } },
      }),
      ...(mark.color === undefined && colorEncoding(series, query)),
    },
  });
  const drawn = sum(boxes.map(({ count }) => count));
  const { ink, muted } = THEMES[query.theme];
  return {
    title: `Spread of ${query.y}${by === undefined ? "" : ` by ${by}`}`,
    notes: [
      groups && drawn < axis.count
        ? `The commonest ${groups.labels.length} of ${counted(groups.total, "group")}, with ${formatNumber(drawn)} of ${counted(axis.count, "value")}.`
        : `${counted(drawn, "value")}.`,
      drawn > 0 &&
        `Quartiles, median, and whiskers within 1.5 IQR; ${counted(sum(boxes.map((box) => box.outlierCount)), "outlier")}.`,
      omittedRowsNote(table.rowCount - axis.count),
    ],
    values: boxes.map(({ key, ...box }) => {
      const group = Math.floor(key / colors);
      return { group, label: groups?.labels[group], ...seriesFields(series, key % colors), ...box };
    }),
    labels: { ...bands.labels, ...seriesLabels(series, query) },
    layers: [
      layer({ type: "rule", color: muted }, "low", "q1"),
      layer({ type: "rule", color: muted }, "q3", "high"),
      layer({ type: "bar", opacity: 0.7 }, "q1", "q3"),
      layer(
        {
          type: "tick",
          color: ink,
          thickness: 2,
          opacity: 1,
          [across === "x" ? "width" : "height"]: { band: 1 },
        },
        "median",
      ),
      {
        transform: [{ flatten: ["outliers"], as: ["outlier"] }],
        ...layer({ type: "circle", size: 22, opacity: 0.6 }, "outlier"),
      },
    ],
    height: bands.height,
  };
}
