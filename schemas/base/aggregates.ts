import { z } from "zod";
import { ColumnName } from "./common.ts";

export const AggregateFunction = z
  .enum([
    "count",
    "countDistinct",
    "sum",
    "sumDistinct",
    "mean",
    "median",
    "mode",
    "min",
    "max",
    "first",
    "stddev",
    "stddevPop",
    "variance",
    "variancePop",
    "skewness",
    "kurtosis",
  ])
  .meta({
    id: "AggregateFunction",
    description: "Each leaves out missing values; `count` without a column counts rows.",
  });
export type AggregateFunction = z.infer<typeof AggregateFunction>;

export const Aggregate = z
  .strictObject({
    fn: AggregateFunction,
    column: ColumnName.optional().describe("The column. Without one, `count` counts rows."),
    as: ColumnName.optional().describe("The result's name. Default: `<fn>_<column>`."),
  })
  .refine(({ fn, column }) => fn === "count" || column !== undefined, {
    path: ["column"],
    message: "Only count works without a column.",
  })
  .meta({ id: "Aggregate", description: "One figure for each group." });
export type Aggregate = z.infer<typeof Aggregate>;

export const AggregateRequest = z
  .strictObject({
    groupBy: z
      .array(ColumnName)
      .max(100)
      .optional()
      .describe("Default: the whole table as one group."),
    aggregates: z.array(Aggregate).min(1).max(500),
  })
  .meta({
    id: "AggregateRequest",
    description: "Figures by group. Groups come in ascending order, with a missing key last.",
    examples: [
      {
        groupBy: ["gender"],
        aggregates: [
          { fn: "count", as: "n" },
          { fn: "mean", column: "weight", as: "weight" },
        ],
      },
    ],
  });
export type AggregateRequest = z.infer<typeof AggregateRequest>;
