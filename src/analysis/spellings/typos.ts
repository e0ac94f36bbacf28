import { distance } from "fastest-levenshtein";
import type { NormalizedText } from "./keys.ts";

/** Spellings that are already known to be one value. */
export interface Candidate {
  folded: NormalizedText;
  count: number;
}

const MIN_LENGTH = 4;
const MAX_LENGTH = 64;
/** Bounds the index, whatever the column holds. */
const MAX_TARGETS = 50_000;
/**
 * Two edits are looked for only among this many of the commonest values, and only in words this
 * long.
 */
const MAX_FAR_TARGETS = 200;
const LONG_WORD = 9;
const NEGATION = /^(a|ab|de|il|im|in|ir|un)$/;

/**
 * One stray row proves little against four; but a value on many rows is a typo only beside a far
 * commoner one.
 */
function minTargetCount(count: number): number {
  return count * Math.min(50, count + 3);
}

/**
 * Hashes of the text, and of the text without each character in turn. Texts one edit apart share
 * one.
 */
function blockKeys({ words, figures }: NormalizedText): number[] {
  const codes = Array.from(figures + words.join(" "), (character) => character.codePointAt(0) ?? 0);
  const keys: number[] = [];
  for (let skipped = figures.length; skipped <= codes.length; skipped++) {
    let hash = 0;
    for (let index = 0; index < codes.length; index++) {
      if (index !== skipped) hash = Math.imul(hash ^ (codes[index] as number), 0x01000193) + 1;
    }
    keys.push(hash >> 1);
  }
  return keys;
}

type Edit = "length" | "swap" | "substitution" | "several";

export function editBetween(first: string, second: string): Edit {
  const [a, b] = [[...first], [...second]];
  while (a.length > 0 && a.at(-1) === b.at(-1)) for (const rest of [a, b]) rest.pop();
  while (a.length > 0 && a[0] === b[0]) for (const rest of [a, b]) rest.shift();
  if (a.length + b.length === 1) return "length";
  if (a.length === 1 && b.length === 1) return "substitution";
  return a.length === 2 && b.length === 2 && a[0] === b[1] && a[1] === b[0] ? "swap" : "several";
}

function negates(longer: string, word: string): boolean {
  return (
    longer.endsWith(word) && longer[0] !== word[0] && NEGATION.test(longer.slice(0, -word.length))
  );
}

/**
 * The shorter the word, the likelier that one edit gives another word: `Type A` and `Type B`, `IPA`
 * and `APA`.
 */
function isTypo(rare: NormalizedText, common: NormalizedText, far: boolean): boolean {
  if (rare.figures !== common.figures) return false;
  const letters = common.words.join("");
  // Only a space or an accent differs.
  if (rare.words.join("") === letters) return letters.length > MIN_LENGTH;
  const differing = common.words.flatMap((word, index) =>
    word === rare.words[index] ? [] : index,
  );
  if (rare.words.length !== common.words.length || differing.length !== 1) return false;
  const [typo = "", word = ""] = [rare, common].map(({ words }) => words[differing[0] ?? 0]);
  // `B-52` and `B-52H` are two models.
  if (/\p{N}/u.test(typo + word) || negates(typo, word) || negates(word, typo)) return false;
  const edit = editBetween(typo, word);
  const size = [...word].length;
  if (edit === "several") {
    const isLong = Math.min(size, typo.length) >= LONG_WORD && /^[a-z]+$/.test(word);
    return far && isLong && distance(typo, word) <= 2;
  }
  const isAlone = common.words.length === 1;
  return size >= (edit === "substitution" ? 4 : 3) + (isAlone ? 1 : 0);
}

/**
 * Finds the much commoner value that a rare one is a typo of. Candidates are given to it commonest
 * first.
 */
export class TypoIndex<Target extends Candidate> {
  private readonly blocks = new Map<number, Target[]>();
  private readonly farTargets: Target[] = [];
  private size = 0;

  /**
   * The target of a typo. Any other candidate becomes a target itself, so that merges never chain.
   */
  place(candidate: Target): Target | undefined {
    const { folded, count } = candidate;
    const text = folded.words.join(" ");
    if (text.length < MIN_LENGTH - 1 || text.length > MAX_LENGTH) return undefined;
    const least = minTargetCount(count);
    const canBeTarget = count >= minTargetCount(1) && this.size < MAX_TARGETS;
    if (!canBeTarget && (this.farTargets[0]?.count ?? 0) < least) return undefined;
    const keys = blockKeys(folded);
    const near = keys
      .flatMap((key) => this.blocks.get(key) ?? [])
      .filter((target) => target.count >= least && isTypo(folded, target.folded, false))
      .sort((a, b) => b.count - a.count);
    const found = near[0] ?? this.farTarget(folded, text, 2 * least);
    if (!found && canBeTarget) this.add(candidate, keys);
    return found;
  }

  private farTarget(folded: NormalizedText, text: string, least: number): Target | undefined {
    for (const target of this.farTargets) {
      if (target.count < least) break;
      const { words } = target.folded;
      const startsAlike = words.every((word, index) => word[0] === folded.words[index]?.[0]);
      if (
        startsAlike &&
        distance(text, words.join(" ")) <= 2 &&
        isTypo(folded, target.folded, true)
      )
        return target;
    }
    return undefined;
  }

  private add(target: Target, keys: number[]): void {
    this.size += 1;
    if (this.farTargets.length < MAX_FAR_TARGETS) this.farTargets.push(target);
    for (const key of keys) {
      const block = this.blocks.get(key);
      if (block) block.push(target);
      else this.blocks.set(key, [target]);
    }
  }
}
