import type { Table } from "../../engine/table.ts";
import { isNumeric } from "../../values/types.ts";
import { counted, formatNumber } from "../common/numbers.ts";
import {
  type Axis,
  axisChannel,
  axisOf,
  findContinuous,
  numberLabels,
  rowsWithPositions,
} from "./axis.ts";
import {
  guideTitle,
  omittedRowsNote,
  type Plot,
  plotHeight,
  type QueryFor,
  type Spec,
} from "./frame.ts";
import { colorEncoding, seriesFields, seriesLabels, seriesOf } from "./groups.ts";
import { binOf, edgesOf } from "./histogram.ts";
import { stratifiedSample } from "./sample.ts";
import { THEMES } from "./theme.ts";

const DEFAULT_POINTS = 2000;
const SHADE_STRATA = 8;

interface Point {
  x: number;
  y: number;
  shade?: number | null;
}

function shadeEncoding({ title, min, max }: Axis, query: QueryFor<"scatter">): Spec {
  const legend = {
    title: guideTitle(title, query.width * 0.22),
    gradientLength: 160,
    ...numberLabels(min, max),
  };
  // The ends of viridis are lost on white and on black.
  const scheme = { name: "viridis", extent: query.theme === "dark" ? [0.25, 1] : [0, 0.9] };
  const condition = { test: "!isValid(datum.shade)", value: THEMES[query.theme].missing };
  return { color: { condition, field: "shade", type: "quantitative", scale: { scheme }, legend } };
}

/**
 * The axis over the sample alone, since an outlier that was not drawn should not leave the picture
 * empty.
 */
function spanning(axis: Axis, positions: number[]): Axis {
  return positions.length > 0
    ? { ...axis, min: Math.min(...positions), max: Math.max(...positions) }
    : axis;
}

export async function scatterPlot(table: Table, query: QueryFor<"scatter">): Promise<Plot> {
  const x = await axisOf(table, findContinuous(table, query.x, "The x of a scatter chart"));
  const y = await axisOf(table, findContinuous(table, query.y, "The y of a scatter chart"));
  const rows = rowsWithPositions(table, x, y);
  const groups = await seriesOf(rows, query.color);
  const isShaded = groups && isNumeric(groups.column.type) && groups.total > groups.labels.length;
  const [shade, series] = isShaded ? [await axisOf(rows, groups.column)] : [undefined, groups];
  const stratum = shade
    ? `CASE WHEN ${shade.position} IS NULL THEN -1
      ELSE ${binOf(shade, edgesOf(shade, SHADE_STRATA))} END`
    : (series?.key ?? "0");
  const { sampleSize: size = DEFAULT_POINTS, seed = 0 } = query;
  const fields = { x: x.position, y: y.position, ...(shade && { shade: shade.position }) };
  const { points, population } = await stratifiedSample<Point>(rows, fields, stratum, {
    size,
    seed,
  });
  const position = (field: "x" | "y", axis: Axis): Spec => {
    const drawn = spanning(
      axis,
      points.map((point) => point[field]),
    );
    return { field, ...axisChannel(field, drawn, query, { padding: 12 }) };
  };
  const dots = points.length > 500 ? { size: 20, opacity: 0.55 } : { size: 44, opacity: 0.75 };
  return {
    title: `${query.y} against ${query.x}`,
    notes: [
      points.length < population
        ? `A sample of ${formatNumber(points.length)} of ${counted(population, "row")} (seed ${seed}${groups ? `, stratified by ${query.color}` : ""}).`
        : `${population > 1 ? "All " : ""}${counted(population, "row")}.`,
      points.some((point) => point.shade === null) && `Grey: no ${query.color}.`,
      omittedRowsNote(table.rowCount - population),
    ],
    values: points.map(({ stratum: index, ...point }) => ({
      ...point,
      ...seriesFields(series, index),
    })),
    labels: seriesLabels(series, query),
    layers: [
      {
        mark: { type: "circle", ...dots, invalid: null },
        encoding: {
          x: position("x", x),
          y: position("y", y),
          ...(shade ? shadeEncoding(shade, query) : colorEncoding(series, query)),
        },
      },
    ],
    height: Math.round(plotHeight(query) * 1.2),
  };
}
