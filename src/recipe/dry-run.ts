import type { DryRunQuery, DryRunResult, Recipe } from "../../schemas/recipe.ts";
import { pageLength, queryPage } from "../engine/pages.ts";
import { fieldsOf, publicColumns, queryAggregates, toRow } from "../engine/table.ts";
import { anyOf, limitOffset } from "../sql/builders/expressions.ts";
import type { Workspace } from "../store/workspace.ts";
import { sum } from "../util/collections.ts";
import { differencesOf } from "./audit/difference.ts";
import { changeCount, previewChanges } from "./changes.ts";
import { checkAndRun, type RecipeRun } from "./clean.ts";
import type { WorkingTable } from "./run/working-table.ts";

/** The result's rows that come from a parent's row in which some step changed a cell. */
async function changedRows({ table, stages }: RecipeRun): Promise<WorkingTable> {
  const { session } = table;
  const origins = stages
    .filter(({ audit }) => audit.cellsChanged > 0)
    .map(({ input, transform }) => {
      const changed = anyOf(
        differencesOf(session.sql, transform).map(({ condition }) => condition),
      );
      return `SELECT origin FROM ${transform.from ?? input.from} WHERE ${changed}`;
    });
  const isChanged =
    origins.length > 0
      ? `origin IN (SELECT origin FROM ${await session.cache(origins.join(" UNION ALL "))})`
      : "FALSE";
  const from = `(SELECT * FROM ${table.from} WHERE ${isChanged})`;
  const [rowCount = 0] = await queryAggregates(session, from, ["count(*)"]);
  return { ...table, from, rowCount };
}

export async function dryRun(
  workspace: Workspace,
  id: string,
  recipe: Recipe,
  query: DryRunQuery,
): Promise<DryRunResult> {
  const run = await checkAndRun(workspace, await workspace.open(id), recipe, { mayFuse: false });
  const { stages, audit, fittedRecipe } = run;
  const table = query.changedOnly ? await changedRows(run) : run.table;
  const results = await queryPage<{ origin: number | null }>(
    table.session,
    `SELECT origin, ${fieldsOf(table.columns).join(", ")} FROM ${table.from}
     ORDER BY ${table.orderBy?.join(", ") ?? "rn"} ${limitOffset(query)}`,
    { columns: table.columns, others: ["origin"], length: pageLength(query, table.rowCount) },
  );
  const rowNumbers = results.map(({ origin }) => origin);
  const ends = { first: query.offset === 0, last: query.offset + query.limit >= table.rowCount };
  return {
    audit,
    fittedRecipe,
    columns: publicColumns(table.columns),
    rows: results.map((result) => toRow(result, table.columns)),
    total: table.rowCount,
    rowNumbers,
    changes: await previewChanges(stages, rowNumbers, ends),
    totalChanges: sum(audit.map(changeCount)),
  };
}
