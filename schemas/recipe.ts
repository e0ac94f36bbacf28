import { z } from "zod";
import { byColumn, Cell, Column, ColumnName, Paging, Row } from "./base/common.ts";
import { Dataset } from "./dataset.ts";
import * as cleaning from "./steps/cleaning.ts";
import * as columns from "./steps/columns.ts";
import { MATCHING_STEPS } from "./steps/matching.ts";
import { MergeSpellingsStep } from "./steps/merge-spellings.ts";
import { ParseNumberStep } from "./steps/parse-number.ts";
import * as rows from "./steps/rows.ts";
import { SHAPING_STEPS } from "./steps/shaping.ts";
import * as values from "./steps/values.ts";

export const Step = z
  .discriminatedUnion("op", [
    cleaning.DropDuplicatesStep,
    cleaning.AddIdStep,
    cleaning.DropMissingStep,
    cleaning.DropSparseColumnsStep,
    cleaning.DropColumnsStep,
    cleaning.FillMissingStep,
    cleaning.FlagMissingStep,
    cleaning.OutliersStep,
    columns.SelectColumnsStep,
    columns.RenameColumnsStep,
    columns.ConcatStep,
    columns.SplitStep,
    columns.DeriveStep,
    values.ReplaceStep,
    values.ReplaceTextStep,
    values.CleanTextStep,
    values.CastStep,
    values.ParseDateStep,
    ParseNumberStep,
    values.FormatDateStep,
    rows.FilterStep,
    rows.SortStep,
    rows.SampleStep,
    rows.JoinStep,
    rows.UnionStep,
    MergeSpellingsStep,
    ...SHAPING_STEPS,
    ...MATCHING_STEPS,
  ])
  .meta({ id: "Step", description: "One operation, named by `op`." });
export type Step = z.infer<typeof Step>;
export type StepOf<Op extends Step["op"]> = Extract<Step, { op: Op }>;

export const Recipe = z
  .strictObject({
    steps: z.array(Step),
    columnMap: byColumn(ColumnName)
      .optional()
      .describe(
        "For a name in the recipe, the name in this file. These columns are renamed before the first step.",
      ),
  })
  .meta({
    id: "Recipe",
    description: "Steps that run in order, each on the last one's result, all or nothing.",
    examples: [
      {
        steps: [
          { op: "dropDuplicates" },
          { op: "fillMissing", strategy: "median" },
          { op: "outliers", action: "cap" },
        ],
      },
    ],
  });
export type Recipe = z.infer<typeof Recipe>;

export const AuditEntry = z
  .object({
    op: z.string(),
    rowsBefore: z.int(),
    rowsAfter: z.int(),
    rowsDropped: z.int(),
    cellsChanged: z
      .int()
      .describe("Cells of existing columns, in rows that stay, whose value is not what it was."),
    rowsAdded: z
      .int()
      .optional()
      .describe(
        "join, union, unpivot, explode: rows that came from another dataset alone, and further copies of multiplied rows.",
      ),
    rowsMerged: z
      .int()
      .optional()
      .describe("pivot, aggregate: rows that went into a group's row, beyond the first of each."),
    unseen: z
      .int()
      .optional()
      .describe(
        "encode, pivot: cells whose value was not among those that the step was fitted on.",
      ),
    unmatchedRows: z.int().optional().describe("join: rows of this table that found no match."),
    unmatchedRightRows: z
      .int()
      .optional()
      .describe("join: rows of the other dataset that found no match."),
    multipliedRows: z
      .int()
      .optional()
      .describe("join: rows of this table that came out more than once."),
  })
  .meta({ id: "AuditEntry", description: "What one step did." });
export type AuditEntry = z.infer<typeof AuditEntry>;

export const Change = z
  .object({
    step: z.int().describe("The step that did it, from 0."),
    rowNumber: z
      .int()
      .nullable()
      .describe("The row in the parent; null for one that a union, join, pivot or aggregate made."),
    kind: z.enum(["changed", "dropped"]),
    column: z.string().optional().describe("The column's name at that step."),
    parentColumn: z
      .string()
      .nullable()
      .optional()
      .describe("Its name in the parent; null for one that a step added."),
    before: Cell.optional(),
    after: Cell.optional(),
  })
  .meta({
    id: "Change",
    description: "A cell that a step changed, or a row that it dropped.",
    examples: [
      {
        step: 1,
        rowNumber: 7,
        kind: "changed",
        column: "age",
        parentColumn: "age",
        before: null,
        after: 42,
      },
    ],
  });
export type Change = z.infer<typeof Change>;

export const ChangesQuery = Paging.extend({
  step: z.int().min(0).optional().describe("Only this step's changes."),
});
export type ChangesQuery = z.infer<typeof ChangesQuery>;

export const ChangePage = z
  .object({ changes: z.array(Change), total: z.int().describe("Changes on all pages.") })
  .meta({ id: "ChangePage", description: "One page of changes, by step, then row, then column." });
export type ChangePage = z.infer<typeof ChangePage>;

export const Ancestor = Dataset.pick({ id: true, name: true, createdAt: true, rowCount: true })
  .extend({
    deleted: z.boolean().describe("Whether this dataset has since been deleted."),
    recipe: Recipe,
    fittedRecipe: Recipe,
    audit: z.array(AuditEntry),
  })
  .meta({
    id: "Ancestor",
    description: "A dataset, and the recipe that made the next one in the line from it.",
  });

export const Lineage = z.object({ parents: z.array(Ancestor), total: z.int() }).meta({
  id: "Lineage",
  description: "The datasets that one descends from: its parent first, the upload last.",
});
export type Lineage = z.infer<typeof Lineage>;

export const CleanQuery = Paging.extend({
  dryRun: z
    .boolean()
    .default(false)
    .describe("Store nothing, and answer with a page of the rows it would give."),
  name: z
    .string()
    .min(1)
    .max(255)
    .optional()
    .describe("The new dataset's name. Default: its parent's."),
  temporary: z
    .boolean()
    .default(false)
    .describe("Leave the new dataset out of the list, and delete it after an hour."),
  changedOnly: z
    .boolean()
    .default(false)
    .describe("In a dry run, page through only the parent's rows with a changed cell."),
});
export type DryRunQuery = Paging & { changedOnly: boolean };

export const CleanResult = z
  .object({ dataset: Dataset, audit: z.array(AuditEntry), fittedRecipe: Recipe })
  .meta({
    id: "CleanResult",
    description: "The new dataset, what each step did, and the recipe with all it learned.",
  });
export type CleanResult = z.infer<typeof CleanResult>;

export const DryRunResult = z
  .object({
    audit: z.array(AuditEntry),
    fittedRecipe: Recipe,
    columns: z.array(Column),
    rows: z.array(Row),
    total: z.int().describe("Rows on all pages."),
    rowNumbers: z
      .array(z.int().nullable())
      .describe("For each of `rows`, its row in the parent; null for an added one."),
    changes: z
      .array(Change)
      .describe(
        "What happened to the parent's rows on this page, and the rows dropped among them: the first 10,000.",
      ),
    totalChanges: z.int().describe("Changed cells and dropped rows in the whole table."),
  })
  .meta({
    id: "DryRunResult",
    description: "What a recipe would do, with a page of the rows it would give.",
  });
export type DryRunResult = z.infer<typeof DryRunResult>;
