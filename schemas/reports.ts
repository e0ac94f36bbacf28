import { z } from "zod";
import { Cell, ColumnName, ColumnNames, Paging, Row } from "./base/common.ts";
import { ExactNumber, OutlierK, OutlierMethod, QuantileMethod } from "./base/statistics.ts";
import { Where } from "./base/where.ts";

export const DuplicatesQuery = Paging.extend({
  where: Where,
  columns: ColumnNames.optional().describe("Compare only these columns."),
  ignore: ColumnNames.optional().describe("Compare all but these columns."),
  idColumn: ColumnName.optional().describe("Also look for one id on rows that differ."),
}).refine((query) => !(query.columns && query.ignore), {
  path: ["ignore"],
  message: "Give columns or ignore, not both.",
});
export type DuplicatesQuery = z.infer<typeof DuplicatesQuery>;

export const DuplicateGroup = z
  .object({ count: z.int(), rowNumbers: z.array(z.int()).describe("The first 100."), values: Row })
  .meta({ id: "DuplicateGroup", description: "Rows that are equal in the compared columns." });
export type DuplicateGroup = z.infer<typeof DuplicateGroup>;

export const IdReport = z
  .object({
    count: z.int().describe("Rows that have an id."),
    distinct: z.int(),
    conflictCount: z.int(),
    conflicts: z.array(Cell).describe("One page of the ids that stand on rows that differ."),
  })
  .meta({ id: "IdReport", description: "How well a column identifies the rows." });
export type IdReport = z.infer<typeof IdReport>;

export const DuplicatesReport = z
  .object({
    rowCount: z.int(),
    distinctRows: z.int(),
    duplicateRows: z.int().describe("The surplus: rows that dropping duplicates would remove."),
    groupCount: z.int(),
    groups: z.array(DuplicateGroup).describe("One page, in the order of their first rows."),
    id: IdReport.optional(),
  })
  .meta({
    id: "DuplicatesReport",
    description: "Repeated rows. Missing equals missing.",
    examples: [
      {
        rowCount: 7,
        distinctRows: 6,
        duplicateRows: 1,
        groupCount: 1,
        groups: [{ count: 2, rowNumbers: [3, 6], values: { id: 3, weight: 124.1 } }],
      },
    ],
  });
export type DuplicatesReport = z.infer<typeof DuplicatesReport>;

export const MissingQuery = Paging.extend({ where: Where });

export const MissingReport = z
  .object({
    columns: z.array(
      z
        .object({ name: z.string(), missing: z.int(), fraction: z.number() })
        .meta({ id: "ColumnGaps", description: "The missing values of one column." }),
    ),
    rows: z.array(
      z
        .object({ rowNumber: z.int(), missing: z.int() })
        .meta({ id: "RowGaps", description: "The missing values of one row." }),
    ),
    total: z.int().describe("Rows with a gap, on all pages."),
  })
  .meta({
    id: "MissingReport",
    description: "Missing values by column, and one page of the rows that have any.",
    examples: [
      {
        columns: [{ name: "age", missing: 1, fraction: 0.25 }],
        rows: [{ rowNumber: 3, missing: 1 }],
        total: 1,
      },
    ],
  });
export type MissingReport = z.infer<typeof MissingReport>;

export const OutliersQuery = Paging.extend({
  where: Where,
  columns: ColumnNames.optional().describe(
    "Default: the numeric columns that are not ids or codes.",
  ),
  method: OutlierMethod.default("iqr"),
  k: OutlierK.optional(),
  quantileMethod: QuantileMethod.default("rank"),
});
export type OutliersQuery = z.infer<typeof OutliersQuery>;

export const ColumnOutliers = z
  .object({
    name: z.string(),
    lower: ExactNumber,
    upper: ExactNumber,
    count: z.int(),
    values: z.array(
      z
        .object({ rowNumber: z.int(), value: Cell })
        .meta({ id: "RowValue", description: "A value and its row." }),
    ),
  })
  .meta({
    id: "ColumnOutliers",
    description: "A column's bounds, and one page of the finite values outside them.",
  });
export type ColumnOutliers = z.infer<typeof ColumnOutliers>;

export const OutliersReport = z
  .object({ method: OutlierMethod, k: z.number(), columns: z.array(ColumnOutliers) })
  .meta({
    id: "OutliersReport",
    description: "Outliers by column.",
    examples: [
      {
        method: "iqr",
        k: 1.5,
        columns: [
          { name: "age", lower: -11, upper: 93, count: 1, values: [{ rowNumber: 3, value: 99 }] },
        ],
      },
    ],
  });
export type OutliersReport = z.infer<typeof OutliersReport>;

export const QuantilesQuery = z.strictObject({
  where: Where,
  columns: ColumnNames.optional().describe("Default: every numeric column."),
  p: z
    .array(z.number().min(0).max(1))
    .min(1)
    .max(1001)
    .default([0.25, 0.5, 0.75])
    .describe("The probabilities."),
  quantileMethod: QuantileMethod.default("rank"),
  relativeError: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("The error allowed. The exact answer meets any."),
});
export type QuantilesQuery = z.infer<typeof QuantilesQuery>;

export const QuantilesReport = z
  .object({
    p: z.array(z.number()),
    columns: z.array(
      z
        .object({ name: z.string(), values: z.array(ExactNumber) })
        .meta({ id: "ColumnQuantiles", description: "One value for each probability." }),
    ),
  })
  .meta({
    id: "QuantilesReport",
    description: "Exact quantiles by column.",
    examples: [{ p: [0.25, 0.75], columns: [{ name: "age", values: [28, 54] }] }],
  });
export type QuantilesReport = z.infer<typeof QuantilesReport>;
