// Steps that make new rows, or look across them.
import { z } from "zod";
import { AggregateFunction, AggregateRequest } from "../base/aggregates.ts";
import { ColumnName, ColumnNames, Scalar } from "../base/common.ts";
import { atMostOne, defineStep, exactlyOne, FittedOn } from "./define.ts";
import { SortStep } from "./rows.ts";

export const UnpivotStep = defineStep(
  "unpivot",
  "Make a wide table long: each cell of some columns becomes a row with the column's name and the value.",
  {
    columns: ColumnNames.optional().describe("The columns to turn into rows, in this order."),
    keep: z
      .array(ColumnName)
      .optional()
      .describe("The columns that stay. All the others are turned into rows."),
    namesTo: ColumnName.optional().describe("The new column of names. Default: `name`."),
    valuesTo: ColumnName.optional().describe("The new column of values. Default: `value`."),
    dropMissing: z.boolean().optional().describe("Make no row of a gap. Default: false."),
  },
  (step) => exactlyOne(step, "columns", "keep"),
);

export const PivotStep = defineStep(
  "pivot",
  "Make a long table wide: a row for each group, and a column for each value of `namesFrom`.",
  {
    by: z
      .array(ColumnName)
      .optional()
      .describe("The columns that tell the new rows apart. Default: all the others."),
    namesFrom: ColumnName.describe("The column whose values name the new columns."),
    valuesFrom: ColumnName.optional().describe(
      "The column whose values fill them. `count` works without it.",
    ),
    fn: AggregateFunction.optional().describe(
      "How several values for one cell become one. Without it they are an error.",
    ),
    names: z
      .array(Scalar)
      .optional()
      .describe("The values that become columns, in order, as a fitted recipe writes them in."),
    fittedOn: FittedOn,
  },
  ({ valuesFrom, fn }) =>
    valuesFrom === undefined && fn !== "count" ? "Only count works without valuesFrom." : undefined,
);

export const AggregateStep = defineStep(
  "aggregate",
  "Make one row of figures for each group. Groups come in ascending order, with a missing key last.",
  {
    groupBy: AggregateRequest.shape.groupBy,
    aggregates: AggregateRequest.shape.aggregates.describe("The figures, a column each."),
    fittedOn: FittedOn,
  },
);

export const ExplodeStep = defineStep(
  "explode",
  "Make a row of each item in a column of lists. Items are trimmed, and a gap keeps its row.",
  {
    column: ColumnName.describe("The column of lists."),
    separator: z
      .string()
      .min(1)
      .max(1000)
      .optional()
      .describe("The text between items, taken literally. Without it, each value is a JSON array."),
    type: z
      .enum(["text", "integer", "float", "boolean", "json"])
      .optional()
      .describe("The type of a JSON array's items, as a fitted recipe writes it in."),
  },
  (step) => atMostOne(step, "separator", "type"),
);

const RANKINGS = ["rowNumber", "rank", "denseRank"] as const;
const SHIFTS = ["lag", "lead"] as const;

const isOneOf = (words: readonly string[], word: string): boolean => words.includes(word);

export const WindowStep = defineStep(
  "window",
  "Compute a column from the other rows of each row's group. The table keeps its order.",
  {
    as: ColumnName.describe("The result's column. An existing one is replaced in place."),
    fn: z
      .enum([...RANKINGS, ...SHIFTS, "cumSum", ...AggregateFunction.options])
      .describe("A ranking, a neighbour's value, a running sum, or an aggregate."),
    column: ColumnName.optional().describe("The values. Rankings and `count` work without it."),
    by: z.array(ColumnName).optional().describe("The groups. Default: the whole table."),
    orderBy: SortStep.shape.by
      .optional()
      .describe("The order within a group. Ties keep row order, which is also the default."),
    rows: z
      .int()
      .min(1)
      .max(1_000_000)
      .optional()
      .describe("Aggregate this many rows, up to and with each one. Default: the whole group."),
    offset: z
      .int()
      .min(1)
      .max(1_000_000)
      .optional()
      .describe("How many rows `lag` looks back, or `lead` ahead. Default: 1."),
    fittedOn: FittedOn,
  },
  ({ fn, column, rows, offset, orderBy }) => {
    if (rows !== undefined && !isOneOf(AggregateFunction.options, fn))
      return `rows goes with an aggregate, not with ${fn}.`;
    if (offset !== undefined && !isOneOf(SHIFTS, fn)) return "offset goes with lag or lead.";
    if (isOneOf(RANKINGS, fn))
      return column !== undefined && orderBy
        ? `${fn} takes column or orderBy, not both.`
        : undefined;
    return column === undefined && fn !== "count" ? `${fn} needs a column.` : undefined;
  },
);
