import type { ReadOptions, Source } from "../../../../schemas/files.ts";
import { UserError } from "../../../util/errors.ts";
import type { ReadJob } from "../../common/read-job.ts";
import { findLayout, LAYOUT_ROWS } from "../../grid/layout.ts";
import { classifyCell, filledCells, type GridRow, isValue, mostFrequent } from "../../grid/rows.ts";
import type { Dialect } from "./cells.ts";
import { Tokenizer } from "./tokenizer.ts";

/** Where several fit equally, the one that is rarer in ordinary text wins. */
const DELIMITERS = ["\t", ";", "|", ",", "\x01", "\x1f"];
/** Tried only when none of the usual ones fits. */
const RARE_DELIMITERS = ["~", "^", " "];
const DELIMITER_WORDS = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["none", ""],
]);

/** A dialect, and what it makes of the start of a file. */
export interface DialectTrial {
  dialect: Dialect;
  /** The first rows that are not blank. */
  rows: GridRow[];
  /** Lines above the table that are not to be parsed. */
  skipLines: number;
  width: number;
  /** The share of rows with the usual number of cells, less those with stray quotes. */
  score: number;
  quotedCells: number;
  suspectsBackslash: boolean;
}

function attempt(
  head: string,
  dialect: Dialect,
  { limits }: ReadJob,
  skipLines: number,
): DialectTrial {
  const tokenizer = new Tokenizer([head].values(), dialect, { ...limits, columns: 1e6 }, skipLines);
  const rows: GridRow[] = [];
  let faults = 0;
  try {
    for (let row = tokenizer.next(); row && rows.length < LAYOUT_ROWS; row = tokenizer.next()) {
      if (row.cells.length > 0) rows.push(row);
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
  return { dialect, rows, skipLines, width, score, quotedCells, suspectsBackslash };
}

/** The best way to read quotes, given the delimiter. */
function attemptQuoting(
  head: string,
  delimiter: string,
  job: ReadJob,
  skipLines: number,
): DialectTrial {
  const { quote, escape: escaping } = job.options;
  const run = (changes: Partial<Dialect>): DialectTrial => {
    const asked = {
      delimiter,
      quote: quote === "none" ? "" : (quote ?? '"'),
      escape: escaping ?? "double",
    };
    return attempt(head, { ...asked, ...changes }, job, skipLines);
  };
  let best = run({});
  if (!quote && best.quotedCells === 0 && head.includes("'")) {
    const single = run({ quote: "'" });
    // Apostrophes around a word are part of it, unless they hold a row together or the header has them too.
    const quotesHeader = best.rows[0]?.cells.every((cell) => /^ ?'.*'$/.test(cell));
    const fitsBetter =
      single.score > best.score ||
      (quotesHeader && (single.score === best.score || single.suspectsBackslash));
    if (single.quotedCells > 0 && fitsBetter) best = single;
  }
  if (
    !escaping &&
    (best.suspectsBackslash || (best.score < 1 && head.includes(`\\${delimiter}`)))
  ) {
    const escaped = run({ quote: best.dialect.quote, escape: "backslash" });
    if (escaped.score > best.score) best = escaped;
  }
  return best;
}

/** A delimiter that the header lacks is only a character in the values of one column. */
function dividesTable({ rows, width, score }: DialectTrial, options: ReadOptions): boolean {
  if (width === 1) return false;
  if (rows[0]?.cells.length === width && (score > 0.5 || options.header !== false)) return true;
  const first = rows[findLayout(rows, options).start];
  return (first?.cells.length ?? 0) > 1 && (first === rows[0] || score >= 0.3);
}

function dividesSurely({ dialect, rows, score, width }: DialectTrial): boolean {
  if (score < 1 || width === 1 || rows.length < 2) return false;
  if (dialect.delimiter !== " ") return true;
  const isNumeric = (index: number): boolean =>
    rows.slice(1).every(({ cells }) => ["number", "missing"].includes(classifyCell(cells[index])));
  const numeric = rows[0]?.cells.filter((_, index) => isNumeric(index)).length ?? 0;
  // Phone numbers and sums in groups of digits have spaces too.
  const areGroups = rows
    .slice(1)
    .every(({ cells }) => cells.slice(1).every((cell) => /^\d{3,4}([.,]\d+)?$/.test(cell)));
  return numeric >= 2 && !areGroups;
}

/** Between delimiters that fit equally, the right one leaves values whole. */
function valueShare({ rows }: DialectTrial): number {
  const cells = rows.slice(-5).flatMap((row) => row.cells.slice(0, 40));
  return cells.filter((cell) => isValue(classifyCell(cell))).length / Math.max(1, cells.length);
}

function hasSpaceAfterDelimiter(
  head: string,
  trial: DialectTrial,
  job: ReadJob,
): DialectTrial | undefined {
  const { delimiter } = trial.dialect;
  if (!/^\S$/.test(delimiter) || !head.includes(`${delimiter} `)) return undefined;
  const rows = trial.rows.filter(({ cells }) => cells.length === trial.width);
  const later = rows.flatMap((row) => filledCells({ ...row, cells: row.cells.slice(1) }));
  const tight = later.filter((cell) => cell[0] !== " ").length;
  // A quoted cell has lost its space already, so the first line must show one.
  const line = head.split(/\r\n?|\n/, rows[0]?.line).at(-1) ?? "";
  const isSpaced = line
    .split(delimiter)
    .every((part, index) => index === 0 || part === "" || part[0] === " ");
  if (!isSpaced || tight > trial.quotedCells) return undefined;
  return attempt(head, { ...trial.dialect, delimiter: `${delimiter} ` }, job, trial.skipLines);
}

/** `head` is the start of the text, in whole lines. */
export function findDialect(head: string, job: ReadJob): DialectTrial {
  const { options } = job;
  const declared = /^"?sep=(.)"?[,;\t]*[\r\n]/i.exec(head)?.[1];
  const skipLines = Math.max(options.skipRows ?? 0, declared ? 1 : 0);
  const run = (delimiter: string): DialectTrial => attemptQuoting(head, delimiter, job, skipLines);
  const given = options.delimiter ?? declared ?? (options.format === "tsv" ? "\t" : undefined);
  if (given !== undefined) return run(DELIMITER_WORDS.get(given) ?? given);
  const present = (delimiters: string[]): DialectTrial[] =>
    delimiters.filter((each) => head.includes(each)).map(run);
  const best = present(DELIMITERS)
    .filter((trial) => dividesTable(trial, options))
    .sort((a, b) => b.score - a.score || valueShare(b) - valueShare(a))[0];
  if (best) return hasSpaceAfterDelimiter(head, best, job) ?? best;
  return present(RARE_DELIMITERS).find(dividesSurely) ?? run("");
}

export function describeDialect(
  { delimiter, quote, escape: escaping }: Dialect,
  options: ReadOptions,
): Source {
  const format = delimiter === "\t" || options.format === "tsv" ? "tsv" : "csv";
  return { format, delimiter: delimiter || "none", quote: quote || "none", escape: escaping };
}
