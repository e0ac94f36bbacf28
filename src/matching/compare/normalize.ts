// Values as matching sees them. Fitted models replay through this, so a change here changes their
// rows.

import { lowerCase } from "../../sql/builders/text.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { SIMILARITY_SQL } from "../../sql/dialects/similarity.ts";
import type { TypeOf } from "../../values/types.ts";

/** The start of a longer value says enough, and bounds the work for a pair. */
export const MAX_LENGTH = 400;

/** Chinese and Japanese set no spaces, so each of their characters is a word. */
const UNSPACED = "\u3040-\u30ff\u3400-\u9fff";
export const WORD_PATTERN = `[${UNSPACED}]|[^ ${UNSPACED}]+`;

/** What stands for a gap, once normalized. Two rows that both say so agree on nothing. */
const NO_VALUE = ["", "n a", "null", "nan", "none", "unknown"];

/** Letters that Unicode does not take apart, and what they are typed as. */
const PLAIN_LETTERS = { ø: "o", đ: "d", ð: "d", ł: "l", ı: "i", ς: "σ", ё: "е" };
const LIGATURES = { ß: "ss", æ: "ae", œ: "oe", þ: "th" };
/** Accented Latin, Greek, Vietnamese, and full-width digits and letters. */
const FOLDED_RANGES = [
  [0xe0, 0x21f],
  [0x3ac, 0x3ce],
  [0x1ea0, 0x1ef9],
  [0xff10, 0xff5a],
] as const;

const FOLDS: [string, string][] = FOLDED_RANGES.flatMap(([first, last]) =>
  Array.from({ length: last - first + 1 }, (_, index) => String.fromCharCode(first + index)),
)
  .map((letter): [string, string] => [letter, letter.normalize("NFKD").replace(/\p{M}/gu, "")])
  .filter(([letter, plain]) => plain.length === 1 && plain !== letter)
  .filter(([letter]) => letter === letter.toLowerCase())
  .concat(Object.entries(PLAIN_LETTERS));

function withoutAccents(sql: Dialect, text: string): string {
  const [accented, plain] = [0, 1].map((side) => sql.text(FOLDS.map((f) => f[side]).join("")));
  const folded = Object.entries(LIGATURES).reduce(
    (value, [ligature, letters]) => `replace(${value}, ${sql.text(ligature)}, '${letters}')`,
    `translate(${lowerCase(sql, text)}, ${accented}, ${plain})`,
  );
  return sql.replaceMatches(folded, "[\u0300-\u036f’´]", "");
}

/**
 * SQL for a value as lower-case words with one space between them. `A+` differs from `A` by a
 * symbol.
 */
export function normalizedText(
  sql: Dialect,
  field: string,
  type: TypeOf,
  keepsSymbols = false,
): string {
  const text = `substr(${sql.toText(field, type)}, 1, ${MAX_LENGTH})`;
  const words = (lower: string, letters: string): string => {
    const between = `[^${letters}${keepsSymbols ? "+<>#" : ""}]+`;
    return `trim(${sql.replaceMatches(`replace(${lower}, ${sql.text("'")}, '')`, between, " ")})`;
  };
  // Unicode's classes are slow, and most text has no need of them.
  return `CASE WHEN ${SIMILARITY_SQL[sql.engine].byteLength(text)} = length(${text})
    THEN ${words(`lower(${text})`, "a-z0-9")}
    ELSE ${words(withoutAccents(sql, text), String.raw`\pL\pM\pN`)} END`;
}

/** NULL where a field of normalized text stands for a gap. */
export function unlessGap(field: string): string {
  const gaps = NO_VALUE.map((word) => `'${word}'`).join(", ");
  return `CASE WHEN ${field} NOT IN (${gaps}) THEN ${field} END`;
}
