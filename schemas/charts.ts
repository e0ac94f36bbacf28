import { z } from "zod";
import { ColumnName, ColumnNames, IdParams } from "./base/common.ts";
import { Where } from "./base/where.ts";
import { CorrelationMethod } from "./correlations.ts";

export const ChartKind = z
  .enum(["histogram", "bar", "line", "pie", "box", "scatter", "correlation", "missing"])
  .meta({ id: "ChartKind", description: "What to draw." });
export type ChartKind = z.infer<typeof ChartKind>;

export const ChartFormat = z.enum(["svg", "png", "vega-lite"]).meta({
  id: "ChartFormat",
  description: "A picture, or the specification and figures that it is drawn from.",
});
export type ChartFormat = z.infer<typeof ChartFormat>;

export const ChartAggregate = z.enum(["sum", "mean", "median", "min", "max"]).meta({
  id: "ChartAggregate",
  description: "How the `y` values of one bar, slice or point become one figure.",
});
export type ChartAggregate = z.infer<typeof ChartAggregate>;

export const ChartTheme = z
  .enum(["light", "dark"])
  .meta({ id: "ChartTheme", description: "The background that the colours are chosen for." });
export type ChartTheme = z.infer<typeof ChartTheme>;

export const ChartParams = IdParams.extend({ kind: ChartKind });

/** The options that only some kinds take. */
export const ChartOptions = z.strictObject({
  x: ColumnName.optional().describe(
    "The column along the axis, or the one whose values name the bars, slices or boxes.",
  ),
  y: ColumnName.optional().describe(
    "The column of amounts. Without it, a bar, line or pie chart counts rows.",
  ),
  color: ColumnName.optional().describe("A column that splits the rows by colour."),
  aggregate: ChartAggregate.optional().describe(
    "Needs `y`. Default: `mean`. A pie chart always sums.",
  ),
  bins: z
    .int()
    .min(1)
    .max(200)
    .optional()
    .describe("Default: 20, or one for each whole number or day of a short range."),
  limit: z
    .int()
    .min(1)
    .max(100)
    .optional()
    .describe("Most bars or boxes (default 20), or columns of a map (40)."),
  sampleSize: z
    .int()
    .min(10)
    .max(10_000)
    .optional()
    .describe("Most points of a scatter chart. Default: 2,000."),
  seed: z.int32().min(0).optional().describe("Picks the sample of a scatter chart. Default: 0."),
  columns: ColumnNames.max(100)
    .optional()
    .describe("The columns of a correlation or missing-value map."),
  method: CorrelationMethod.optional().describe("For a correlation map. Default: `pearson`."),
});
export type ChartOption = keyof z.infer<typeof ChartOptions>;

/** What each kind must be given, and what else it may be. */
export const CHART_OPTIONS = {
  histogram: { needs: ["x"], takes: ["color", "bins"] },
  bar: { needs: ["x"], takes: ["y", "color", "aggregate", "limit"] },
  line: { needs: ["x"], takes: ["y", "color", "aggregate"] },
  pie: { needs: ["x"], takes: ["y"] },
  box: { needs: ["y"], takes: ["x", "color", "limit"] },
  scatter: { needs: ["x", "y"], takes: ["color", "sampleSize", "seed"] },
  correlation: { needs: [], takes: ["columns", "method"] },
  missing: { needs: [], takes: ["columns", "limit"] },
} as const satisfies Record<ChartKind, Record<"needs" | "takes", readonly ChartOption[]>>;

export const ChartQuery = ChartOptions.extend({
  where: Where,
  format: ChartFormat.default("svg"),
  title: z.string().min(1).max(200).optional().describe("Default: one made from the column names."),
  width: z
    .int()
    .min(320)
    .max(2000)
    .default(720)
    .describe("Of the whole picture, in pixels. A PNG has twice as many."),
  height: z
    .int()
    .min(300)
    .max(2000)
    .optional()
    .describe("Of the whole picture. Default: what its content needs."),
  theme: ChartTheme.default("light"),
});
export type ChartQuery = z.infer<typeof ChartQuery>;

export const VegaLiteChart = z.looseObject({ $schema: z.string(), description: z.string() }).meta({
  id: "VegaLiteChart",
  description: "A Vega-Lite specification that holds its own figures in `data.values`.",
  examples: [
    {
      $schema: "https://vega.github.io/schema/vega-lite/v6.json",
      description: "Distribution of age. 7 values in 2 bins.",
      data: {
        values: [
          { start: 20, end: 40, count: 4 },
          { start: 40, end: 60, count: 3 },
        ],
      },
    },
  ],
});
export type VegaLiteChart = z.infer<typeof VegaLiteChart>;
