/** How one spelling differs from another, which decides whether they are surely one value. */
import type { Spelling } from "../../../../schemas/advice.ts";
import { normalizeText } from "../../../analysis/spellings/keys.ts";
import { editBetween } from "../../../analysis/spellings/typos.ts";

/** `meant` is another value, `doubtful` may be one, and the others are the same value. */
export type VariantKind = "padding" | "case" | "spelling" | "doubtful" | "meant";

/** What parts the items of a list or the ends of a route, whose order counts. */
const SEPARATOR = /[,;|/>→]| - | to | vs?\.? /;
/** Marks that writers add or leave out freely. A bracket or question mark says something. */
const IDLE_MARKS = /[\s.,'’_-]/g;
/** In shorter words, a swap or a dropped letter too often gives another word: `Marine`, `Marie`. */
const SHORTEST_WITH_SWAP = 6;
const SHORTEST_WITH_SLIP = 7;

const marksOf = (text: string): string =>
  text.replace(IDLE_MARKS, "").replace(/[\p{L}\p{M}\p{N}]/gu, "");

function typoKind(own: string, usual: string): VariantKind {
  // A capital inside a label is a code: FuseA and FuseP.
  const stem = (text: string): string => text.replace(/(?<=\p{Ll})\p{Lu}/gu, "");
  if (stem(own) === stem(usual)) return "meant";
  const [typo, word] = [own.toLowerCase(), usual.toLowerCase()];
  const edit = editBetween(typo, word);
  const differing = word.split(" ").find((each) => !typo.split(" ").includes(each)) ?? "";
  const isInside = typo[0] === word[0] && typo.at(-1) === word.at(-1);
  if (edit === "swap" && differing.length >= SHORTEST_WITH_SWAP) return "spelling";
  return edit === "length" && isInside && differing.length >= SHORTEST_WITH_SLIP
    ? "spelling"
    : "doubtful";
}

export function variantKind(variant: Spelling, canonical: Spelling): VariantKind {
  const [own, usual] = [variant.value.trim(), canonical.value.trim()];
  if (own === usual) return "padding";
  if (own.toLowerCase() === usual.toLowerCase()) {
    // Two short codes that are both common may be two codes: mW and MW.
    return own.length <= 2 && 4 * variant.count > canonical.count && variant.count > 1
      ? "doubtful"
      : "case";
  }
  const [words, usualWords] = [normalizeText(own).words, normalizeText(usual).words];
  if (words.join("") === usualWords.join("")) {
    return marksOf(own) === marksOf(usual) ? "spelling" : "doubtful";
  }
  const isReordered = words.toSorted().join() === usualWords.toSorted().join();
  if (!isReordered) return typoKind(own, usual);
  return SEPARATOR.test(own) && SEPARATOR.test(usual) ? "meant" : "doubtful";
}
