import type { Step } from "../../../schemas/recipe.ts";
import { publicColumns, type Table } from "../../engine/table.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { definitionOf } from "../steps/registry.ts";
import { checkColumnCount } from "../transform/limits.ts";
import type { OutputColumn, StepContext, Transform } from "../transform/step.ts";
import { fittedOnOf, restoreFittedTypes } from "./fitted-types.ts";
import type { WorkingTable } from "./working-table.ts";

/** One step, fitted to its input and written as a transform. */
export interface Plan {
  input: WorkingTable;
  fitted: Step;
  transform: Transform;
}

function checkColumns(columns: OutputColumn[], { limits }: StepContext): void {
  if (columns.length === 0)
    throw unprocessable("no_columns", "No column would be left. Keep at least one.");
  checkColumnCount(columns.length, limits);
  // Names that differ only in case would not survive an export to Parquet, or reading the export
  // back.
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

export async function planStep(
  step: Step,
  ready: WorkingTable,
  context: StepContext,
): Promise<Plan> {
  const retyped = await restoreFittedTypes(ready, step);
  const fitted = await fitStep(step, retyped, context);
  const applied = await definitionOf(fitted).apply?.(fitted, retyped, context);
  if (!applied) throw new Error(`The step ${fitted.op} was fitted to one that cannot be applied.`);
  checkColumns(applied.columns, context);
  // A cast back to the fitted type is a change like any other, so cells are compared with those
  // before it.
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
  return { input, fitted, transform };
}
