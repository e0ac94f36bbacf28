import { z } from "zod";
import { ColumnName, ColumnNames, Scalar } from "../base/common.ts";
import { MatchModel } from "../base/match-model.ts";
import { atMostOne, defineStep, FittedOn } from "./define.ts";

const MaxPairs = z
  .int()
  .min(1)
  .max(2_000_000_000)
  .optional()
  .describe("The most pairs of rows to compare. Default: 300,000, and 6 more for each row.");

/** The options that the step shares with the report. */
export const MATCH_OPTIONS = {
  columns: ColumnNames.optional().describe("Compare only these columns."),
  ignore: ColumnNames.optional().describe("Compare all but these columns."),
  across: ColumnName.optional().describe(
    "A column that tells lists apart. Rows of one list never match, and a row matches at most one of each other list.",
  ),
  threshold: z
    .number()
    .gt(0)
    .lt(1)
    .optional()
    .describe("The probability from which two rows match. Default: 0.5."),
  maxPairs: MaxPairs,
};

const RowPairs = z.array(z.array(z.int().min(1)).length(2)).max(10_000);

export const MatchRecordsStep = defineStep(
  "matchRecords",
  "Find rows that are probably one thing, and label, drop or merge them.",
  {
    ...MATCH_OPTIONS,
    same: RowPairs.optional().describe("Pairs of the parent's row numbers that are one thing."),
    different: RowPairs.optional().describe("Pairs of the parent's row numbers that are not."),
    action: z
      .enum(["label", "keepFirst", "merge"])
      .optional()
      .describe(
        "`label` (default) adds the cluster's first row number; `keepFirst` keeps only that row; `merge` also gives it each column's commonest value.",
      ),
    as: ColumnName.optional().describe("The label's column. Default: `cluster`."),
    model: MatchModel.optional().describe("The weights, as a fitted recipe writes them in."),
    fittedOn: FittedOn,
  },
  (step) =>
    atMostOne(step, "columns", "ignore") ??
    (step.as !== undefined && (step.action ?? "label") !== "label"
      ? "as goes only with the action label."
      : undefined),
);

const FuzzyKey = z.strictObject({
  left: ColumnName.describe("A column of this table."),
  right: ColumnName.describe("The column of the other dataset that should resemble it."),
});

export const FuzzyJoinStep = defineStep(
  "fuzzyJoin",
  "Add the columns of the most similar row of another dataset, and a `match_score`.",
  {
    dataset: z.string().min(1).max(100).describe("The id of the other (right) dataset."),
    on: z.array(FuzzyKey).min(1).max(10).describe("The keys."),
    how: z
      .enum(["left", "inner"])
      .optional()
      .describe("Default: `left`. `inner` drops the rows without a match."),
    columns: ColumnNames.optional().describe(
      "The other dataset's columns to add beside its keys. Default: all.",
    ),
    suffix: z
      .string()
      .min(1)
      .max(100)
      .optional()
      .describe("Added to a right name that is taken. Default: `_right`."),
    threshold: z
      .number()
      .gt(0)
      .max(1)
      .optional()
      .describe("The least `match_score` of a match. Default: 0.6."),
    maxPairs: MaxPairs,
    fittedOn: FittedOn,
  },
);

const GivenDependency = z.strictObject({
  from: ColumnNames.max(10).describe("The columns whose values make a group."),
  to: ColumnName.describe("The column that has one value in each group."),
});

const GroupValue = z.strictObject({
  key: z.array(Scalar).min(1).max(10).describe("The group: its values of the `from` columns."),
  value: Scalar.describe("The value to put."),
  replaces: z
    .array(Scalar)
    .optional()
    .describe("The wrong values that it replaces. Default: every other value, and gaps."),
});

const Repair = GivenDependency.extend({
  values: z.array(GroupValue).describe("What each group holds."),
});
export type Repair = z.infer<typeof Repair>;

export const RepairStep = defineStep(
  "repair",
  "Fix cells that the other columns contradict, such as a misspelt city beside its postcode.",
  {
    columns: ColumnNames.optional().describe("The columns that may change. Default: all."),
    dependencies: z
      .array(GivenDependency)
      .min(1)
      .max(200)
      .optional()
      .describe(
        "Each group takes its commonest value, which also fills its gaps; a tie stays. Default: find dependencies, and change a cell only on strong evidence.",
      ),
    repairs: z
      .array(Repair)
      .optional()
      .describe("The values to put, in order, as a fitted recipe writes them in."),
    fittedOn: FittedOn,
  },
  (step) => atMostOne(step, "dependencies", "repairs") ?? atMostOne(step, "columns", "repairs"),
);

export const MATCHING_STEPS = [MatchRecordsStep, FuzzyJoinStep, RepairStep] as const;
