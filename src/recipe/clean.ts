import type { AuditEntry, CleanResult, Recipe } from "../../schemas/recipe.ts";
import { rowsOf, type Table } from "../engine/table.ts";
import type { Workspace } from "../store/workspace.ts";
import { quoted, unprocessable } from "../util/errors.ts";
import { checkSteps } from "./run/check.ts";
import { checkWithColumnMap, mapColumnNames } from "./run/column-map.ts";
import { runSteps, type Stage } from "./run/runner.ts";
import { applyOrder, toWorkingTable, type WorkingTable } from "./run/working-table.ts";
import type { StepContext } from "./transform/step.ts";

export interface RecipeRun {
  table: WorkingTable;
  stages: Stage[];
  audit: AuditEntry[];
  fittedRecipe: Recipe;
}

export function stepContext(workspace: Workspace, table: Table): StepContext {
  const { engine } = table.session.sql;
  return {
    limits: workspace.limits,
    async open(id) {
      const { dataset } = await workspace.record(id);
      if (dataset.engine === engine) return workspace.open(id);
      throw unprocessable(
        "mixed_engines",
        `The dataset ${quoted(dataset.name)} is on ${dataset.engine}, and this one on ${engine}. ` +
          `Export one and upload it again with the other's engine (engine=${engine}).`,
      );
    },
  };
}

/** The result may still have to be put in order. */
export async function checkAndRun(
  workspace: Workspace,
  parent: Table,
  recipe: Recipe,
  { mayFuse = true } = {},
): Promise<RecipeRun> {
  const { steps, columnMap } = recipe;
  if (steps.length > workspace.limits.steps) {
    throw unprocessable(
      "too_many_steps",
      `The recipe has ${steps.length} steps; TABLEWASH_MAX_STEPS is ${workspace.limits.steps}. Split it in two.`,
    );
  }
  const context = stepContext(workspace, parent);
  const local = await workspace.local();
  await checkWithColumnMap(parent, recipe, (mapped) => checkSteps(mapped, steps, context, local));
  const table = mapColumnNames(parent, columnMap);
  const onStep = (index: number): void => workspace.phase(index, steps.length + 1);
  const stages = await runSteps(table, steps, { ...context, onStep, mayFuse });
  onStep(steps.length);
  return {
    stages,
    table: stages.at(-1)?.output ?? toWorkingTable(table),
    audit: stages.map(({ audit }) => audit),
    fittedRecipe: { steps: stages.map(({ fitted }) => fitted), ...(columnMap && { columnMap }) },
  };
}

/** Checks the whole recipe, then runs it. The result is a query: nothing is stored. */
export async function runRecipe(
  workspace: Workspace,
  table: Table,
  recipe: Recipe,
): Promise<RecipeRun> {
  const run = await checkAndRun(workspace, table, recipe);
  return { ...run, table: await applyOrder(run.table) };
}

export async function cleanDataset(
  workspace: Workspace,
  id: string,
  recipe: Recipe,
  { name, temporary }: { name?: string; temporary?: boolean } = {},
): Promise<CleanResult> {
  const { dataset: parent, history } = await workspace.record(id);
  const { table, audit, fittedRecipe } = await checkAndRun(
    workspace,
    await workspace.open(id),
    recipe,
  );
  const rows = await table.session.write({
    ...rowsOf(table),
    orderBy: table.orderBy,
    checkBytes: (bytes) => workspace.checkRoom(bytes),
  });
  const derivation = {
    parent: { id, name: parent.name, createdAt: parent.createdAt, rowCount: parent.rowCount },
    recipe,
    fittedRecipe,
    audit,
  };
  const dataset = await workspace.addDataset(
    {
      name: name ?? parent.name,
      parentId: id,
      engine: parent.engine,
      rowCount: rows.rowCount,
      columns: table.columns,
      source: parent.source,
      warnings: [],
      ...(temporary && { temporary }),
    },
    (newId) => table.session.keep(rows, newId),
    [derivation, ...history],
  );
  return { dataset, audit, fittedRecipe };
}
