import { z } from "zod";
import { Cell, ColumnName, Paging, Row, ValueCount } from "./base/common.ts";
import { Where } from "./base/where.ts";

export const RowsQuery = Paging.extend({
  where: Where,
  rowNumbers: z
    .array(z.int().min(1))
    .min(1)
    .max(1000)
    .optional()
    .describe("Only the rows with these numbers, as reports and changes give them."),
  sort: ColumnName.optional().describe(
    "The column to sort by. Equal rows keep their order, and missing values come last.",
  ),
  descending: z
    .boolean()
    .optional()
    .describe("Largest first; without `sort`, the last row first. Default: false."),
});
export type RowsQuery = z.infer<typeof RowsQuery>;

export const NumberedRowPage = z
  .object({
    rows: z.array(Row),
    rowNumbers: z.array(z.int()).describe("Each row's number in the dataset, from 1."),
    total: z.int().describe("Rows on all pages."),
  })
  .meta({
    id: "NumberedRowPage",
    description: "One page of a dataset's rows.",
    examples: [{ rows: [{ id: 3, weight: 143.5, gender: null }], rowNumbers: [3], total: 7 }],
  });
export type NumberedRowPage = z.infer<typeof NumberedRowPage>;

export const FrequenciesQuery = Paging.extend({
  column: ColumnName.describe("The column to count."),
  where: Where,
});
export type FrequenciesQuery = z.infer<typeof FrequenciesQuery>;

export const FrequenciesReport = z
  .object({
    values: z.array(ValueCount),
    total: z.int().describe("Distinct values on all pages."),
    missing: z.int().describe("Rows without a value, which `values` leaves out."),
  })
  .meta({
    id: "FrequenciesReport",
    description: "One page of a column's values: commonest first, ties by value.",
    examples: [{ values: [{ value: "M", count: 4 }], total: 2, missing: 0 }],
  });
export type FrequenciesReport = z.infer<typeof FrequenciesReport>;

export const HistogramQuery = z
  .strictObject({
    column: ColumnName.describe("A column of numbers, dates, times or (with `edges`) text."),
    bins: z.int().min(1).optional().describe("How many equal bins span the values. Default: 20."),
    edges: z
      .array(z.string())
      .min(2)
      .optional()
      .describe("The bins' edges, ascending, in the column's type."),
    where: Where,
  })
  .refine((query) => !(query.bins && query.edges), {
    path: ["edges"],
    message: "Give bins or edges, not both.",
  });
export type HistogramQuery = z.infer<typeof HistogramQuery>;

export const HistogramReport = z
  .object({
    edges: z.array(Cell),
    counts: z.array(z.int()),
    below: z.int().describe("Values before the first edge."),
    above: z.int().describe("Values after the last edge."),
  })
  .meta({
    id: "HistogramReport",
    description: "Counts in bins `[a, b)`, the last one closed.",
    examples: [{ edges: [0, 25, 50], counts: [25, 26], below: 0, above: 0 }],
  });
export type HistogramReport = z.infer<typeof HistogramReport>;
