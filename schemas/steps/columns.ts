import { z } from "zod";
import { byColumn, ColumnName, ColumnNames } from "../base/common.ts";
import { defineStep, FittedOn, OnlyWhere } from "./define.ts";

export const SelectColumnsStep = defineStep(
  "selectColumns",
  "Keep the named columns, in this order.",
  {
    columns: ColumnNames.describe("The columns to keep."),
    optional: ColumnNames.optional().describe("Those of them that the table may lack."),
  },
);

export const RenameColumnsStep = defineStep(
  "renameColumns",
  "Rename columns, all at once, so two may swap.",
  {
    names: byColumn(ColumnName).describe("The new name for each old one."),
  },
);

const Target = ColumnName.describe("The result's column. An existing one is replaced in place.");

export const ConcatStep = defineStep(
  "concat",
  "Join columns into one of text. Missing values are skipped.",
  {
    columns: ColumnNames.describe("The columns to join, in this order. They are kept."),
    separator: z.string().optional().describe("Text between the values. Default: none."),
    as: Target,
  },
);

export const SplitStep = defineStep("split", "Split a column into several of text.", {
  column: ColumnName.describe("The column to split. It is kept, unless `into` names it."),
  separator: z.string().min(1).max(1000).describe("The text to split at, taken literally."),
  into: ColumnNames.max(100).describe(
    "The parts' columns. The last takes the rest; an absent part is missing.",
  ),
  fromEnd: z
    .boolean()
    .optional()
    .describe("Split from the end, so the first column takes the rest. Default: false."),
});

export const DeriveStep = defineStep("derive", "Compute a column from an expression.", {
  as: Target,
  expression: z.string().min(1).describe('Such as `age + 10` or `col("unit price") * 1.2`.'),
  where: OnlyWhere,
  fittedOn: FittedOn,
});
