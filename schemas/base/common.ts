import { z } from "zod";
import { MAX_ISSUES, parseFirstIssues } from "./issues.ts";

export const ColumnType = z
  .enum([
    "boolean",
    "integer",
    "float",
    "decimal",
    "text",
    "date",
    "time",
    "timestamp",
    "timestamptz",
    "json",
  ])
  .meta({ id: "ColumnType", description: "The type that every value of a column has." });
export type ColumnType = z.infer<typeof ColumnType>;

export const Column = z
  .object({
    name: z.string(),
    type: ColumnType,
    scale: z.int().optional().describe("Digits after the point, for a decimal."),
  })
  .meta({ id: "Column", description: "A column's name and type." });
export type Column = z.infer<typeof Column>;

export const EngineName = z
  .enum(["duckdb", "spark"])
  .meta({ id: "EngineName", description: "What runs the queries." });
export type EngineName = z.infer<typeof EngineName>;

export const Scalar = z.union([z.string(), z.number(), z.boolean(), z.null()]);
export type Scalar = z.infer<typeof Scalar>;

export const Cell = z
  .unknown()
  .describe(
    "A value. Missing is null; dates and times are ISO 8601; infinities, and numbers that a double cannot carry, are strings.",
  );

export const Row = z
  .record(z.string(), Cell)
  .meta({ id: "Row", description: "Values by column name." });
export type Row = z.infer<typeof Row>;

export const ValueCount = z
  .object({
    value: Cell,
    count: z.int(),
    shortened: z
      .literal(true)
      .optional()
      .describe(
        "In a profile, set where `value` is only the start of one of over 2,000 characters.",
      ),
  })
  .meta({ id: "ValueCount", description: "A value and the number of rows that hold it." });
export type ValueCount = z.infer<typeof ValueCount>;

export const RowPage = z
  .object({ rows: z.array(Row), total: z.int().describe("Rows on all pages.") })
  .meta({
    id: "RowPage",
    description: "One page of rows.",
    examples: [{ rows: [{ id: 1, weight: 143.5, gender: null }], total: 7 }],
  });
export type RowPage = z.infer<typeof RowPage>;

export const ColumnName = z.string().min(1).max(1000);
export const ColumnNames = z.array(ColumnName).min(1);

export const Paging = z.strictObject({
  offset: z.int().min(0).default(0).describe("Items to skip."),
  limit: z.int().min(0).max(10_000).default(100).describe("Most items to return."),
});
export type Paging = z.infer<typeof Paging>;

export const IdParams = z.object({ id: z.string().describe("The id that the service gave.") });

/** An object keyed by column name. `z.record` would silently drop a column called `__proto__`. */
export function byColumn<Value extends z.ZodType>(
  value: Value,
): z.ZodType<Record<string, z.infer<Value>>> {
  const { $schema: _dialect, ...valueSchema } = z.toJSONSchema(value, { io: "input" });
  return z
    .unknown()
    .superRefine((input, context) => {
      if (typeof input !== "object" || input === null || Array.isArray(input)) {
        return context.addIssue({ code: "invalid_type", expected: "object", input });
      }
      for (const [name, entry] of Object.entries(input)) {
        if (context.issues.length >= MAX_ISSUES) break;
        for (const issue of parseFirstIssues(value, entry).issues) {
          context.addIssue({ code: "custom", message: issue.message, path: [name, ...issue.path] });
        }
      }
    })
    .meta({ type: "object", additionalProperties: valueSchema }) as z.ZodType<
    Record<string, z.infer<Value>>
  >;
}
