import { z } from "zod";
import { Column, Paging, Row } from "./common.ts";
import { Dataset } from "./dataset.ts";
import * as cleaning from "./steps/cleaning.ts";
import { MergeSpellingsStep } from "./steps/merge-spellings.ts";

export const Step = z
  .discriminatedUnion("op", [
    cleaning.DropDuplicatesStep,
    cleaning.AddIdStep,
    cleaning.DropMissingStep,
    cleaning.DropSparseColumnsStep,
    cleaning.DropColumnsStep,
    cleaning.FillMissingStep,
    cleaning.OutliersStep,
    MergeSpellingsStep,
  ])
  .meta({ id: "Step", description: "One operation, named by `op`." });
export type Step = z.infer<typeof Step>;
export type StepOf<Op extends Step["op"]> = Extract<Step, { op: Op }>;

export const Recipe = z.strictObject({ steps: z.array(Step) }).meta({
  id: "Recipe",
  description: "Steps that run in order, each on the last one's result, all or nothing.",
  examples: [
    {
      steps: [{ op: "dropDuplicates" }, { op: "fillMissing", strategy: "median" }, { op: "outliers", action: "cap" }],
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
    cellsChanged: z.int().describe("Cells of existing columns, in rows that stay, whose value is not what it was."),
  })
  .meta({ id: "AuditEntry", description: "What one step did." });
export type AuditEntry = z.infer<typeof AuditEntry>;

export const CleanQuery = Paging.extend({
  dryRun: z.boolean().default(false).describe("Store nothing, and answer with a page of the rows it would give."),
  name: z.string().min(1).max(255).optional().describe("The new dataset's name. Default: its parent's."),
});

export const CleanResult = z
  .object({ dataset: Dataset, audit: z.array(AuditEntry), fittedRecipe: Recipe })
  .meta({ id: "CleanResult", description: "The new dataset, what each step did, and the recipe with all it learned." });
export type CleanResult = z.infer<typeof CleanResult>;

export const DryRunResult = z
  .object({
    audit: z.array(AuditEntry),
    fittedRecipe: Recipe,
    columns: z.array(Column),
    rows: z.array(Row),
    total: z.int(),
  })
  .meta({ id: "DryRunResult", description: "What a recipe would do, with a page of the rows it would give." });
export type DryRunResult = z.infer<typeof DryRunResult>;
