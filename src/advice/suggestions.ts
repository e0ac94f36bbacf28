import type { SuggestionLevel } from "../../schemas/advice.ts";
import type { AlertCode } from "../../schemas/alerts.ts";
import type { Recipe } from "../../schemas/recipe.ts";
import { countSurplusRows } from "../analysis/duplicates.ts";
import type { Table } from "../engine/table.ts";
import { quoted } from "../errors.ts";
import { stepContext } from "../recipe/clean.ts";
import type { Workspace } from "../store/workspace.ts";
import { numberFindings } from "./alerts/alerts.ts";
import { counted, type Finding, percent } from "./alerts/finding.ts";
import { dominanceFindings, fillStep, gapFindings } from "./alerts/gaps.ts";
import { duplicateRowFindings, idConflictFindings, repeatedRecordFindings } from "./alerts/repeats.ts";
import { textFindings } from "./alerts/text.ts";
import { Draft, type Proposal } from "./draft.ts";
import type { Subject } from "./subject.ts";

/** In the order in which they are mended: each may uncover the next. */
const TEXT_FAULTS: AlertCode[][] = [
  ["garbled_text"],
  ["padded_text"],
  ["null_words", "numbers_as_text", "dates_as_text"],
  ["case_variants", "spelling_variants"],
];
/** Nothing real needs as many rounds; the limit only keeps a fault that its fix leaves behind from looping. */
const MOST_ROUNDS = 12;

function withCodes(findings: Finding[], ...codes: AlertCode[]): Finding[] {
  return findings.filter(({ code, steps }) => codes.includes(code) && steps.length > 0);
}

/** A cast's own steps see to its column's null words, and a merge of spellings to its cases. */
function withoutOverlaps(findings: Finding[]): Finding[] {
  const wider = withCodes(findings, "numbers_as_text", "dates_as_text", "spelling_variants");
  return findings.filter((finding) => !wider.some((other) => other !== finding && other.column === finding.column));
}

/** Mends the first kind of fault that the text has. Gives whether there was one. */
async function mendText(draft: Draft, level: SuggestionLevel): Promise<boolean> {
  const found = await textFindings(await draft.subjects(({ type }) => type === "text"));
  const allowed = found.filter(({ isSafe }) => isSafe || level === "modeling");
  for (const codes of TEXT_FAULTS) {
    if (await draft.add(withoutOverlaps(withCodes(allowed, ...codes)))) return true;
  }
  return false;
}

async function dropRepeatedRows(draft: Draft): Promise<boolean> {
  const count = await countSurplusRows(draft.table, draft.table.columns);
  if (count === 0) return false;
  const findings = await duplicateRowFindings(await draft.subjects(), count);
  return draft.add(findings.filter(({ isSafe }) => isSafe));
}

async function mendNumbers(draft: Draft): Promise<boolean> {
  const findings = await numberFindings(await draft.subjects(({ type }) => type !== "text"));
  return draft.add(withCodes(findings, "sentinel_values", "infinite_values"));
}

/** Goes on until a look finds nothing, since a trim can make duplicates and dropping those can uncover a cast. */
async function mendValues(draft: Draft, level: SuggestionLevel): Promise<void> {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const changed =
      (await mendText(draft, level)) ||
      (level === "modeling" && (await mendNumbers(draft))) ||
      (await dropRepeatedRows(draft));
    if (!changed) return;
  }
}

async function mendIds(draft: Draft): Promise<void> {
  for (const find of [repeatedRecordFindings, idConflictFindings]) {
    const subjects = await draft.subjects();
    if (!subjects.some(({ profile }) => profile.role === "id")) return;
    await draft.add(await find(subjects, await countSurplusRows(draft.table, draft.table.columns)));
  }
}

async function dropUselessColumns(draft: Draft): Promise<void> {
  const subjects = await draft.subjects();
  const useless = subjects
    .flatMap((subject) => [...gapFindings(subject), ...dominanceFindings(subject)])
    .filter(({ steps }) => steps[0]?.op === "dropColumns");
  if (useless.length < subjects.length) await draft.add(useless);
}

function fillProposals(subjects: Subject[]): Proposal[] {
  return subjects.flatMap((subject) => {
    const { name, missing, missingFraction } = subject.profile;
    const step = missing > 0 && fillStep(subject);
    if (!step) return [];
    const reason = step.strategy === "median" ? ", and is skewed" : "";
    const message = `${quoted(name)} is missing in ${counted(missing, "row")} (${percent(missingFraction)})${reason}.`;
    return { steps: [step], message };
  });
}

export async function suggestRecipe(workspace: Workspace, table: Table, level: SuggestionLevel): Promise<Recipe> {
  const draft = new Draft(table, stepContext(workspace, table));
  await mendValues(draft, level);
  if (level === "modeling") {
    await mendIds(draft);
    await dropUselessColumns(draft);
    const subjects = await draft.subjects();
    // Bounds come from the values that were given; the flags come after the fill, so that they have no gaps.
    const outliers = withCodes(await numberFindings(subjects), "outliers");
    const room = workspace.limits.columns - draft.table.columns.length;
    await draft.add(fillProposals(subjects));
    await draft.add(outliers.slice(0, room));
  }
  return { steps: draft.steps };
}
