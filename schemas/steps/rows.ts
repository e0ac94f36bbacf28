import { z } from "zod";
import { ColumnName, ColumnNames, Scalar } from "../base/common.ts";
import { defineStep, exactlyOne, FittedOn } from "./define.ts";

export const FilterStep = defineStep("filter", "Keep the rows for which an expression is true.", {
  expression: z
    .string()
    .min(1)
    .describe("Such as `age > 40 && !isMissing(income)`. Missing counts as false."),
  fittedOn: FittedOn,
});

const SortKey = z.strictObject({
  column: ColumnName.describe("The column to sort by."),
  descending: z.boolean().optional().describe("Largest first. Default: false."),
  missing: z
    .enum(["first", "last"])
    .optional()
    .describe("Where missing values go. Default: `last`."),
});

export const SortStep = defineStep("sort", "Sort the rows. Equal rows keep their order.", {
  by: z.array(SortKey).min(1).describe("The keys, the most significant first."),
});

const Fraction = z.number().min(0).max(1);

const Stratum = z.strictObject({
  value: Scalar.describe("A value of the `by` column; null for missing."),
  fraction: Fraction.describe("The chance that a row with this value stays."),
});

export const SampleStep = defineStep(
  "sample",
  "Keep a random sample of the rows, in their order. A seed gives the same rows on every engine.",
  {
    fraction: Fraction.optional().describe("The chance that each row stays."),
    size: z
      .int()
      .min(0)
      .max(10_000_000)
      .optional()
      .describe("Keep exactly this many rows, or all if there are fewer."),
    by: ColumnName.optional().describe(
      "The column whose values are the strata. Goes with `fractions`.",
    ),
    fractions: z
      .array(Stratum)
      .min(1)
      .optional()
      .describe("A chance for each stratum. Unlisted strata are dropped."),
    seed: z.int().optional().describe("Another seed gives another sample. Default: 0."),
    invert: z
      .boolean()
      .optional()
      .describe("Keep exactly the rows that the sample leaves out, as a test set. Default: false."),
  },
  (step) =>
    exactlyOne(step, "fraction", "size", "fractions") ??
    ((step.by === undefined) === (step.fractions === undefined)
      ? undefined
      : "by and fractions go together."),
);

const DatasetId = z.string().min(1).max(100);

const JoinKey = z.strictObject({
  left: ColumnName.describe("A column of this table."),
  right: ColumnName.describe("The column of the other dataset that must equal it."),
});

export const JoinStep = defineStep(
  "join",
  "Add the columns of another dataset, but for its keys, by matching rows.",
  {
    dataset: DatasetId.describe("The id of the other (right) dataset."),
    on: z.array(JoinKey).min(1).describe("The keys. A missing key matches nothing."),
    how: z
      .enum(["inner", "left", "right", "full", "semi", "anti"])
      .optional()
      .describe(
        "Default: `inner`. `semi` and `anti` add no columns, and keep the rows with and without a match.",
      ),
    columns: ColumnNames.optional().describe(
      "The other dataset's columns to add. Default: all but its keys.",
    ),
    suffix: z
      .string()
      .min(1)
      .max(100)
      .optional()
      .describe("Added to a right name that is taken. Default: `_right`."),
    fittedOn: FittedOn,
  },
);

export const UnionStep = defineStep(
  "union",
  "Append the rows of other datasets, matching columns by name.",
  {
    datasets: z
      .array(DatasetId)
      .min(1)
      .max(100)
      .describe("The ids of the datasets to append, in this order."),
  },
);
