/**
 * How a missing value is written, in lower case. The strict words are read as missing among a
 * file's numbers, dates and booleans. The lenient ones are what alerts look for.
 */

const STRICT_WORDS = [
  "na",
  "n/a",
  "#n/a",
  "null",
  "none",
  "nan",
  "\\n",
  "-",
  "?",
  ":",
  "..",
  "...",
  "…",
  "–",
  "--",
  "---",
];

/** What programs write for a missing value. Nobody means anything else by these. */
export const PROGRAM_WORDS = [
  ...["", "n/a", "#n/a", "n.a.", "null", "(null)", "<null>", "<na>", "\\n", "nan"],
  ...["#value!", "#div/0!", "#ref!", "#num!", "#name?", "#null!"],
];
/** Among other marks, such as `+` and `-`, these are values. */
export const NULL_MARKS = ["?", ".", "..", ":", "-", "--", "---", "–", "—"];
/** Among numbers or dates these say that there is none. Among words they may be meant. */
export const ORDINARY_WORDS = ["na", "none", "nil", "missing", "unknown"];

export const NULL_WORDS = [...PROGRAM_WORDS, ...NULL_MARKS, ...ORDINARY_WORDS];

const STRICT = new Set(STRICT_WORDS);
const LENIENT = new Set(NULL_WORDS);
const LONGEST_STRICT = Math.max(...STRICT_WORDS.map(({ length }) => length));

/** Takes a cell without its padding. */
export function isStrictNullWord(cell: string): boolean {
  return cell.length <= LONGEST_STRICT && STRICT.has(cell.toLowerCase());
}

export function isNullWord(value: unknown): boolean {
  return LENIENT.has(String(value).trim().toLowerCase());
}
