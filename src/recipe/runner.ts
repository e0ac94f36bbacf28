import type { AuditEntry, Recipe, Step } from "../../schemas/recipe.ts";
import { sum } from "../collections.ts";
import { aggregates, type Table } from "../engine/table.ts";
import { quoted, Refusal, unprocessable } from "../errors.ts";
import { countWhere } from "../sql/expressions.ts";
import { cellDiffers } from "./difference.ts";
import { definitionOf } from "./registry.ts";
import type { OutputColumn, StepContext, Transform } from "./step.ts";
import { readyFor, startFrom, transformed, type WorkingTable } from "./working-table.ts";

/** One step, fitted and applied. */
export interface Stage {
  input: WorkingTable;
  fitted: Step;
  transform: Transform;
  audit: AuditEntry;
  output: WorkingTable;
}

export interface RecipeRun {
  table: Table;
  audit: AuditEntry[];
  fittedRecipe: Recipe;
}

function checkColumns(columns: OutputColumn[], { limits }: StepContext): void {
  if (columns.length === 0) throw unprocessable("no_columns", "No column would be left. Keep at least one.");
  if (columns.length > limits.columns) {
    throw unprocessable(
      "too_many_columns",
      `This would make ${columns.length} columns; TABLEWASH_MAX_COLUMNS is ${limits.columns}.`,
    );
  }
  // Names that differ only in case would not survive an export to Parquet, or reading the export back.
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (seen.has(name.toLowerCase())) {
      throw unprocessable(
        "duplicate_column",
        `There would be two columns called ${quoted(name)}. Rename or drop one of them.`,
        { column: name },
      );
    }
    seen.add(name.toLowerCase());
  }
}

async function auditOf(op: string, input: WorkingTable, transform: Transform): Promise<AuditEntry> {
  const { from, where } = transform;
  const rowsBefore = input.rowCount;
  const differences = transform.columns.flatMap((column) => cellDiffers(input.session.sql, column) ?? []);
  let counts = [rowsBefore, rowsBefore];
  if (from || where || differences.length > 0) {
    const stays = where ? `(${where})` : "TRUE";
    counts = await aggregates(input.session, from ?? input.from, [
      "count(*)",
      countWhere(stays),
      ...differences.map((differs) => countWhere(`${stays} AND ${differs}`)),
    ]);
  }
  const [rows = 0, rowsAfter = 0, ...changed] = counts;
  return { op, rowsBefore, rowsAfter, rowsDropped: rows - rowsAfter, cellsChanged: sum(changed), ...transform.audit };
}

async function runStep(step: Step, table: WorkingTable, context: StepContext): Promise<Stage> {
  const { fit, needsRowNumbers } = definitionOf(step);
  const input = await readyFor(table, needsRowNumbers);
  const learned = fit ? await fit(step, input, context) : step;
  const fitted = step.note === undefined ? learned : { ...learned, note: step.note };
  const transform = await definitionOf(fitted).apply?.(fitted, input, context);
  if (!transform) throw new Error(`The step ${fitted.op} was fitted to one that cannot be applied.`);
  checkColumns(transform.columns, context);
  const audit = await auditOf(step.op, input, transform);
  return { input, fitted, transform, audit, output: await transformed(input, transform, audit.rowsAfter) };
}

/** Runs the steps one at a time. A refusal names its step. */
export async function* stages(table: Table, steps: Step[], context: StepContext): AsyncGenerator<Stage> {
  let current = startFrom(table);
  for (const [index, step] of steps.entries()) {
    const stage = await runStep(step, current, context).catch((error: unknown) => {
      if (!(error instanceof Refusal) || (error.kind !== "unprocessable" && error.kind !== "notFound")) throw error;
      const message = `Step ${index} (${step.op}): ${error.message}`;
      throw new Refusal("unprocessable", error.code, message, { ...error.facts, step: index }, { cause: error.cause });
    });
    yield stage;
    current = stage.output;
  }
}

export async function runSteps(table: Table, steps: Step[], context: StepContext): Promise<RecipeRun> {
  const run: RecipeRun = { table, audit: [], fittedRecipe: { steps: [] } };
  for await (const { output, audit, fitted } of stages(table, steps, context)) {
    run.table = output;
    run.audit.push(audit);
    run.fittedRecipe.steps.push(fitted);
  }
  return run;
}
