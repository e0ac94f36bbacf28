// Whether one value looks like a mistyping of another.

import { distance } from "fastest-levenshtein";

/**
 * `typo`: hardly anything else. `doubtful`: a typo or a sibling, as `NV` is of `NY`, or `Size M` of
 * `Size S`. `garbled`: a short code with nothing of the other left. `unlike`: another value.
 */
export type Likeness = "typo" | "doubtful" | "garbled" | "unlike";

/** Longer values are not compared. */
export const MAX_LENGTH = 1000;
/** A word of up to this many letters is an abbreviation or a grade, in which each letter counts. */
const SHORT_WORD = 3;
/** Whole numbers that are closer than this may have been issued one after the other. */
const NEIGHBOURING = 20;
const NEGATION = /^(un|in|im|ir|il|non|dis|de|re|ab|a|fe|wo)$/;

const wordsOf = (value: string): string[] => value.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
const digitsOf = (value: string): string => value.replace(/\D/g, "");
const symbolsOf = (value: string): string => value.replace(/[^\p{S}#%]/gu, "");

/** Levenshtein's distance, with two neighbours that changed places as one edit. */
export function editsBetween(one: string, other: string): number {
  const edits = distance(one, other);
  if (edits !== 2 || one.length !== other.length) return edits;
  const at = one.split("").findIndex((character, index) => character !== other[index]);
  return one[at] === other[at + 1] &&
    one[at + 1] === other[at] &&
    one.slice(at + 2) === other.slice(at + 2)
    ? 1
    : 2;
}

/** Whether the values have the same length, and one stray letter stands wherever they differ. */
function isOvertyped(value: string, right: string): boolean {
  if (value.length !== right.length) return false;
  const strays = value.split("").filter((character, index) => character !== right[index]);
  const lost = right.split("").filter((character, index) => character !== value[index]);
  return new Set(strays).size === 1 && new Set(lost).size === 1 && /\p{L}/u.test(strays[0] ?? "");
}

/**
 * Two values that differ in their digits alone: amounts, dates and times are never taken for typos.
 */
function likenessOfNumbers(value: string, right: string): Likeness {
  const isCode =
    /^\d{5,}(\.0)?$|^[\d() +-]{9,}$/.test(right) &&
    !/^\d{4}-\d\d-\d\d|^\d\d-\d\d-\d{4}|00(\.0)?$/.test(right);
  const [one = 0, other = 0] = [value, right].map((text) =>
    Number(digitsOf(text.replace(/\.0$/, ""))),
  );
  const gap = Math.abs(one - other);
  return isCode && gap > NEIGHBOURING && editsBetween(value, right) === 1 ? "doubtful" : "unlike";
}

/** Whether a word stands where the other value has another that is no misspelling of it. */
function compareWords(value: string, right: string): Likeness {
  const [words, rightWords] = [wordsOf(value), wordsOf(right)];
  const changed = words.filter((word) => !rightWords.includes(word));
  const lost = rightWords.filter((word) => !words.includes(word));
  if (words.join("") === rightWords.join("")) return "typo";
  if (changed.length === 0 || lost.length === 0)
    return editsBetween(value, right) === 1 ? "doubtful" : "unlike";
  const [shorter = "", longer = ""] = [changed.join(""), lost.join("")].sort(
    (a, b) => a.length - b.length,
  );
  if (
    longer.endsWith(shorter) &&
    NEGATION.test(longer.slice(0, -shorter.length)) &&
    longer.length - shorter.length > 1
  )
    return "unlike";
  const edits = editsBetween(shorter, longer);
  if (edits > 1 && !isOvertyped(value, right))
    return edits <= longer.length / 4 ? "doubtful" : "unlike";
  return longer.length <= SHORT_WORD || (/\d/.test(longer) && digitsOf(value) === digitsOf(right))
    ? "doubtful"
    : "typo";
}

/** `FuseA` and `FuseF` end in a capital that is a word of its own. */
function differsInGrade(written: string, expected: string): boolean {
  const [one, other] = [written, expected].map((text) => /\p{Ll}(\p{Lu})$/u.exec(text)?.[1]);
  return one !== undefined && other !== undefined && one !== other;
}

/** How `written` relates to `expected`, the value that the rest of its group holds. */
export function likenessOf(written: string, expected: string): Likeness {
  if (Math.max(written.length, expected.length) > MAX_LENGTH) return "unlike";
  const [value = "", right = ""] = [written, expected].map((text) =>
    text
      .normalize("NFKD")
      .replace(/[\u0300-\u036f]/g, "")
      .toLowerCase()
      .replace(/\s+/g, " ")
      .trim(),
  );
  if (value === right)
    return right.length > SHORT_WORD || written.trim() === expected.trim() ? "typo" : "doubtful";
  if (right.length < 2 || value === "") return "unlike";
  if (!/\p{L}/u.test(value + right)) return likenessOfNumbers(value, right);
  if (/^\d+$/.test(right) && isOvertyped(value, right) && /\d/.test(value)) return "typo";
  if (isOvertyped(value, right) && symbolsOf(value) !== symbolsOf(right)) return "doubtful";
  if (
    value.replace(/\d/g, "") === right.replace(/\d/g, "") ||
    symbolsOf(value) !== symbolsOf(right)
  )
    return "unlike";
  if (right.length === 2 && value.length === 2 && editsBetween(value, right) === 2)
    return "garbled";
  // Each character of Chinese, Japanese or Korean is a word or a syllable, not a keystroke.
  if (/[\u3040-\u9fff\u1100-\u11ff]/.test(right))
    return editsBetween(value, right) === 1 && right.length > 3 ? "doubtful" : "unlike";
  const likeness = compareWords(value, right);
  return likeness === "typo" && differsInGrade(written, expected) ? "doubtful" : likeness;
}
