import type { ReadOptions } from "../../../../schemas/files.ts";
import type { ReadJob } from "../../common/read-job.ts";
import { mostFrequent } from "../../grid/rows.ts";
import { surveyRows } from "../../grid/survey.ts";
import { findWidths, PADDED, WHITESPACE } from "./aligned.ts";
import type { Dialect } from "./cells.ts";
import { attempt, type DialectTrial, TRIAL_ROWS } from "./trial.ts";

/** The share of rows that must have the usual count of words, where nothing lines them up. */
const REGULAR_SHARE = 0.95;

/**
 * How well white space parts the lines into a table of figures: not at all, but for some lines, or
 * wholly.
 */
function judgeWords(
  { all }: DialectTrial,
  options: ReadOptions,
  isPadded: (line?: number) => boolean,
): "no" | "nearly" | "yes" {
  const { best, noteCount } = surveyRows(all, options, false);
  if (!best || best.rowCount + best.start.header.length < 2) return "no";
  const { body, headings } = best.start;
  const width = mostFrequent(body.rows.map(({ cells }) => cells.length)) ?? 0;
  const regular = body.rows.filter(({ cells }) => cells.length === width).length;
  const figures = body.valueColumns.filter(({ purity }) => purity > 0.8);
  const numbers = figures.filter(({ kind }) => kind === "number");
  // Phone numbers and sums in groups of digits have spaces too.
  const areGroups = body.rows.every(({ cells }) =>
    cells.slice(1).every((cell) => /^\d{3,4}([.,]\d+)?$/.test(cell)),
  );
  const isEnough = isPadded() ? figures.length > 0 : numbers.length > 1 && !areGroups;
  const isTable = width > 1 && (best.rowCount > 2 || noteCount < 3);
  if (!isTable || !isEnough || regular < REGULAR_SHARE * body.rows.length) return "no";
  // One line above, of one word, is the name of a single column such as an address.
  const isNamed = headings.length === 0 || headings.length === width;
  if (!isNamed && (headings.length === 1 || !isPadded())) return "no";
  // A title may have as many words as the table has columns, but is not spaced like it.
  const [top, ...lower] = best.start.header;
  if (top && lower.length > 0 && isPadded() && !isPadded(top.line)) return "nearly";
  return isNamed && regular === body.rows.length ? "yes" : "nearly";
}

/** The reading as columns that white space parts or lines up, if one makes a table. */
export function attemptAligned(
  head: string,
  job: ReadJob,
  skipLines: number,
): DialectTrial | undefined {
  const quote = job.options.quote === "none" ? "" : '"';
  const dialect: Dialect = { delimiter: WHITESPACE, quote, escape: "double" };
  const lines = head.split(/\r\n?|\n/, skipLines + TRIAL_ROWS).slice(skipLines);
  const words = attempt(head, dialect, job, skipLines);
  const padded = lines.map((line) => PADDED.test(line));
  /** Of one line, or else of most. */
  const isPadded = (line?: number): boolean =>
    line
      ? padded[line - skipLines - 1] === true
      : padded.filter(Boolean).length * 2 > words.rows.length;
  const verdict = judgeWords(words, job.options, isPadded);
  const fixed = findWidths(lines);
  const cut =
    fixed && attempt(head, { ...dialect, delimiter: "", quote: "", fixed }, job, skipLines);
  if (!cut || cut.score <= 0.5) return verdict === "no" ? undefined : words;
  // A gap, or a space within a cell, further down gives a line another count of words.
  const isNeater = cut.score === 1 && words.score < 1 && cut.width === words.width;
  return verdict === "yes" && !isNeater ? words : cut;
}
