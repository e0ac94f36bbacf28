// Lays text out in a terminal's cells. Whatever comes from a file passes through here, so that no
// control character in it can move the cursor or give the terminal an order.
import { eastAsianWidth } from "get-east-asian-width";

/** Controls but tab and line feed, and the marks that reorder the text around them. */
const CONTROLS = /[^\P{Cc}\t\n]|[\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;
const PLAIN = /^[ -~]*$/;

let segmenter: Intl.Segmenter | undefined;

export function withoutControls(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(CONTROLS, "\uFFFD");
}

const oneLine = (text: string): string => withoutControls(text).replace(/[\t\n]/g, " ");

function graphemes(text: string): string[] {
  // Loading the segmenter takes longer than laying out a page.
  if (!/[\p{M}\p{Cf}\p{Emoji_Presentation}]/u.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter("en");
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function cellsOf(grapheme: string): number {
  if (PLAIN.test(grapheme)) return 1;
  if (/^[\p{M}\p{Cf}]+$/u.test(grapheme)) return 0;
  if (/\p{Emoji_Presentation}|\uFE0F/u.test(grapheme)) return 2;
  return eastAsianWidth(grapheme.codePointAt(0) ?? 0);
}

export function widthOf(text: string): number {
  if (PLAIN.test(text)) return text.length;
  return graphemes(text).reduce((width, grapheme) => width + cellsOf(grapheme), 0);
}

/** The longest start of the text that fits. */
function take(text: string, width: number): string {
  let used = 0;
  return graphemes(text)
    .filter((grapheme) => {
      used += cellsOf(grapheme);
      return used <= width;
    })
    .join("");
}

export function truncate(text: string, width: number): string {
  const line = oneLine(text);
  return widthOf(line) <= width ? line : `${take(line, width - 1)}…`;
}

/** Exactly `width` cells. */
export function fit(text: string, width: number): string {
  const line = truncate(text, width);
  return line + " ".repeat(width - widthOf(line));
}

export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of oneLine(text).split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else {
      for (let rest = word; rest; rest = rest.slice(lines.at(-1)?.length))
        lines.push(take(rest, width));
    }
  }
  return lines;
}

/** Wraps text beside a label, which `paint` may colour. */
export function hang(
  label: string,
  text: string,
  width: number,
  paint = (plain: string): string => plain,
): string[] {
  const indent = widthOf(label);
  const [first = "", ...rest] = wrap(text, width - indent);
  return [`${paint(label)}${first}`.trimEnd(), ...rest.map((line) => " ".repeat(indent) + line)];
}

export const textOf = (lines: string[]): string => lines.map((line) => `${line}\n`).join("");

/** Indented JSON, with escapes for the controls that JSON itself lets through. */
export function jsonText(value: unknown): string {
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, null, 2).replace(CONTROLS, escaped)}\n`;
}
