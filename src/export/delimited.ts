import { queryAggregates, type TableColumn } from "../engine/table.ts";
import { anyOf, countWhere } from "../sql/builders/expressions.ts";
import { duckdbDialect as sql } from "../sql/dialects/duckdb.ts";
import { withValue } from "../sql/dialects/lambdas.ts";
import { chunks, itemAt, mapSeries, sum } from "../util/collections.ts";
import { invalidFormat } from "../values/date-patterns.ts";
import { isTemporal } from "../values/types.ts";
import { respelt, usualText } from "./value-text.ts";
import { copyFramed, type ExportJob } from "./writer.ts";

const FORMULA_STARTS = ["=", "+", "-", "@", "\t", "\r"];
/** A number, a phone number or a lone dash. */
const HARMLESS = "^[+-][0-9 .,()-]*$";

const isFormula = (text: string): boolean =>
  FORMULA_STARTS.includes(text.charAt(0)) && !new RegExp(HARMLESS).test(text);

function holdsFormula(field: string): string {
  const starts = FORMULA_STARTS.map((start) => start.charCodeAt(0)).join(", ");
  return `CASE WHEN list_contains([${starts}], unicode(${field}))
    THEN NOT ${sql.matches(field, HARMLESS)} END`;
}

/** Empty text is quoted to tell it from a gap, and `#` since some readers take it for a comment. */
function needsQuotes(text: string, delimiter: string): string {
  const marks = [delimiter, '"', "\n", "\r", "#"];
  const tests = [`${text} = ''`, ...marks.map((mark) => `contains(${text}, ${sql.text(mark)})`)];
  // On a wide table, DuckDB plans this many times faster than OR.
  return `greatest(${tests.join(", ")})`;
}

function quotedWhere(condition: string, text: string): string {
  return `CASE WHEN ${condition} THEN '"' || replace(${text}, '"', '""') || '"' ELSE ${text} END`;
}

/** Cells that a spreadsheet would run, and those that need quotes. */
interface TextCounts {
  formulas: number;
  quoted: number;
}

/** Planning takes time in the square of this. */
const COUNTS_PER_SCAN = 300;

/** Counting first spares most columns a test of each cell as it is written. */
async function countInTexts(
  { session, table, options }: ExportJob,
  delimiter: string,
): Promise<Map<TableColumn, TextCounts>> {
  const texts = table.columns.filter(({ type }) => type === "text" || type === "json");
  const calls = texts.flatMap(({ field, type }) => [
    countWhere(options.escapeFormulas && type === "text" ? holdsFormula(field) : "FALSE"),
    countWhere(needsQuotes(field, delimiter)),
  ]);
  const results = await mapSeries(chunks(calls, COUNTS_PER_SCAN), (batch) =>
    queryAggregates(session, table.from, batch),
  );
  const counts = chunks(results.flat(), 2);
  return new Map(
    counts.map(([formulas = 0, quoted = 0], index) => [itemAt(texts, index), { formulas, quoted }]),
  );
}

/**
 * A blank line is no row, so the only cell of a row is quoted also when it is missing or all
 * spaces.
 */
function loneCell(text: string, delimiter: string): string {
  const isQuoted = `${sql.matches(text, '^[\\s\\pZ]*$|["\\r\\n]')} OR contains(${text}, ${sql.text(delimiter)})`;
  return `coalesce(${quotedWhere(isQuoted, text)}, '""')`;
}

/** Fewer integers in a row than this are written as quickly one by one. */
const MIN_RUN_LENGTH = 3;

/** JSON's printer writes integers and their commas in half the time that casts take. */
function joinedIntegers(fields: string[]): string {
  // The brackets are cut from the bytes, since slicing text counts its characters first.
  const joined = `decode(encode(json_array(${fields.join(", ")}))[2:-2])`;
  return `CASE WHEN ${anyOf(fields.map((field) => `${field} IS NULL`))} THEN replace(${joined}, 'null', '') ELSE ${joined} END`;
}

/** The cells, with each run of integer columns as one. */
function withRunsJoined(columns: TableColumn[], cells: string[]): string[] {
  const runs: number[][] = [];
  for (const [index, { type }] of columns.entries()) {
    if (type === "integer" && columns[index - 1]?.type === "integer") runs.at(-1)?.push(index);
    else runs.push([index]);
  }
  return runs.flatMap((run) =>
    run.length < MIN_RUN_LENGTH
      ? run.map((index) => itemAt(cells, index))
      : joinedIntegers(run.map((index) => itemAt(columns, index).field)),
  );
}

/** No number, date or boolean has one of these in its usual text. */
const USUAL_DELIMITERS = [",", ";", "|", "\t"];

/**
 * Each row is joined in SQL and written as one value, since DuckDB's CSV writer spends longer on a
 * cell than that takes.
 */
export async function writeDelimited(job: ExportJob): Promise<number> {
  const { options, table } = job;
  const asked = options.delimiter === "tab" ? "\t" : options.delimiter;
  const delimiter = options.format === "tsv" ? "\t" : (asked ?? ",");
  if (options.escapeFormulas && isFormula(options.dateFormat ?? ""))
    throw invalidFormat(options.dateFormat ?? "", "a spreadsheet would run its dates as formulas");
  const isAlone = table.columns.length === 1;
  const counts = await countInTexts(job, delimiter);
  const cells = table.columns.map((column) => {
    const { field } = column;
    const found = counts.get(column);
    const own = respelt(column, options);
    const text = found?.formulas
      ? `CASE WHEN ${holdsFormula(field)} THEN '''' || ${field} ELSE ${field} END`
      : (own ?? usualText(column));
    if (isAlone) return loneCell(text, delimiter);
    const isRespeltFreely = own && (isTemporal(column.type) || delimiter === ",");
    if (!found?.quoted && !isRespeltFreely && USUAL_DELIMITERS.includes(delimiter)) return text;
    return withValue(sql, text, (value) => quotedWhere(needsQuotes(value, delimiter), value));
  });
  const runsAsFormula = (name: string): boolean => options.escapeFormulas && isFormula(name);
  const header = table.columns
    .map(({ name }) => (runsAsFormula(name) ? `'${name}` : name))
    .map((name) =>
      /[",;|\t\r\n]/.test(name) || name.includes(delimiter)
        ? `"${name.replaceAll('"', '""')}"`
        : name,
    );
  const before = `${options.bom ? "\uFEFF" : ""}${header.join(delimiter)}\n`;
  const frame = { before, between: "\n", after: "\n", afterNone: "" };
  const parts = delimiter === "," ? withRunsJoined(table.columns, cells) : cells;
  await copyFramed(job, `concat(${parts.join(`, ${sql.text(delimiter)}, `)})`, frame);
  const formulas = sum([...counts.values()].map((found) => found.formulas));
  return formulas + table.columns.filter(({ name }) => runsAsFormula(name)).length;
}
