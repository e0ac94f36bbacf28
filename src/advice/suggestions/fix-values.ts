/** The fixes that every level starts with: each is applied only where its alert allows the level. */
import type { AlertCode } from "../../../schemas/alerts.ts";
import { countDuplicateRows } from "../../analysis/duplicates.ts";
import { numberAlerts } from "../alerts/alerts.ts";
import type { FixLevel, Observation } from "../alerts/observation.ts";
import type { ProfiledColumn } from "../alerts/profiled-column.ts";
import { duplicateRowAlerts } from "../alerts/rows/repeats.ts";
import { paddingAlerts } from "../alerts/text/padding.ts";
import { textAlerts } from "../alerts/text/text.ts";
import type { RecipeBuilder } from "./recipe-builder.ts";

/** Nothing real needs as many rounds. The limit keeps a fault that outlives its fix from looping. */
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

async function fixText(draft: RecipeBuilder, level: FixLevel, target?: string): Promise<void> {
  const padding = (await textsOf(draft)).flatMap((subject) => paddingAlerts(subject, []));
  await draft.add(fixes(padding, level, "padded_text"));
  const found = await textAlerts(await textsOf(draft));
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
  const count = await countDuplicateRows(draft.table, draft.table.columns);
  if (count === 0) return;
  const found = await duplicateRowAlerts(await draft.subjects(), count);
  await draft.add(fixes(found, "conservative", "duplicate_rows"));
}

/** Goes on until a round finds nothing: a conversion can make repeats, and a trim uncover numbers. */
export async function fixValues(
  draft: RecipeBuilder,
  level: FixLevel,
  target?: string,
): Promise<void> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const known = draft.steps.length;
    await fixText(draft, level, target);
    // Rows that only an estimate makes equal are no repeats.
    if (level === "conservative") await dropRepeatedRows(draft);
    else await fixNumbers(draft);
    if (draft.steps.length === known) return;
  }
}
