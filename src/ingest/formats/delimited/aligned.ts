// Text whose columns are lined up with spaces, or have fixed widths.

import { classifyCell, isValue } from "../../grid/cell-class.ts";
import type { GridRow } from "../../grid/rows.ts";

/** The `delimiter` of columns that runs of white space part. */
export const WHITESPACE = "whitespace";

const WORD = /"((?:[^"]|"")*)"(?!\S)|\S+/g;
/** Fewer lines than this line up by chance. */
const MIN_LINES = 3;
export const PADDED = /\S {2,}\S/;
const MAX_LINE_LENGTH = 5000;

export interface Widths {
  widths: number[];
  /**
   * Detected widths are not forced on a line that has a word across a boundary, such as a title.
   */
  isDetected: boolean;
}

export function splitAtWhitespace(text: string, line: number, hasQuotes: boolean): GridRow {
  const cells =
    hasQuotes && text.includes('"')
      ? Array.from(text.matchAll(WORD), ([word, inner]) => inner?.replaceAll('""', '"') ?? word)
      : (text.match(/\S+/g) ?? []);
  return { line, cells, isAligned: true, isQuoted: text.startsWith('"') };
}

export function splitAtWidths(text: string, line: number, { widths, isDetected }: Widths): GridRow {
  if (text.trim() === "") return { line, cells: [] };
  const characters = /[\ud800-\udbff]/.test(text) ? [...text] : text;
  const slice = (from: number, to?: number): string => {
    const part = characters.slice(from, to);
    return (typeof part === "string" ? part : part.join("")).trim();
  };
  const cells: string[] = [];
  let at = 0;
  for (const width of isDetected ? widths.slice(0, -1) : widths) {
    cells.push(slice(at, at + width));
    at += width;
    if (isDetected && slice(at - 1, at + 1).length === 2) return { line, cells: [text.trim()] };
  }
  if (isDetected || slice(at)) cells.push(slice(at));
  const isSentence =
    isDetected && !/\s\s/.test(text) && !cells.some((cell) => isValue(classifyCell(cell)));
  return {
    line,
    cells: isSentence && cells.some((cell) => cell.includes(" ")) ? [text.trim()] : cells,
  };
}

/** Where each stretch starts and ends in which some line has a character. */
function stretchesOf(lines: string[]): [number, number][] {
  const isUsed = new Array<string>(Math.max(...lines.map(({ length }) => length))).fill(" ");
  for (const line of lines)
    for (let at = 0; at < line.length; at++) if (line[at] !== " ") isUsed[at] = "x";
  return Array.from(isUsed.join("").matchAll(/x+/g), ({ 0: run, index }) => [
    index,
    index + run.length,
  ]);
}

/** Whether each word of one line lies over just one of the other. */
function isLinedUp(upper: string, lower: string): boolean {
  const count = stretchesOf([upper, lower]).length;
  return [upper, lower].every((line) => stretchesOf([line]).length === count);
}

/** The longest run of lines around the middle one that keep its columns apart. */
function alignedLines(lines: string[]): string[] {
  const quarter = lines.length >> 2;
  let [top, end] = [Math.max(quarter, Math.min(1, lines.length - 2)), lines.length - quarter];
  const keepsColumns = (line: string | undefined): boolean => {
    if (line === undefined) return false;
    const stretches = stretchesOf(lines.slice(top, end));
    const bridged = stretches.slice(1).filter(([start], index) => {
      const before = (stretches[index] as [number, number])[1];
      return start - before > 1 && /^\S+$/.test(line.slice(before, start)) && line.length >= start;
    });
    const isProse =
      !PADDED.test(line) && stretchesOf([line, ...lines.slice(top, end)]).length < stretches.length;
    return bridged.length === 0 && !isProse;
  };
  while (keepsColumns(lines[top - 1])) top--;
  while (keepsColumns(lines[end])) end++;
  return lines.slice(top, end);
}

/** The widths of the columns that the lines show, if spaces line them up. */
export function findWidths(sample: string[]): Widths | undefined {
  const blocks = sample
    .join("\n")
    .split(/\n\s*\n/)
    .map((block) =>
      block.split("\n").filter((line) => /[^\s=_+-]/.test(line) && !line.startsWith("#")),
    );
  const all = blocks.flat();
  // Blank lines set titles and notes apart, unless they are all through the table.
  const candidates = blocks.find((block) => block.length * 2 > all.length) ?? all;
  if (candidates.length < MIN_LINES) return undefined;
  if (candidates.some((line) => line.length > MAX_LINE_LENGTH || line.includes("\t")))
    return undefined;
  // A sentence has no run of spaces. A header whose names fill their columns may have none either.
  const padded = candidates.filter(
    (line, at) =>
      PADDED.test(line) ||
      (PADDED.test(candidates[at + 1] ?? "") && isLinedUp(line, candidates[at + 1] ?? "")),
  );
  if (padded.length < MIN_LINES || padded.length * 2 < candidates.length) return undefined;
  const lines = alignedLines(padded);
  if (lines.length < MIN_LINES) return undefined;
  const starts: number[] = [];
  let previousEnd = -Infinity;
  for (const [start, end] of stretchesOf(lines)) {
    const cells = lines.map((line) => line.slice(start, end).trim());
    const isOfValues =
      cells.filter((cell) => isValue(classifyCell(cell))).length * 2 > cells.length;
    // One space in the same place on every line may lie between the words of a cell.
    const continues =
      start - previousEnd === 1 &&
      (!cells[0] || (!isOfValues && cells.filter(Boolean).length * 2 <= cells.length));
    if (!continues) starts.push(starts.length === 0 ? 0 : start);
    previousEnd = end;
  }
  if (starts.length < 2) return undefined;
  return {
    widths: starts.map((start, index) => (starts[index + 1] ?? previousEnd) - start),
    isDetected: true,
  };
}
