// A rough reading of one cell, enough to tell data from names and notes. It never decides a type.

import { isStrictBoolean } from "../../values/booleans.ts";
import { isStrictNullWord } from "../../values/null-words.ts";
import { unpadded } from "../infer-types/evidence.ts";
import { looksLikeNumber } from "../infer-types/numbers.ts";
import { looksLikeTimestamp } from "../infer-types/timestamps.ts";

export type CellClass = "missing" | "number" | "moment" | "boolean" | "link" | "word";

const LONGEST_VALUE = 100;
/** What published tables print in place of a figure. */
const NO_FIGURE = /^([-–—.…:*†‡_]+|x|\\N|n\/[dkrp]|n\.\s?[adp]\.?|[[(](\p{L}|NA)[\])])$/iu;
/** A number with a currency, a percent sign, a bound or the brackets of a loss. */
const AMOUNT =
  /^[-+−(<>≤≥~]{0,2}\s?(?:[A-Z]{0,2}\p{Sc}\s?|[A-Z]{3}\s(?=.*[.,]\d\d$))?[-+−]?\d(?:[\d.,'’]|\s(?=\d{3}))*\s?(?:%|\p{Sc}|\s[A-Z]{3}|\s?[CD]R)?[-)*]{0,2}$/u;
/** Dates and times in spellings that no type takes, such as 20240131:0900 or 31JAN24. */
const ROUGH_MOMENT =
  /^(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}(?!\d)|\d{8}[:T ]\d|\d+:\d\d|\d\d?[-. ]{0,2}\p{L}{3,9}[-. ]{0,2}\d{2,4}$)/u;
const LINK = /^(https?:\/\/\S+|[^\s@]+@[^\s@]+\.\w+)$/;

export function classifyCell(raw = ""): CellClass {
  const cell = unpadded(raw);
  if (cell === "" || isStrictNullWord(cell) || NO_FIGURE.test(cell)) return "missing";
  if (cell.length > LONGEST_VALUE) return "word";
  if (isStrictBoolean(cell)) return "boolean";
  if (LINK.test(cell)) return "link";
  if (!/\d/.test(cell)) return "word";
  if (looksLikeNumber(cell)) return "number";
  if (ROUGH_MOMENT.test(cell) || looksLikeTimestamp(cell)) return "moment";
  return AMOUNT.test(cell) ? "number" : "word";
}

export const isValue = (kind: CellClass | undefined): boolean =>
  kind !== undefined && kind !== "missing" && kind !== "word";

export const isYear = (cell = ""): boolean => /^\s*(1[89]|20)\d\d(\.0)?\s*$/.test(cell);

/**
 * The pattern that codes of one series share: AB-1001 gives A-9. Empty for text with few digits.
 */
export function codeShape(cell: string): string {
  if (cell.length > LONGEST_VALUE || !/\d.*\d/.test(cell)) return "";
  return cell
    .trim()
    .replace(/\p{L}+/gu, "A")
    .replace(/\d+/g, "9");
}
