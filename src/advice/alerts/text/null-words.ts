import type { Spelling } from "../../../../schemas/advice.ts";
import type { Step } from "../../../../schemas/recipe.ts";
import { totalCount } from "../../../analysis/spellings/clusters.ts";
import { isNullWord, NULL_MARKS, ORDINARY_WORDS } from "../../../values/null-words.ts";
import {
  ANY_CASE,
  about,
  counted,
  type FixLevel,
  listed,
  type Observation,
  shareOf,
} from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";

/** With no more values than this, a column is a scale, on which `None` is a step. */
const MAX_SCALE_LEVELS = 12;

/** `shown`: the file writes missing numbers the same way. `possible`: only its owner can tell. */
type Verdict = "sure" | "shown" | "possible" | "meant";

const LEVELS: Partial<Record<Verdict, FixLevel>> = { sure: "conservative", shown: "modeling" };

/** How sure it is that the word, in a column of words, stands for a missing value. */
function judge(word: string, { profile, table }: ProfiledColumn): Verdict {
  const others = profile.top
    .map(({ value }) => String(value).trim())
    .filter((value) => !isNullWord(value));
  const lower = word.toLowerCase();
  const isShown = table.source?.nullValues?.includes(word);
  const unsure = isShown ? "shown" : "possible";
  // Nan and Null are also people's names.
  if (word === "Nan" || word === "Null") return "meant";
  if (NULL_MARKS.includes(word)) {
    if (others.some((value) => !/[\p{L}\p{N}]/u.test(value))) return "meant";
    return isShown || word === "?" ? "sure" : "possible";
  }
  if (word === "None") return profile.distinct > MAX_SCALE_LEVELS ? unsure : "meant";
  if (lower === "na") {
    // Among codes it is Namibia, North America or sodium.
    const isAmongCodes =
      others.some((value) => /^[A-Z]{2,5}$/.test(value)) ||
      others.every(({ length }) => length === 2);
    return word === "Na" || isAmongCodes ? "meant" : unsure;
  }
  // Among language codes, nan is Min Nan.
  const isAmongLanguages = others.length > 0 && others.every((value) => /^[a-z]{3}$/.test(value));
  if (word === "nan" && isAmongLanguages) return unsure;
  return ORDINARY_WORDS.includes(lower) ? "meant" : "sure";
}

export function nullStep({ column }: ProfiledColumn, words: Spelling[]): Step {
  const values = words.map(({ value }) => value).sort();
  return { op: "replace", columns: [column.name], map: values.map((from) => ({ from, to: null })) };
}

/** `holdsWords` is false for a column of numbers or dates, where every null word is sure. */
export function nullWordAlerts(
  subject: ProfiledColumn,
  found: Spelling[],
  holdsWords: boolean,
): Observation[] {
  return (["sure", "shown", "possible"] as const).flatMap((verdict) => {
    const words = found.filter(
      ({ value }) => (holdsWords ? judge(value.trim(), subject) : "sure") === verdict,
    );
    if (words.length === 0) return [];
    const examples = words.map(({ value }) => value);
    const count = totalCount(words);
    const isSure = verdict === "sure";
    return about(subject, {
      code: "null_words",
      severity: isSure ? "medium" : "low",
      message: `has ${listed(examples)} in ${counted(count, "row")}, which ${isSure ? "stands" : "may stand"} for a missing value.`,
      figures: shareOf(count, subject.profile.count),
      threshold: ANY_CASE,
      examples,
      steps: [nullStep(subject, words)],
      cause: `have words that ${isSure ? "stand" : "may stand"} for a missing value`,
      brief: `${listed(examples)} in ${counted(count, "row")}`,
      appliesAt: LEVELS[verdict],
    });
  });
}
