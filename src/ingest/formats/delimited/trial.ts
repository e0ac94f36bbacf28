import { UserError } from "../../../util/errors.ts";
import type { ReadJob } from "../../common/read-job.ts";
import { classifyCell, isValue } from "../../grid/cell-class.ts";
import { type GridRow, mostFrequent } from "../../grid/rows.ts";
import type { Dialect } from "./cells.ts";
import { Tokenizer } from "./tokenizer.ts";

/** Rows that a dialect is tried on: enough to get past a long preamble. */
export const TRIAL_ROWS = 300;

/** A dialect, and what it makes of the start of a file. */
export interface DialectTrial {
  dialect: Dialect;
  /** The first rows, and those of them that are neither blank nor comments. */
  all: GridRow[];
  rows: GridRow[];
  /** Lines above the table that are not to be parsed. */
  skipLines: number;
  width: number;
  /** The share of rows with the usual number of cells, less those with stray quotes. */
  score: number;
  quotedCells: number;
  suspectsBackslash: boolean;
}

export function attempt(
  head: string,
  dialect: Dialect,
  { limits }: ReadJob,
  skipLines: number,
): DialectTrial {
  const tokenizer = new Tokenizer([head].values(), dialect, { ...limits, columns: 1e6 }, skipLines);
  const rows: GridRow[] = [];
  const all: GridRow[] = [];
  let faults = 0;
  try {
    for (let row = tokenizer.next(); row && rows.length < TRIAL_ROWS; row = tokenizer.next()) {
      all.push(row);
      if (row.cells.length > 0 && !/^#(\s|$)/.test(row.cells[0] ?? "")) rows.push(row);
    }
  } catch (error) {
    // The head may end inside a quoted cell. If the file does, the full reading says so.
    if (!(error instanceof UserError)) throw error;
    faults = 0.5;
  }
  const width =
    mostFrequent(rows.map(({ cells }) => cells.length).filter((count) => count > 1)) ?? 1;
  const regular = rows.filter(({ cells }) => cells.length === width).length;
  const score = (regular - (faults + tokenizer.strayQuotes.count) / 2) / Math.max(1, rows.length);
  const { quotedCells, suspectsBackslash } = tokenizer;
  return { dialect, all, rows, skipLines, width, score, quotedCells, suspectsBackslash };
}

/** Between delimiters that fit equally, the right one leaves values whole. */
export function valueShare({ rows, width }: DialectTrial): number {
  const regular = rows.filter(({ cells }) => cells.length === width);
  const cells = regular.slice(-5).flatMap((row) => row.cells.slice(0, 40));
  return cells.filter((cell) => isValue(classifyCell(cell))).length / Math.max(1, cells.length);
}
