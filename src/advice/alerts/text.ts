import type { Spelling } from "../../../schemas/advice.ts";
import { MAX_SPELLING_LENGTH } from "../../analysis/spellings/clusters.ts";
import { datesAsText } from "./dates-as-text.ts";
import { ANY_CASE, about, counted, type Finding, shareOf } from "./finding.ts";
import { garbledFindings } from "./garbled.ts";
import { nullWordFindings } from "./null-words.ts";
import { numbersAsText } from "./numbers-as-text.ts";
import { oddValuesOf } from "./odd-values.ts";
import type { ProfiledColumn } from "./profiled-column.ts";
import { textValues } from "./text-values.ts";
import { holdsLabels, variantFindings } from "./variants.ts";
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

export function paddingFindings(subject: ProfiledColumn, padded: Spelling[]): Finding[] {
  const { name, text, count: total } = subject.profile;
  if (!text?.padded) return [];
  return [
    about(subject, {
      code: "padded_text",
      severity: "medium",
      message: `has white space at the start or end of ${counted(text.padded, "value")}.`,
      figures: shareOf(text.padded, total),
      threshold: ANY_CASE,
      examples: padded.map(({ value }) => value),
      steps: [{ op: "cleanText", columns: [name], trim: true }],
      isSafe: true,
    }),
  ];
}

/** The names of the text columns that are really numbers or dates. */
export function mistypedColumns(findings: Finding[]): Set<string | undefined> {
  const mistyped = findings.filter(
    ({ code }) => code === "numbers_as_text" || code === "dates_as_text",
  );
  return new Set(mistyped.map(({ column }) => column));
}

export async function textFindings(subjects: ProfiledColumn[]): Promise<Finding[]> {
  const texts = subjects.filter(({ profile }) => profile.text);
  const [first] = texts;
  if (!first) return [];
  const findings: Finding[] = [];
  const fetched = await textValues(worthFetching(texts));
  for (const [subject, odd] of await oddValuesOf(first.table.session.sql, texts, fetched)) {
    const values = writtenValues(subject, odd.nullWords);
    const mistyped = (await datesAsText(subject, values)) ?? (await numbersAsText(subject, values));
    findings.push(
      ...(mistyped ? [mistyped] : await variantFindings(subject, fetched.get(subject))),
      ...paddingFindings(subject, odd.padded),
      ...nullWordFindings(subject, odd.nullWords, !mistyped),
      ...garbledFindings(subject, odd.garbled, odd.garbledCount),
    );
  }
  return findings;
}
