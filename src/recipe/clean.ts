import type { Paging } from "../../schemas/common.ts";
import type { CleanResult, DryRunResult, Recipe } from "../../schemas/recipe.ts";
import { rowPage } from "../analysis/rows.ts";
import { publicColumns, rowsOf, type Table } from "../engine/table.ts";
import { quoted, unprocessable } from "../errors.ts";
import type { Workspace } from "../store/workspace.ts";
import { checkSteps } from "./check.ts";
import { type RecipeRun, runSteps } from "./runner.ts";
import type { StepContext } from "./step.ts";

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

/** Checks the whole recipe, then runs it. The result is a query: nothing is stored. */
export async function runRecipe(workspace: Workspace, table: Table, { steps }: Recipe): Promise<RecipeRun> {
  if (steps.length > workspace.limits.steps) {
    throw unprocessable(
      "too_many_steps",
      `The recipe has ${steps.length} steps; TABLEWASH_MAX_STEPS is ${workspace.limits.steps}. Split it in two.`,
    );
  }
  const context = stepContext(workspace, table);
  await checkSteps(table, steps, context, await workspace.local());
  return runSteps(table, steps, context);
}

export async function cleanDataset(
  workspace: Workspace,
  id: string,
  recipe: Recipe,
  name?: string,
): Promise<CleanResult> {
  const { dataset: parent, history } = await workspace.record(id);
  const { table, audit, fittedRecipe } = await runRecipe(workspace, await workspace.open(id), recipe);
  const rows = await table.session.write(rowsOf(table));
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
    },
    (newId) => table.session.keep(rows, newId),
    [derivation, ...history],
  );
  return { dataset, audit, fittedRecipe };
}

export async function dryRun(workspace: Workspace, id: string, recipe: Recipe, paging: Paging): Promise<DryRunResult> {
  const { table, audit, fittedRecipe } = await runRecipe(workspace, await workspace.open(id), recipe);
  return {
    audit,
    fittedRecipe,
    columns: publicColumns(table.columns),
    ...(await rowPage(table, paging)),
    rowNumbers: [],
    changes: [],
    totalChanges: 0,
  };
}
