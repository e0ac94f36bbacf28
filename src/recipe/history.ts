import type { Paging } from "../../schemas/base/common.ts";
import type { Change, ChangePage, ChangesQuery, Lineage } from "../../schemas/recipe.ts";
import { fittingLimit, pageTooLarge } from "../engine/pages.ts";
import type { Table } from "../engine/table.ts";
import type { Workspace } from "../store/workspace.ts";
import { mapSeries, sum } from "../util/collections.ts";
import { quoted, UserError, unprocessable } from "../util/errors.ts";
import { changeCount, stageChanges } from "./changes.ts";
import { stepContext } from "./clean.ts";
import { mapColumnNames } from "./run/column-map.ts";
import { iterateStages } from "./run/runner.ts";

async function isDeleted(workspace: Workspace, id: string): Promise<boolean> {
  try {
    await workspace.record(id);
    return false;
  } catch (error) {
    if (error instanceof UserError && error.kind === "notFound") return true;
    throw error;
  }
}

export async function lineageOf(
  workspace: Workspace,
  id: string,
  { offset, limit }: Paging,
): Promise<Lineage> {
  const { history } = await workspace.record(id);
  const parents = await mapSeries(
    history.slice(offset, offset + limit),
    async ({ parent, ...derivation }) => ({
      ...parent,
      deleted: await isDeleted(workspace, parent.id),
      ...derivation,
    }),
  );
  return { parents, total: history.length };
}

async function openSource(workspace: Workspace, id: string, role: string): Promise<Table> {
  if (!(await isDeleted(workspace, id))) return workspace.open(id);
  throw unprocessable(
    "dataset_deleted",
    `The changes are computed from ${role} ${quoted(id)}, which has been deleted. The lineage still has each step's counts.`,
  );
}

/**
 * Nothing is recorded when a recipe runs: its fitted form is replayed on the parent, as far as the
 * page reaches.
 */
export async function changesOf(
  workspace: Workspace,
  id: string,
  query: ChangesQuery,
): Promise<ChangePage> {
  const [derivation] = (await workspace.record(id)).history;
  if (!derivation) return { changes: [], total: 0 };
  const { parent, fittedRecipe, audit } = derivation;
  const counts = audit.map((entry, step) =>
    (query.step ?? step) === step ? changeCount(entry) : 0,
  );
  const total = sum(counts);
  const table = mapColumnNames(
    await openSource(workspace, parent.id, "the parent dataset"),
    fittedRecipe.columnMap,
  );
  const wanted = Math.min(query.limit, total - query.offset);
  const changes: Change[] = [];
  if (wanted <= 0) return { changes, total };

  const context = {
    ...stepContext(workspace, table),
    open: (other: string) => openSource(workspace, other, "the dataset"),
  };
  const { pageBytes } = workspace.limits;
  let maxBytes = pageBytes;
  let [step, offset] = [0, query.offset];
  for await (const stage of iterateStages(table, fittedRecipe.steps, context, audit)) {
    const count = counts[step] ?? 0;
    if (offset < count) {
      const limit = wanted - changes.length;
      const found = await stageChanges(stage, step, { offset, limit, maxBytes });
      changes.push(...found.changes);
      if (found.isCut) throw pageTooLarge(pageBytes, fittingLimit(changes, pageBytes));
      maxBytes -= found.bytes;
    }
    if (changes.length >= wanted) break;
    [step, offset] = [step + 1, Math.max(0, offset - count)];
  }
  return { changes, total };
}
