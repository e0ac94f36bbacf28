import { z } from "zod";
import { ColumnNames } from "./base/common.ts";
import { Where } from "./base/where.ts";

export const CorrelationMethod = z.enum(["pearson", "spearman", "cramersV"]).meta({
  id: "CorrelationMethod",
  description:
    "`pearson` and `spearman` (average ranks for ties) take numbers; `cramersV` (uncorrected) takes categories.",
});
export type CorrelationMethod = z.infer<typeof CorrelationMethod>;

export const CorrelationsQuery = z.strictObject({
  where: Where,
  columns: ColumnNames.max(200)
    .optional()
    .describe("Default: the first 30 that suit the method, measures first."),
  method: CorrelationMethod.default("pearson"),
});
export type CorrelationsQuery = z.infer<typeof CorrelationsQuery>;

export const Correlations = z
  .object({
    method: CorrelationMethod,
    columns: z.array(z.string()),
    matrix: z.array(z.array(z.number().nullable())),
    omitted: z.int().describe("Columns that suit the method but did not fit the default matrix."),
  })
  .meta({
    id: "Correlations",
    description:
      "A symmetric matrix. Each pair uses the rows where both values are present and finite.",
    examples: [
      {
        method: "pearson",
        columns: ["weight", "age"],
        matrix: [
          [1, 0.909],
          [0.909, 1],
        ],
        omitted: 0,
      },
    ],
  });
export type Correlations = z.infer<typeof Correlations>;
