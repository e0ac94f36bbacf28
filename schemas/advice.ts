import { z } from "zod";
import { ColumnName, ColumnNames, ColumnType, Paging, ValueCount } from "./base/common.ts";
import { Statistic } from "./base/statistics.ts";
import { SpellingMethod } from "./steps/merge-spellings.ts";

export const SuggestionLevel = z.enum(["conservative", "modeling", "training"]).meta({
  id: "SuggestionLevel",
  description:
    "`conservative` changes only what provably keeps its meaning. `modeling` also converts units, fills gaps, drops useless columns and flags outliers. `training` goes on until every column but the target is a number with no gap.",
});
export type SuggestionLevel = z.infer<typeof SuggestionLevel>;

export const SuggestionsQuery = z.strictObject({
  level: SuggestionLevel.default("conservative"),
  target: ColumnName.optional().describe(
    "The column to predict. It is never filled, merged or dropped; rows without it, and columns that give it away, are dropped.",
  ),
});

export const SpellingsQuery = Paging.extend({
  column: ColumnName.describe("A text column."),
  method: SpellingMethod.default("fingerprint"),
});
export type SpellingsQuery = z.infer<typeof SpellingsQuery>;

const Spelling = z
  .object({ value: z.string(), count: z.int() })
  .meta({ id: "Spelling", description: "A spelling and the number of rows that hold it." });
export type Spelling = z.infer<typeof Spelling>;

export const SpellingCluster = z
  .object({ canonical: z.string().describe("The commonest spelling."), values: z.array(Spelling) })
  .meta({ id: "SpellingCluster", description: "Spellings of one value, commonest first." });
export type SpellingCluster = z.infer<typeof SpellingCluster>;

export const SpellingsReport = z
  .object({ method: SpellingMethod, clusters: z.array(SpellingCluster), total: z.int() })
  .meta({
    id: "SpellingsReport",
    description: "One page of clusters, those with the most rows first.",
    examples: [
      {
        method: "fingerprint",
        clusters: [
          {
            canonical: "São Paulo",
            values: [
              { value: "São Paulo", count: 2 },
              { value: "sao paulo", count: 1 },
            ],
          },
        ],
        total: 1,
      },
    ],
  });
export type SpellingsReport = z.infer<typeof SpellingsReport>;

export const CompareQuery = z.strictObject({
  with: z
    .string()
    .min(1)
    .describe("The id of the later dataset. The one in the path is the baseline."),
  columns: ColumnNames.optional().describe(
    "Measure drift in these columns. Default: all that both have.",
  ),
});
export type CompareQuery = z.infer<typeof CompareQuery>;

const BeforeAndAfter = z.object({ before: Statistic, after: Statistic }).meta({
  id: "BeforeAndAfter",
  description: "A figure in the baseline and in the later dataset.",
});

const CategoryChange = z
  .object({ total: z.int(), values: z.array(ValueCount).describe("The 20 commonest.") })
  .meta({ id: "CategoryChange", description: "Values that only one of the two datasets holds." });
export type CategoryChange = z.infer<typeof CategoryChange>;

export const ColumnDrift = z
  .object({
    name: z.string(),
    missingFraction: BeforeAndAfter,
    distinct: BeforeAndAfter,
    mean: BeforeAndAfter.optional().describe("For numbers."),
    ks: Statistic.optional().describe(
      "For numbers, dates and times: the exact two-sample Kolmogorov-Smirnov distance.",
    ),
    psi: Statistic.describe("The population stability index of the present values."),
    drift: z
      .enum(["none", "moderate", "major"])
      .describe(
        "The verdict, from PSI beyond what chance gives and from the change in the missing share.",
      ),
    newCategories: CategoryChange.optional(),
    vanishedCategories: CategoryChange.optional(),
  })
  .meta({
    id: "ColumnDrift",
    description: "How a column that both datasets have differs between them.",
  });
export type ColumnDrift = z.infer<typeof ColumnDrift>;

export const Comparison = z
  .object({
    rowCount: BeforeAndAfter,
    added: z.array(z.string()).describe("Columns that only the later dataset has."),
    removed: z.array(z.string()).describe("Columns that only the baseline has."),
    retyped: z.array(
      z
        .object({ name: z.string(), before: ColumnType, after: ColumnType })
        .meta({ id: "RetypedColumn", description: "A column whose type changed." }),
    ),
    columns: z.array(ColumnDrift),
  })
  .meta({
    id: "Comparison",
    description: "Schema changes and drift, from a baseline to a later dataset.",
    examples: [
      {
        rowCount: { before: 100, after: 100 },
        added: ["region"],
        removed: [],
        retyped: [],
        columns: [
          {
            name: "age",
            missingFraction: { before: 0, after: 0.02 },
            distinct: { before: 48, after: 51 },
            mean: { before: 41.2, after: 41.9 },
            ks: 0.06,
            psi: 0.04,
            drift: "none",
          },
        ],
      },
    ],
  });
export type Comparison = z.infer<typeof Comparison>;
