import type { ReadOptions, Source } from "../../../../schemas/files.ts";
import { UserError } from "../../../util/errors.ts";
import type { ReadJob } from "../../common/read-job.ts";
import { classifyCell, isValue } from "../../grid/cell-class.ts";
import { type GridRow, isFilled, mostFrequent } from "../../grid/rows.ts";
import { surveyRows } from "../../grid/survey.ts";
import { findWidths, WHITESPACE } from "./aligned.ts";
import type { Dialect } from "./cells.ts";
import { Tokenizer } from "./tokenizer.ts";

/** Where several fit equally, the one that is rarer in ordinary text wins. */
const DELIMITERS = ["\t", ";", "|", ",", "\x01", "\x1f"];
/** Tried only when none of the usual ones fits. */
const RARE_DELIMITERS = ["~", "^", "¦", "§"];
/** Rows that a dialect is tried on: enough to get past a long preamble. */
const TRIAL_ROWS = 300;
const DELIMITER_WORDS = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["none", ""],
]);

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

function attempt(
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
    // Apostrophes around a word are part of it, unless they hold a row together or all the names or texts have them.
    const quotesHeader = best.rows[0]?.cells.every((cell) => /^ ?'.*'$/.test(cell));
    const texts = best.rows
      .slice(1)
      .flatMap(({ cells }) => cells.filter((cell) => classifyCell(cell) === "word"));
    const quotesTexts = texts.length > 2 && texts.every((cell) => /^ ?'.*'$/s.test(cell));
    const fitsBetter =
      single.score > best.score ||
      ((quotesHeader || quotesTexts) && (single.score === best.score || single.suspectsBackslash));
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
function dividesTable({ all, rows, width, score }: DialectTrial, options: ReadOptions): boolean {
  if (width === 1) return false;
  if (rows[0]?.cells.length === width && score > 0.5) return true;
  const { start, rowCount = 0 } = surveyRows(all, options, false).best ?? {};
  const first = start?.header.at(-1) ?? start?.body.rows[0];
  if (!first || first.cells.length === 1) return false;
  if (first.source === rows[0]) return score > 0.5 || options.header !== false;
  return score >= 0.3 || (rowCount > 0 && (start?.body.valueColumns.length ?? 0) > 1);
}

const dividesSurely = ({ rows, score, width }: DialectTrial): boolean =>
  score === 1 && width > 1 && rows.length > 1;

/** Between delimiters that fit equally, the right one leaves values whole. */
function valueShare({ rows, width }: DialectTrial): number {
  const regular = rows.filter(({ cells }) => cells.length === width);
  const cells = regular.slice(-5).flatMap((row) => row.cells.slice(0, 40));
  return cells.filter((cell) => isValue(classifyCell(cell))).length / Math.max(1, cells.length);
}

/** Whether the trial finds a table with the same cells on nearly every line, and figures in them. */
function findsFigures({ all }: DialectTrial, options: ReadOptions, isPadded: boolean): boolean {
  const { best, noteCount } = surveyRows(all, options, false);
  const first = best?.start.header.at(-1) ?? best?.start.body.rows[0];
  if (!best || !first || best.rowCount + best.start.header.length < 2) return false;
  const { body, headings } = best.start;
  const width = headings.length || first.cells.length;
  const regular = body.rows.filter(({ cells }) => cells.length === width);
  const figures = body.valueColumns.filter(({ purity }) => purity > 0.8);
  const numbers = figures.filter(({ kind }) => kind === "number");
  // Phone numbers and sums in groups of digits have spaces too.
  const areGroups = body.rows.every(({ cells }) =>
    cells.slice(1).every((cell) => /^\d{3,4}([.,]\d+)?$/.test(cell)),
  );
  const isEnough = isPadded ? figures.length > 0 : numbers.length > 1 && !areGroups;
  const isTable = best.rowCount > 2 || noteCount < 3;
  return width > 1 && isEnough && isTable && regular.length >= 0.95 * body.rows.length;
}

/** The reading as columns that white space parts or lines up, if one makes a table. */
function attemptAligned(head: string, job: ReadJob, skipLines: number): DialectTrial | undefined {
  const dialect: Dialect = {
    delimiter: WHITESPACE,
    quote: job.options.quote === "none" ? "" : '"',
    escape: "double",
  };
  const lines = head.split(/\r\n?|\n/, skipLines + TRIAL_ROWS).slice(skipLines);
  const fixed = findWidths(lines);
  const loose = attempt(head, dialect, job, skipLines);
  const isPadded = lines.filter((line) => /\S {2,}\S/.test(line)).length * 2 > loose.rows.length;
  const cut =
    fixed && attempt(head, { ...dialect, delimiter: "", quote: "", fixed }, job, skipLines);
  if (findsFigures(loose, job.options, isPadded)) {
    // Gaps or spaces within cells give some lines another count of words.
    return cut &&
      cut.score > loose.score &&
      cut.width >= loose.width - 1 &&
      loose.score > 0.9 &&
      cut.score === 1
      ? cut
      : loose;
  }
  return cut && cut.score > 0.5 ? cut : undefined;
}

function hasSpaceAfterDelimiter(
  head: string,
  trial: DialectTrial,
  job: ReadJob,
): DialectTrial | undefined {
  const { delimiter } = trial.dialect;
  if (!/^\S$/.test(delimiter) || !head.includes(`${delimiter} `)) return undefined;
  const rows = trial.rows.filter(({ cells }) => cells.length === trial.width);
  const later = rows.flatMap((row) => row.cells.slice(1).filter(isFilled));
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
  if (options.widths) {
    const fixed = { widths: options.widths, isDetected: false };
    return attempt(head, { delimiter: "", quote: "", escape: "double", fixed }, job, skipLines);
  }
  const given = options.delimiter ?? declared ?? (options.format === "tsv" ? "\t" : undefined);
  if (given !== undefined) return run(DELIMITER_WORDS.get(given) ?? given);
  const present = (delimiters: string[]): DialectTrial[] =>
    delimiters.filter((each) => head.includes(each)).map(run);
  const best =
    present(DELIMITERS)
      .filter((trial) => dividesTable(trial, options))
      .sort((a, b) => b.score - a.score || valueShare(b) - valueShare(a))[0] ??
    present(RARE_DELIMITERS).find(dividesSurely);
  const isPlain = best && best.score === 1 && (valueShare(best) > 0 || best.width > 2);
  const aligned = isPlain ? undefined : attemptAligned(head, job, skipLines);
  if (!best) return aligned ?? run("");
  const isBetter =
    aligned && aligned.width > best.width && valueShare(aligned) > valueShare(best) + 0.25;
  return isBetter ? aligned : (hasSpaceAfterDelimiter(head, best, job) ?? best);
}

export function describeDialect(
  { delimiter, quote, escape: escaping, fixed }: Dialect,
  options: ReadOptions,
): Source {
  const format = delimiter === "\t" || options.format === "tsv" ? "tsv" : "csv";
  if (fixed) return { format, widths: fixed.widths };
  return { format, delimiter: delimiter || "none", quote: quote || "none", escape: escaping };
}
