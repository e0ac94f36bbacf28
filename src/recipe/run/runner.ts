import type { AuditEntry, Step } from "../../../schemas/recipe.ts";
import { checkGrowth } from "../../engine/growth.ts";
import { publicColumns, type Table } from "../../engine/table.ts";
import { quoted, UserError, unprocessable } from "../../util/errors.ts";
import { auditOf } from "../audit/audit.ts";
import { definitionOf } from "../steps/registry.ts";
import { checkColumnCount, growthsOf } from "../transform/limits.ts";
import type { OutputColumn, StepContext, Transform } from "../transform/step.ts";
import { fittedOnOf, restoreFittedTypes } from "./fitted-types.ts";
import {
  applyTransform,
  prepareForStep,
  toWorkingTable,
  type WorkingTable,
} from "./working-table.ts";

/** One step, fitted and applied. */
export interface Stage {
  input: WorkingTable;
  fitted: Step;
  transform: Transform;
  audit: AuditEntry;
  output: WorkingTable;
}

function checkColumns(columns: OutputColumn[], { limits }: StepContext): void {
  if (columns.length === 0)
    throw unprocessable("no_columns", "No column would be left. Keep at least one.");
  checkColumnCount(columns.length, limits);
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

async function fitStep(step: Step, table: Table, context: StepContext): Promise<Step> {
  const learned = (await definitionOf(step).fit?.(step, table, context)) ?? step;
  const fittedOn =
    fittedOnOf(step) ?? publicColumns(definitionOf(learned).typedColumns?.(learned, table) ?? []);
  return {
    ...learned,
    ...(fittedOn.length > 0 && { fittedOn }),
    ...(step.note !== undefined && { note: step.note }),
  };
}

async function runStep(
  step: Step,
  table: WorkingTable,
  context: StepContext,
  known?: AuditEntry,
): Promise<Stage> {
  const ready = await prepareForStep(table, definitionOf(step).needsRowNumbers);
  const retyped = await restoreFittedTypes(ready, step);
  const fitted = await fitStep(step, retyped, context);
  const applied = await definitionOf(fitted).apply?.(fitted, retyped, context);
  if (!applied) throw new Error(`The step ${fitted.op} was fitted to one that cannot be applied.`);
  checkColumns(applied.columns, context);
  // A cast back to the fitted type is a change like any other, so cells are compared with those before it.
  const originals = new Map(retyped.columns.map((column, index) => [column, ready.columns[index]]));
  const columns = applied.columns.map((column) => ({
    ...column,
    source: column.source && originals.get(column.source),
    changedWhere: retyped === ready ? column.changedWhere : undefined,
  }));
  const [input, transform] = [
    { ...ready, from: retyped.from },
    { ...applied, columns, counts: retyped === ready ? applied.counts : undefined },
  ];
  if (!known) {
    const growths = growthsOf(input.session.sql, fitted, transform, context.limits);
    await checkGrowth({ ...input, from: transform.from ?? input.from }, growths, context.limits);
  }
  const audit = known ?? (await auditOf(step.op, input, transform));
  return {
    input,
    fitted,
    transform,
    audit,
    output: applyTransform(input, transform, audit.rowsAfter),
  };
}

/** Runs the steps one at a time. A refusal names its step. A replay passes the `audit`, to save counting again. */
export async function* iterateStages(
  table: Table,
  steps: Step[],
  context: StepContext,
  audit?: AuditEntry[],
): AsyncGenerator<Stage> {
  let current = toWorkingTable(table);
  for (const [index, step] of steps.entries()) {
    context.onStep?.(index);
    const stage = await runStep(step, current, context, audit?.[index]).catch((error: unknown) => {
      if (
        !(error instanceof UserError) ||
        (error.kind !== "unprocessable" && error.kind !== "notFound")
      )
        throw error;
      const message = `Step ${index} (${step.op}): ${error.message}`;
      throw new UserError(
        "unprocessable",
        error.code,
        message,
        { ...error.details, step: index },
        { cause: error.cause },
      );
    });
    yield stage;
    current = stage.output;
  }
}

export async function runSteps(
  table: Table,
  steps: Step[],
  context: StepContext,
): Promise<Stage[]> {
  const done: Stage[] = [];
  for await (const stage of iterateStages(table, steps, context)) done.push(stage);
  return done;
}
