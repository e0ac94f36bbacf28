/**
 * The fixes that every level starts with: each is applied only where its alert allows the level.
 */

import type { AlertCode } from "../../../schemas/alerts.ts";
import { frequencyTables } from "../../analysis/distribution/frequency-table.ts";
import { countDuplicateRows } from "../../analysis/duplicates.ts";
import { isIdName } from "../../analysis/roles.ts";
import type { TableColumn } from "../../engine/table.ts";
import { numberAlerts } from "../alerts/alerts.ts";
import type { FixLevel, Observation } from "../alerts/common/observation.ts";
import type { ProfiledColumn } from "../alerts/common/profiled-column.ts";
import { isKey, repeatDoubt, repeatsOf } from "../alerts/rows/repeats.ts";
import { paddingAlerts, trimProposal } from "../alerts/text/padding.ts";
import { screenTexts, suspectColumns } from "../alerts/text/screen.ts";
import { textAlerts } from "../alerts/text/text.ts";
import type { RecipeBuilder } from "./recipe-builder.ts";

/**
 * Nothing real needs as many rounds. The limit keeps a fault that outlives its fix from looping.
 */
const MAX_ROUNDS = 8;

/** The alerts of these kinds whose fixes the level may apply. */
export function fixes(
  alerts: Observation[],
  level: FixLevel,
  ...codes: AlertCode[]
): Observation[] {
  return alerts.filter(
    ({ code, appliesAt }) =>
      codes.includes(code) && (appliesAt === "conservative" || appliesAt === level),
  );
}

export function textsOf(draft: RecipeBuilder): Promise<ProfiledColumn[]> {
  return draft.subjects(({ type }) => type === "text");
}

const textColumns = ({ table }: RecipeBuilder): TableColumn[] =>
  table.columns.filter(({ type }) => type === "text");

/** Trims what is safe to trim, and gives the text columns that another safe fix could touch. */
async function trimAndScreen(draft: RecipeBuilder): Promise<TableColumn[]> {
  const screened = await screenTexts(draft.table, textColumns(draft));
  const padded = screened.filter((each) => each.padded > 0);
  const indented = new Set(padded.filter(({ hasIndent }) => hasIndent).map(({ column }) => column));
  const outlines = (await draft.subjects((column) => indented.has(column)))
    .flatMap((subject) => paddingAlerts(subject, []))
    .filter(({ appliesAt }) => !appliesAt)
    .map(({ column }) => column);
  const trimmed = padded.filter(({ column }) => !outlines.includes(column.name));
  await draft.add(trimmed.map((each) => trimProposal(each.column.name, each.padded)));
  return suspectColumns(draft.table, screened);
}

async function fixText(
  draft: RecipeBuilder,
  names: Set<string>,
  level: FixLevel,
  target?: string,
): Promise<void> {
  const found = await textAlerts(
    await draft.subjects(({ name, type }) => type === "text" && names.has(name)),
  );
  const features = found.filter(({ column }) => column !== target);
  await draft.add(
    fixes(found, level, "null_words"),
    fixes(found, level, "numbers_as_text", "dates_as_text"),
    fixes(features, level, "spelling_variants"),
    fixes(features, level, "case_variants"),
  );
}

async function fixNumbers(draft: RecipeBuilder): Promise<void> {
  const found = await numberAlerts(await draft.subjects(({ type }) => type !== "text"));
  await draft.add(fixes(found, "modeling", "sentinel_values", "infinite_values"));
}

async function dropRepeatedRows(draft: RecipeBuilder): Promise<void> {
  // Ids are counted first: their repeats narrow the search, and a key settles it alone.
  const { table } = draft;
  const ids = await frequencyTables(
    table,
    table.columns.filter(({ name }) => isIdName(name)),
  );
  const count = await countDuplicateRows(table, table.columns);
  if (count === 0) return;
  const hasKey = ids.some(({ column: { name }, distinct }) =>
    isKey({ name, distinct }, table.rowCount - count),
  );
  if (!hasKey && (await repeatDoubt(await draft.subjects(), count))) return;
  const message = repeatsOf(count, table.rowCount);
  await draft.add([{ steps: [{ op: "dropDuplicates" }], message }]);
}

/**
 * Goes on until a round finds nothing: a conversion can make repeats, and a null word hide numbers.
 */
export async function fixValues(
  draft: RecipeBuilder,
  level: FixLevel,
  target?: string,
): Promise<void> {
  // No later fix adds padding, and the conservative ones come first, which leave none to trim.
  const examined = level === "conservative" ? await trimAndScreen(draft) : textColumns(draft);
  const names = new Set(examined.map(({ name }) => name));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const known = draft.steps.length;
    await fixText(draft, names, level, target);
    // Rows that only an estimate makes equal are no repeats.
    if (level === "modeling") await fixNumbers(draft);
    else if (round === 0 || draft.steps.length > known) await dropRepeatedRows(draft);
    if (draft.steps.length === known) return;
  }
}
