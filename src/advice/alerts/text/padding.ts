import type { Spelling } from "../../../../schemas/advice.ts";
import type { ColumnProfile } from "../../../../schemas/profile.ts";
import { quoted } from "../../../util/errors.ts";
import type { Proposal } from "../common/combine-steps.ts";
import { ANY_CASE, about, counted, type Observation, shareOf } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";

/** Statistics offices and ledgers indent a label to show that it is part of the one above. */
function isIndented({ top, text, count }: ColumnProfile): boolean {
  const labels = top.map(({ value }) => String(value));
  const indented = labels.filter((label) => /^(?: {2})+\p{L}.*\S$/u.test(label));
  const isFlush = (label: string): boolean => label === label.trim();
  return (
    new Set(indented.map(({ length }) => length)).size > 1 &&
    Number(text?.padded) < count &&
    labels.every((label) => indented.includes(label) || isFlush(label)) &&
    !indented.some((label) => labels.includes(label.trim()))
  );
}

export function trimProposal(name: string, count: number): Proposal {
  return {
    message: `${quoted(name)} ${paddingOf(count)}`,
    steps: [{ op: "cleanText", columns: [name], trim: true }],
  };
}

function paddingOf(count: number): string {
  return `has white space at the start or end of ${counted(count, "value")}.`;
}

export function paddingAlerts(subject: ProfiledColumn, padded: Spelling[]): Observation[] {
  const { name, text, count: total } = subject.profile;
  if (!text?.padded) return [];
  const isOutline = isIndented(subject.profile);
  const values = counted(text.padded, "value");
  const doubt = isOutline ? " The indents may show levels, which a trim would lose." : "";
  return [
    about(subject, {
      code: "padded_text",
      severity: isOutline ? "low" : "medium",
      message: paddingOf(text.padded) + doubt,
      cause: isOutline ? undefined : "have white space around values",
      brief: values,
      figures: shareOf(text.padded, total),
      threshold: ANY_CASE,
      examples: padded.map(({ value }) => value),
      steps: trimProposal(name, text.padded).steps,
      appliesAt: isOutline ? undefined : "conservative",
    }),
  ];
}
