import type { ReadOptions, Source } from "../../../../schemas/files.ts";
import type { ReadJob } from "../../common/read-job.ts";
import { classifyCell } from "../../grid/cell-class.ts";
import { isFilled } from "../../grid/rows.ts";
import { surveyRows } from "../../grid/survey.ts";
import { attemptAligned } from "./aligned-trial.ts";
import type { Dialect } from "./cells.ts";
import { attempt, type DialectTrial, valueShare } from "./trial.ts";

/** Where several fit equally, the one that is rarer in ordinary text wins. */
const DELIMITERS = ["\t", ";", "|", ",", "\x01", "\x1f"];
/** Tried only when none of the usual ones fits. */
const RARE_DELIMITERS = ["~", "^", "¦", "§"];
const DELIMITER_WORDS = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["none", ""],
]);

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
    // Apostrophes around a word are part of it, unless they hold a row together or all the names or
    // texts have them.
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
  if (first.source === rows[0])
    return (
      score > 0.5 ||
      (options.header !== false && score * rows.length >= Math.min(2, rows.length / 10))
    );
  return score >= 0.3 || (rowCount > 0 && (start?.body.valueColumns.length ?? 0) > 1);
}

const dividesSurely = ({ rows, score, width }: DialectTrial): boolean =>
  score === 1 && width > 1 && rows.length > 1;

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
  const gain = aligned ? valueShare(aligned) - valueShare(best) : 0;
  const isBetter =
    aligned &&
    ((gain > 0.25 && (aligned.width > best.width || aligned.score > best.score)) ||
      (gain >= 0 && aligned.score > best.score + 0.2));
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
