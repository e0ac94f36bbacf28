import type { Spelling } from "../../../schemas/advice.ts";
import type { Subject } from "../subject.ts";
import { datesAsText } from "./dates-as-text.ts";
import { ANY_CASE, about, counted, type Finding, shareOf } from "./finding.ts";
import { garbledFindings } from "./garbled.ts";
import { nullWordFindings } from "./null-words.ts";
import { numbersAsText } from "./numbers-as-text.ts";
import { oddValuesOf } from "./odd-values.ts";
import { variantFindings } from "./variants.ts";
import { writtenValues } from "./written-values.ts";

function paddingFindings(subject: Subject, padded: Spelling[]): Finding[] {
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

export async function textFindings(subjects: Subject[]): Promise<Finding[]> {
  const texts = subjects.filter(({ profile }) => profile.text);
  const [first] = texts;
  if (!first) return [];
  const findings: Finding[] = [];
  const wordy: Subject[] = [];
  for (const [subject, odd] of await oddValuesOf(first.table.session.sql, texts)) {
    const values = writtenValues(subject, odd.nullWords);
    const mistyped = (await datesAsText(subject, values)) ?? (await numbersAsText(subject, values));
    if (mistyped) findings.push(mistyped);
    else wordy.push(subject);
    findings.push(
      ...paddingFindings(subject, odd.padded),
      ...nullWordFindings(subject, odd.nullWords, !mistyped),
      ...garbledFindings(subject, odd.garbled, odd.garbledCount),
    );
  }
  return [...findings, ...(await variantFindings(wordy))];
}
