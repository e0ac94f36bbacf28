import { z } from "zod";
import { Cell, ColumnName, ColumnNames, ColumnType, Scalar } from "./base/common.ts";
import { ExactNumber } from "./base/statistics.ts";
import { exactlyOne } from "./steps/define.ts";

const note = z.string().max(10_000).optional().describe("Why the rule is there. It has no effect.");
const mostly = z
  .number()
  .min(0)
  .max(1)
  .optional()
  .describe("The share of checked rows that must pass. Default: 1.");
const onColumn = { column: ColumnName, mostly, note };

function checkBounds(
  { min, max }: { min?: number | string; max?: number | string },
  context: z.RefinementCtx,
): void {
  if (min === undefined && max === undefined)
    context.addIssue({ code: "custom", message: "Give min, max or both." });
  if (typeof min === "number" && typeof max === "number" && min > max) {
    context.addIssue({ code: "custom", message: "min is above max." });
  }
}

const NotMissingRule = z.strictObject({ check: z.literal("notMissing"), ...onColumn }).meta({
  id: "NotMissingRule",
  description: "The value is present. No other check fails on a missing value.",
});

const UniqueRule = z
  .strictObject({
    check: z.literal("unique"),
    ...onColumn,
    column: ColumnName.optional(),
    columns: ColumnNames.optional().describe("A key of several columns."),
  })
  .superRefine((rule, context) => {
    const message = exactlyOne(rule, "column", "columns");
    if (message) context.addIssue({ code: "custom", message });
  })
  .meta({
    id: "UniqueRule",
    description: "No other row has the value. Every row of a repeated value fails.",
  });

const Bound = z.union([z.number(), z.string()]).optional();

const RangeRule = z
  .strictObject({ check: z.literal("range"), ...onColumn, min: Bound, max: Bound })
  .superRefine(checkBounds)
  .meta({
    id: "RangeRule",
    description: "The number, date, time or text lies from `min` to `max`, both included.",
  });

const OneOfRule = z
  .strictObject({
    check: z.literal("oneOf"),
    ...onColumn,
    values: z.array(Scalar).min(1).max(10_000),
  })
  .meta({ id: "OneOfRule", description: "The value is one of `values`." });

const PatternRule = z
  .strictObject({ check: z.literal("pattern"), ...onColumn, pattern: z.string().min(1).max(1000) })
  .meta({
    id: "PatternRule",
    description: "The whole value, as text, matches the regular expression.",
  });

const TypeRule = z
  .strictObject({ check: z.literal("type"), ...onColumn, type: ColumnType.exclude(["json"]) })
  .meta({
    id: "TypeRule",
    description: "The value has the type, or is plainly written as a value of it.",
  });

const ExpressionRule = z
  .strictObject({
    check: z.literal("expression"),
    expression: z.string().min(1).max(10_000),
    ...onColumn,
    column: ColumnName.optional().describe("The column whose values are shown as examples."),
  })
  .meta({ id: "ExpressionRule", description: "The expression is not false for the row." });

const ReferencesRule = z
  .strictObject({
    check: z.literal("references"),
    ...onColumn,
    dataset: z.string().min(1).describe("The id of the dataset that holds the keys."),
    datasetColumn: ColumnName.optional().describe(
      "Its column of keys. Default: the same name as `column`.",
    ),
  })
  .meta({ id: "ReferencesRule", description: "The value occurs in a column of another dataset." });

const StatisticRule = z
  .strictObject({
    check: z.literal("statistic"),
    column: ColumnName.optional().describe("Needed for all but `rowCount`."),
    statistic: z.enum([
      "rowCount",
      "count",
      "missing",
      "missingFraction",
      "distinct",
      "min",
      "max",
      "sum",
      "mean",
      "median",
      "q1",
      "q3",
      "stddev",
      "variance",
      "skewness",
      "kurtosis",
    ]),
    min: Bound,
    max: Bound,
    note,
  })
  .superRefine(checkBounds)
  .refine(
    (rule) => rule.statistic === "rowCount" || rule.column !== undefined,
    "Give the statistic's column.",
  )
  .meta({
    id: "StatisticRule",
    description:
      "A statistic, as the profile defines it, lies from `min` to `max`. The statistics `min` and `max` also take dates and times.",
  });

export const Rule = z
  .discriminatedUnion("check", [
    NotMissingRule,
    UniqueRule,
    RangeRule,
    OneOfRule,
    PatternRule,
    TypeRule,
    ExpressionRule,
    ReferencesRule,
    StatisticRule,
  ])
  .meta({ id: "Rule", description: "One expectation, named by `check`." });
export type Rule = z.infer<typeof Rule>;
export type RuleOf<Check extends Rule["check"]> = Extract<Rule, { check: Check }>;

export const RuleSet = z.strictObject({ rules: z.array(Rule).max(50_000) }).meta({
  id: "RuleSet",
  description: "What a dataset is expected to hold.",
  examples: [
    {
      rules: [
        { check: "unique", column: "id" },
        { check: "range", column: "age", min: 0, max: 120, mostly: 0.99 },
      ],
    },
  ],
});
export type RuleSet = z.infer<typeof RuleSet>;

export const RulesQuery = z.strictObject({});

export const RuleResult = z
  .object({
    check: z.string(),
    column: z.string().optional(),
    passed: z.boolean(),
    checked: z.int().describe("Rows that the rule applies to. A statistic counts as one."),
    failures: z.int(),
    rowNumbers: z.array(z.int()).describe("One page of the failing rows."),
    examples: z.array(Cell).describe("Up to five different values from that page."),
    observed: ExactNumber.optional().describe("The value of a statistic."),
  })
  .meta({ id: "RuleResult", description: "How one rule fared." });
export type RuleResult = z.infer<typeof RuleResult>;

export const Validation = z.object({ passed: z.boolean(), results: z.array(RuleResult) }).meta({
  id: "Validation",
  description: "One result for each rule, in their order.",
  examples: [
    {
      passed: false,
      results: [
        {
          check: "range",
          column: "age",
          passed: false,
          checked: 5,
          failures: 1,
          rowNumbers: [5],
          examples: [154],
        },
      ],
    },
  ],
});
export type Validation = z.infer<typeof Validation>;
