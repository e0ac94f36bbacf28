import type { ExportOptions } from "../../schemas/files.ts";
import { queryAggregates, type TableColumn } from "../engine/table.ts";
import { anyOf, countWhere } from "../sql/builders/expressions.ts";
import { formattedDate } from "../sql/convert/write-date.ts";
import { duckdbDialect as sql } from "../sql/dialects/duckdb.ts";
import { sum } from "../util/collections.ts";
import { formatTokens, invalidFormat } from "../values/date-patterns.ts";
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

/** How many cells of each text column a spreadsheet would run. */
async function countFormulas({
  session,
  table,
  options,
}: ExportJob): Promise<Map<TableColumn, number>> {
  const texts = table.columns.filter(({ type }) => type === "text" && options.escapeFormulas);
  const calls = texts.map(({ field }) => countWhere(holdsFormula(field)));
  const counts = await queryAggregates(session, table.from, calls);
  return new Map(texts.map((column, index) => [column, counts[index] ?? 0]));
}

/**
 * The API's spelling of the types that the CSV writer spells otherwise. For ordinary values, JSON's
 * printer and strftime give the same text as a cast in half the time.
 */
function usualText(column: TableColumn): string | undefined {
  const { field, type } = column;
  const text = sql.toText(field, column);
  if (type === "float") {
    return `CASE WHEN abs(${field}) BETWEEN 1e-4 AND 1e15 THEN CAST(to_json(${field}) AS VARCHAR)
      ELSE ${text} END`;
  }
  if (type !== "timestamp") return type === "timestamptz" ? text : undefined;
  return `CASE WHEN ${field} BETWEEN '1000-01-01' AND '9999-12-31' AND epoch_us(${field}) % 1000000 = 0
    THEN strftime(${field}, '%Y-%m-%dT%H:%M:%S') ELSE ${text} END`;
}

/** A format for days alone leaves a timestamp its time of day, so that nothing is lost. */
function dateText(column: TableColumn, format: string): string {
  const { field, type } = column;
  const day = formattedDate(sql, field, column, format);
  if (type === "date" || formatTokens(format).some((token) => /^%-?[HIMS]$/.test(token)))
    return day;
  return `(${day} || ' ' || split_part(${sql.toText(field, column)}, 'T', 2))`;
}

/** The text of a value that the options spell their own way. */
function respelt(column: TableColumn, { decimal, dateFormat }: ExportOptions): string | undefined {
  const { field, type } = column;
  if (decimal === "," && (type === "float" || type === "decimal"))
    return `replace(${sql.toText(field, column)}, '.', ',')`;
  const hasDay = type === "date" || type === "timestamp" || type === "timestamptz";
  if (!dateFormat || !hasDay) return undefined;
  const text = dateText(column, dateFormat);
  return `CASE WHEN ${field} IS NOT NULL THEN ${text} END`;
}

/**
 * A blank line is no row, so the only cell of a row is quoted also when it is missing or all
 * spaces.
 */
function loneCell(text: string, delimiter: string): string {
  const needsQuotes = `${sql.matches(text, '^[\\s\\pZ]*$|["\\r\\n]')} OR contains(${text}, ${sql.text(delimiter)})`;
  return `coalesce(CASE WHEN ${needsQuotes} THEN '"' || replace(${text}, '"', '""') || '"' ELSE ${text} END, '""')`;
}

/** Fewer integers in a row than this are written as quickly one by one. */
const MIN_RUN_LENGTH = 3;

/** JSON's printer writes integers and their commas in half the time that the CSV writer takes. */
function joinedIntegers(fields: string[]): string {
  // The brackets are cut from the bytes, since slicing text counts its characters first.
  const joined = `decode(encode(json_array(${fields.join(", ")}))[2:-2])`;
  return `CASE WHEN ${anyOf(fields.map((field) => `${field} IS NULL`))} THEN replace(${joined}, 'null', '') ELSE ${joined} END`;
}

/** The values, with each run of integer columns as one. The writer must not quote them. */
function withRunsJoined(columns: TableColumn[], values: string[]): string[] {
  const runs: string[][] = [];
  for (const [index, value] of values.entries()) {
    if (columns[index]?.type === "integer" && columns[index - 1]?.type === "integer")
      runs.at(-1)?.push(value);
    else runs.push([value]);
  }
  return runs.flatMap((run) => (run.length < MIN_RUN_LENGTH ? run : joinedIntegers(run)));
}

export async function writeDelimited(job: ExportJob): Promise<number> {
  const { options, table } = job;
  const asked = options.delimiter === "tab" ? "\t" : options.delimiter;
  const delimiter = options.format === "tsv" ? "\t" : (asked ?? ",");
  if (options.escapeFormulas && isFormula(options.dateFormat ?? ""))
    throw invalidFormat(options.dateFormat ?? "", "a spreadsheet would run its dates as formulas");
  const isAlone = table.columns.length === 1;
  const formulas = await countFormulas(job);
  const values = table.columns.map((column) => {
    const { field } = column;
    const escaped = formulas.get(column)
      ? `CASE WHEN ${holdsFormula(field)} THEN '''' || ${field} ELSE ${field} END`
      : field;
    const own = respelt(column, options);
    if (isAlone) return loneCell(own ?? sql.toText(escaped, column), delimiter);
    return own ?? usualText(column) ?? escaped;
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
  if (isAlone) await copyFramed(job, values, frame);
  else if (
    delimiter === "," &&
    options.decimal !== "," &&
    options.dateFormat === undefined &&
    table.columns.every(({ type }) => type !== "text" && type !== "json")
  ) {
    await copyFramed(
      job,
      withRunsJoined(table.columns, values),
      frame,
      "DELIMITER ',', QUOTE '', ESCAPE ''",
    );
  } else
    await copyFramed(job, values, frame, `DELIMITER ${sql.text(delimiter)}, QUOTE '"', ESCAPE '"'`);
  return sum(formulas.values()) + table.columns.filter(({ name }) => runsAsFormula(name)).length;
}
