import { z } from "zod";
import { byColumn, ColumnName, ColumnNames, Scalar } from "../base/common.ts";
import { OutlierK, OutlierMethod, QuantileMethod } from "../base/statistics.ts";
import { atMostOne, defineStep, exactlyOne, FittedOn, OnlyWhere } from "./define.ts";

export const DropDuplicatesStep = defineStep(
  "dropDuplicates",
  "Drop rows that repeat another. Missing equals missing.",
  {
    columns: ColumnNames.optional().describe("Compare only these columns."),
    ignore: ColumnNames.optional().describe("Compare all but these columns."),
    keep: z
      .enum(["first", "last", "none"])
      .optional()
      .describe("Which of equal rows stays. Default: `first`."),
  },
  (step) => atMostOne(step, "columns", "ignore"),
);

export const AddIdStep = defineStep("addId", "Number the rows in a new last column.", {
  name: ColumnName.optional().describe("The new column. Default: `id`."),
  start: z.int().optional().describe("The first number. Default: 1."),
});

export const DropMissingStep = defineStep(
  "dropMissing",
  "Drop rows with missing values.",
  {
    columns: ColumnNames.optional().describe("Look only at these columns."),
    how: z
      .enum(["any", "all"])
      .optional()
      .describe("Drop a row if `any` (default) or `all` values are missing."),
    minPresent: z
      .int()
      .min(0)
      .optional()
      .describe("Keep rows with at least this many values (Spark's `thresh`)."),
    maxMissing: z.int().min(0).optional().describe("Keep rows with at most this many gaps."),
  },
  (step) => atMostOne(step, "how", "minPresent", "maxMissing"),
);

export const DropSparseColumnsStep = defineStep(
  "dropSparseColumns",
  "Drop columns that are mostly missing.",
  {
    maxMissingFraction: z
      .number()
      .min(0)
      .max(1)
      .describe("Drop a column whose missing share is above this."),
  },
);

export const DropColumnsStep = defineStep("dropColumns", "Drop the named columns.", {
  columns: z.array(ColumnName).describe("The columns to drop."),
  ignoreUnknown: z
    .boolean()
    .optional()
    .describe("A column that the table lacks is no error. Default: false."),
});

const GroupFill = z.strictObject({
  key: z.array(Scalar).min(1).describe("The group's value in each `by` column."),
  values: byColumn(Scalar).describe("The group's fill for each column."),
});

export const FillMissingStep = defineStep(
  "fillMissing",
  "Fill missing values. An integer column stays integer, truncating toward zero.",
  {
    columns: ColumnNames.optional().describe(
      "Default: every column that the strategy or value suits.",
    ),
    strategy: z
      .enum(["mean", "median", "mode", "q1", "q3", "previous", "next"])
      .optional()
      .describe("Where the value comes from."),
    by: ColumnNames.optional().describe(
      "Apply the strategy within each group of rows that agree in these columns.",
    ),
    value: Scalar.optional().describe("One value for all the columns."),
    values: byColumn(Scalar)
      .optional()
      .describe("A value for each column. Beside `groups`, for the gaps that those leave."),
    groups: z
      .array(GroupFill)
      .optional()
      .describe("The values of each `by` group, as a fitted recipe writes them in."),
    where: OnlyWhere,
    fittedOn: FittedOn,
  },
  (step) => {
    if (!step.groups) {
      if (step.by && !step.strategy) return "by goes with strategy or groups.";
      return (
        exactlyOne(step, "strategy", "value", "values") ?? atMostOne(step, "columns", "values")
      );
    }
    if (!step.by || step.groups.some(({ key }) => key.length !== step.by?.length)) {
      return "Each key in groups needs one value for each column in by.";
    }
    return atMostOne(step, "groups", "strategy", "value", "columns");
  },
);

export const FlagMissingStep = defineStep(
  "flagMissing",
  "Add `<column>_missing`, true where the value is missing.",
  {
    columns: z.array(ColumnName).optional().describe("Default: every column that has a gap."),
  },
);

const Bounds = z
  .array(z.union([z.number(), z.string().regex(/^-?\d{1,40}(\.\d{1,40})?$/), z.null()]))
  .length(2)
  .refine(
    ([lower, upper]) => Number(lower ?? -Infinity) <= Number(upper ?? Infinity),
    "The lower bound is above the upper.",
  );

export const OutliersStep = defineStep(
  "outliers",
  "Flag, drop or replace values strictly outside bounds.",
  {
    columns: ColumnNames.optional().describe(
      "Default: the numeric columns that are not ids or codes.",
    ),
    method: OutlierMethod.optional().describe("How the bounds are found. Default: `iqr`."),
    k: OutlierK.optional().describe("How far out the bounds lie. Default: 1.5 for `iqr`, else 3."),
    quantileMethod: QuantileMethod.optional().describe(
      "How `iqr` finds the quartiles. Default: `rank`.",
    ),
    bounds: byColumn(Bounds)
      .optional()
      .describe(
        "`[lower, upper]` for each column; null leaves a side open. Write a long number as a string.",
      ),
    action: z
      .enum(["flag", "drop", "cap", "mean", "median", "null"])
      .optional()
      .describe("Default: `flag`, which adds `<column>_outlier`."),
    replacements: byColumn(Scalar)
      .optional()
      .describe("The mean or median of each column, as a fitted recipe writes it in."),
    fittedOn: FittedOn,
  },
  (step) =>
    atMostOne(step, "bounds", "method") ??
    atMostOne(step, "bounds", "k") ??
    atMostOne(step, "bounds", "quantileMethod") ??
    (step.replacements && step.action !== "mean" && step.action !== "median"
      ? "replacements goes with the action mean or median."
      : undefined),
);
