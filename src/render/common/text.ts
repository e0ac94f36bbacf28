import { sum } from "../../util/collections.ts";

/** What XML forbids, and what would reorder the text around it. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\u202A-\u202E\u2066-\u2069]/gu;
const FULL_WIDTH =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFF60\u{20000}-\u{3FFFF}]/u;
/** No label has room for more, and a cell may hold megabytes. */
const MAX_LABEL_LENGTH = 400;

/**
 * Widths in ems, near those of DejaVu Sans, which is as wide as any font that a viewer is likely to
 * use.
 */
const WIDTHS: [RegExp, number][] = [
  [/\p{Emoji_Presentation}/u, 1.25],
  [FULL_WIDTH, 1],
  [/^[mwMW@%…]/, 0.97],
  [/^[ijlI.,:;'|! ]/, 0.31],
  [/^[frt()[\]/-]/, 0.4],
  [/^\p{Lu}/u, 0.71],
];
const USUAL_WIDTH = 0.63;

const segmenter = new Intl.Segmenter("en");

function graphemes(text: string): string[] {
  // Segmenting is slow, and a wide table's report has thousands of labels.
  return /^[ -~]*$/.test(text)
    ? [...text]
    : Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function emsOf(grapheme: string): number {
  return WIDTHS.find(([pattern]) => pattern.test(grapheme))?.[1] ?? USUAL_WIDTH;
}

export function printable(text: string): string {
  return text.replace(/[\t\r\n]/g, " ").replace(UNPRINTABLE, "\uFFFD");
}

/** JSON that means the same after `printable`, and so can be copied from a page. */
export function printableJson(value: unknown): string {
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(UNPRINTABLE, (character) =>
    character.split("").map(escaped).join(""),
  );
}

export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/**
 * A value as a label. Spaces that a reader would miss are marked, so that "a" and "a " look
 * different.
 */
export function labelOf(value: unknown): string {
  if (value === null) return "(missing)";
  if (value === "") return "(empty)";
  const text = typeof value === "object" ? JSON.stringify(value) : String(value);
  const kept =
    text.length > MAX_LABEL_LENGTH
      ? `${text.slice(0, MAX_LABEL_LENGTH).replace(/\p{Cs}$/u, "")}…`
      : text;
  return printable(kept.replace(/^\s+|\s+$|\s{2,}/g, (spaces) => "␣".repeat(spaces.length)));
}

export function textWidth(text: string, fontSize: number): number {
  return fontSize * sum(graphemes(text).map(emsOf));
}

function takeWithin(parts: string[], ems: number): string[] {
  let used = 0;
  return parts.filter((part) => {
    used += emsOf(part);
    return used <= ems;
  });
}

/** Cuts from the middle, since long labels often differ only at the end. */
export function shorten(text: string, width: number, fontSize: number): string {
  if (textWidth(text, fontSize) <= width) return text;
  const parts = graphemes(text);
  const room = width / fontSize - emsOf("…");
  const tail = takeWithin(parts.toReversed(), 0.3 * room).reverse();
  return [...takeWithin(parts, room - sum(tail.map(emsOf))), "…", ...tail].join("");
}

export function wrap(text: string, width: number, fontSize: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, fontSize) <= width) lines[lines.length - 1] = longer;
    else lines.push(shorten(word, width, fontSize));
  }
  return lines;
}
