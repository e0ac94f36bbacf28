import { MAX_SPELLING_LENGTH } from "../../../analysis/spellings/clusters.ts";
import type { Observation } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";
import { datesAsText } from "./dates-as-text.ts";
import { garbledAlerts } from "./garbled.ts";
import { nullWordAlerts } from "./null-words.ts";
import { numbersAsText } from "./numbers-as-text.ts";
import { oddValuesOf } from "./odd-values.ts";
import { paddingAlerts } from "./padding.ts";
import { textValues } from "./text-values.ts";
import { holdsLabels, variantAlerts } from "./variants.ts";
import { writtenValues } from "./written-values.ts";

/** The values that a profile will fetch: of a column of labels, of any other column, and in all. */
const MAX_LABELS = 10_000;
const MAX_OTHERS = 2000;
const MAX_IN_TABLE = 50_000;

/** Those with the fewest values first, while the allowance lasts. */
function worthFetching(subjects: ProfiledColumn[]): ProfiledColumn[] {
  let allowance = MAX_IN_TABLE;
  return subjects
    .filter(
      (subject) => subject.profile.distinct <= (holdsLabels(subject) ? MAX_LABELS : MAX_OTHERS),
    )
    .filter(({ profile }) => (profile.text?.meanLength ?? 0) <= MAX_SPELLING_LENGTH)
    .sort((a, b) => a.profile.distinct - b.profile.distinct)
    .filter(({ profile }) => {
      allowance -= profile.distinct;
      return allowance >= 0;
    });
}

/** The names of the text columns that are really numbers or dates. */
export function mistypedColumns(alerts: Observation[]): Set<string | undefined> {
  const mistyped = alerts.filter(
    ({ code }) => code === "numbers_as_text" || code === "dates_as_text",
  );
  return new Set(mistyped.map(({ column }) => column));
}

export async function textAlerts(subjects: ProfiledColumn[]): Promise<Observation[]> {
  const texts = subjects.filter(({ profile }) => profile.text);
  const [first] = texts;
  if (!first) return [];
  const alerts: Observation[] = [];
  const fetched = await textValues(worthFetching(texts));
  for (const [subject, odd] of await oddValuesOf(first.table.session.sql, texts, fetched)) {
    const values = writtenValues(subject, odd.nullWords);
    const mistyped = (await datesAsText(subject, values)) ?? (await numbersAsText(subject, values));
    alerts.push(
      ...(mistyped ? [mistyped] : await variantAlerts(subject, fetched.get(subject))),
      ...paddingAlerts(subject, odd.padded),
      ...nullWordAlerts(subject, odd.nullWords, !mistyped?.appliesAt),
      ...garbledAlerts(subject, odd.garbled, odd.garbledCount),
    );
  }
  return alerts;
}
