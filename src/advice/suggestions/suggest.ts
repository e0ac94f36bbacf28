import type { SuggestionLevel } from "../../../schemas/advice.ts";
import type { AlertCode } from "../../../schemas/alerts.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { countDuplicateRows } from "../../analysis/duplicates.ts";
import type { Table } from "../../engine/table.ts";
import { stepContext } from "../../recipe/clean.ts";
import type { Workspace } from "../../store/workspace.ts";
import { quoted } from "../../util/errors.ts";
import { numberFindings } from "../alerts/alerts.ts";
import type { Finding } from "../alerts/finding.ts";
import { dominanceFindings, fillStep, gapFindings, gapsOf } from "../alerts/gaps.ts";
import type { ProfiledColumn } from "../alerts/profiled-column.ts";
import {
  duplicateRowFindings,
  idConflictFindings,
  repeatedRecordFindings,
} from "../alerts/repeats.ts";
import { mistypedColumns, paddingFindings, textFindings } from "../alerts/text.ts";
import { type Proposal, RecipeBuilder } from "./recipe-builder.ts";

/** Nothing real needs as many rounds; the limit only keeps a fault that its fix leaves behind from looping. */
const MAX_ROUNDS = 8;

function withCodes(findings: Finding[], ...codes: AlertCode[]): Finding[] {
  return findings.filter(({ code, steps }) => codes.includes(code) && steps.length > 0);
}

function textsOf(draft: RecipeBuilder): Promise<ProfiledColumn[]> {
  return draft.subjects(({ type }) => type === "text");
}

async function mendText(draft: RecipeBuilder, level: SuggestionLevel): Promise<void> {
  await draft.add((await textsOf(draft)).flatMap((subject) => paddingFindings(subject, [])));
  const found = (await textFindings(await textsOf(draft))).filter(
    ({ isSafe }) => isSafe || level === "modeling",
  );
  await draft.add(
    withCodes(found, "null_words"),
    withCodes(found, "numbers_as_text", "dates_as_text"),
    withCodes(found, "spelling_variants"),
    withCodes(found, "case_variants"),
  );
}

async function dropRepeatedRows(draft: RecipeBuilder): Promise<void> {
  const count = await countDuplicateRows(draft.table, draft.table.columns);
  if (count === 0) return;
  const findings = await duplicateRowFindings(await draft.subjects(), count);
  await draft.add(findings.filter(({ isSafe }) => isSafe));
}

async function mendNumbers(draft: RecipeBuilder): Promise<void> {
  const findings = await numberFindings(await draft.subjects(({ type }) => type !== "text"));
  await draft.add(withCodes(findings, "sentinel_values", "infinite_values"));
}

/** Goes on until a round finds nothing, since a cast can make duplicates and dropping those can uncover a cast. */
async function mendValues(draft: RecipeBuilder, level: SuggestionLevel): Promise<void> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const known = draft.steps.length;
    await mendText(draft, level);
    if (level === "modeling") await mendNumbers(draft);
    await dropRepeatedRows(draft);
    if (draft.steps.length === known) return;
  }
}

async function mendIds(draft: RecipeBuilder): Promise<void> {
  for (const find of [repeatedRecordFindings, idConflictFindings]) {
    const subjects = await draft.subjects();
    if (!subjects.some(({ profile }) => profile.role === "id")) return;
    await draft.add(
      await find(subjects, await countDuplicateRows(draft.table, draft.table.columns)),
    );
  }
}

async function dropUselessColumns(draft: RecipeBuilder): Promise<void> {
  const subjects = await draft.subjects();
  const useless = subjects
    .flatMap((subject) => [...gapFindings(subject, new Set()), ...dominanceFindings(subject)])
    .filter(({ steps }) => steps[0]?.op === "dropColumns");
  if (useless.length < subjects.length) await draft.add(useless);
}

async function fillProposals(subjects: ProfiledColumn[]): Promise<Proposal[]> {
  const gappy = subjects.filter(({ profile }) => profile.missing > 0);
  const mistyped = mistypedColumns(await textFindings(gappy));
  return gappy.flatMap((subject) => {
    const step = fillStep(subject, mistyped);
    if (!step) return [];
    const reason = step.strategy === "median" ? " It is skewed, so the median stands in." : "";
    return { steps: [step], message: `${quoted(subject.column.name)} ${gapsOf(subject)}${reason}` };
  });
}

async function prepareForModeling(draft: RecipeBuilder, mostColumns: number): Promise<void> {
  // Before any trim, since a garbled letter may end in a no-break space.
  await draft.add(withCodes(await textFindings(await textsOf(draft)), "garbled_text"));
  await mendValues(draft, "modeling");
  await mendIds(draft);
  await dropUselessColumns(draft);
  const subjects = await draft.subjects();
  // Bounds come from the values that were given; the flags come after the fill, so that they have no gaps.
  const outliers = withCodes(await numberFindings(subjects), "outliers");
  await draft.add(await fillProposals(subjects), outliers.slice(0, mostColumns - subjects.length));
}

export async function suggestRecipe(
  workspace: Workspace,
  table: Table,
  level: SuggestionLevel,
): Promise<Recipe> {
  const draft = new RecipeBuilder(table, stepContext(workspace, table));
  if (level === "modeling") await prepareForModeling(draft, workspace.limits.columns);
  else await mendValues(draft, level);
  return { steps: draft.steps };
}
