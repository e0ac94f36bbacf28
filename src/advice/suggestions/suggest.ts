/** Builds the recipe that `suggestions` answers with, and that the default clean applies. */
import type { SuggestionLevel } from "../../../schemas/advice.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { countDuplicateRows } from "../../analysis/duplicates.ts";
import { findColumn, type Table } from "../../engine/table.ts";
import { type RecipeRun, stepContext } from "../../recipe/clean.ts";
import type { Workspace } from "../../store/workspace.ts";
import { itemAt } from "../../util/collections.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { numberAlerts } from "../alerts/alerts.ts";
import type { Proposal } from "../alerts/common/combine-steps.ts";
import type { ProfiledColumn } from "../alerts/common/profiled-column.ts";
import { dominanceAlerts, fillStep, gapAlerts, gapsOf } from "../alerts/gaps.ts";
import { idConflictAlerts } from "../alerts/rows/repeats.ts";
import { mistypedColumns, textAlerts } from "../alerts/text/text.ts";
import { fixes, fixValues, textsOf } from "./fix-values.ts";
import { leakProposals } from "./leaks.ts";
import { RecipeBuilder } from "./recipe-builder.ts";
import { trainingSteps } from "./training-steps.ts";

/** Drops the rows that lack the column to predict, then the columns that give it away. */
async function protectTarget(draft: RecipeBuilder, name: string): Promise<void> {
  const targetOf = async (): Promise<ProfiledColumn> =>
    itemAt(await draft.subjects((column) => column.name === name), 0);
  const target = await targetOf();
  if (target.profile.count === 0 && draft.table.rowCount > 0) {
    throw unprocessable(
      "empty_target",
      `${quoted(name)} has no values, so it cannot be predicted.`,
      { column: name },
    );
  }
  if (target.profile.missing > 0) {
    const message = `${quoted(name)}, the column to predict, ${gapsOf(target)}`;
    await draft.add([{ steps: [{ op: "dropMissing", columns: [name] }], message }]);
  }
  await draft.add(await leakProposals(await draft.subjects(), await targetOf()));
}

async function numberConflictingIds(draft: RecipeBuilder): Promise<void> {
  const subjects = await draft.subjects();
  if (!subjects.some(({ profile }) => profile.role === "id")) return;
  const repeats = await countDuplicateRows(draft.table, draft.table.columns);
  await draft.add(await idConflictAlerts(subjects, repeats));
}

async function dropUselessColumns(draft: RecipeBuilder, target?: string): Promise<void> {
  const useless = (await draft.subjects(({ name }) => name !== target))
    .flatMap((subject) => [...gapAlerts(subject, new Set()), ...dominanceAlerts(subject)])
    .filter(({ steps }) => steps[0]?.op === "dropColumns");
  if (useless.length < draft.table.columns.length) await draft.add(useless);
}

async function fillProposals(subjects: ProfiledColumn[]): Promise<Proposal[]> {
  const gappy = subjects.filter(({ profile }) => profile.missing > 0);
  const mistyped = mistypedColumns(await textAlerts(gappy));
  return gappy.flatMap((subject) => {
    const step = fillStep(subject, mistyped);
    if (!step) return [];
    const reason = step.strategy === "median" ? " It is skewed, so the median stands in." : "";
    return { steps: [step], message: `${quoted(subject.column.name)} ${gapsOf(subject)}${reason}` };
  });
}

async function fillAndFlag(
  draft: RecipeBuilder,
  maxColumns: number,
  target?: string,
): Promise<void> {
  const features = await draft.subjects(({ name }) => name !== target);
  // Bounds come from the values that were given. The flags follow the fill, so they have no gaps.
  const outliers = fixes(await numberAlerts(features), "modeling", "outliers");
  const room = maxColumns - draft.table.columns.length;
  await draft.add(await fillProposals(features), outliers.slice(0, room));
}

/** The conservative suggestions, applied: making them runs them, so nothing is run twice. */
export async function cleanSafely(
  workspace: Workspace,
  table: Table,
): Promise<Pick<RecipeRun, "table" | "audit">> {
  const draft = new RecipeBuilder(table, stepContext(workspace, table));
  await fixValues(draft, "conservative");
  return { table: draft.table, audit: draft.audit };
}

/** `target` names the column to predict, which is never filled, merged, flagged or dropped. */
export async function suggestRecipe(
  workspace: Workspace,
  table: Table,
  level: SuggestionLevel,
  target?: string,
): Promise<Recipe> {
  if (target !== undefined) findColumn(table, target);
  const draft = new RecipeBuilder(table, stepContext(workspace, table));
  const isModeling = level !== "conservative";
  // Before any trim, since a garbled letter may end in a no-break space.
  if (isModeling)
    await draft.add(fixes(await textAlerts(await textsOf(draft)), "modeling", "garbled_text"));
  await fixValues(draft, "conservative", target);
  if (isModeling) await fixValues(draft, "modeling", target);
  if (target !== undefined) await protectTarget(draft, target);
  if (level === "training") return { steps: await trainingSteps(draft, workspace.limits, target) };
  if (isModeling) {
    await numberConflictingIds(draft);
    await dropUselessColumns(draft, target);
    await fillAndFlag(draft, workspace.limits.columns, target);
  }
  return { steps: draft.steps };
}
