/**
 * One cheap scan that shows which text columns a safe fix could touch. It spares the default clean
 * the profile of every address and comment, and rules out only what the alerts would.
 */
import { queryAggregates, type Table, type TableColumn } from "../../../engine/table.ts";
import { countWhere } from "../../../sql/builders/expressions.ts";
import { isPadded } from "../../../sql/builders/text.ts";
import { chunks, mapSeries } from "../../../util/collections.ts";
import { isNullWord } from "../../../values/null-words.ts";
import { LOOKS_DATED } from "./dates-as-text.ts";
import { looksLikeQuantity } from "./numbers-as-text.ts";
import { spellsNull } from "./odd-values.ts";

const HEAD_ROWS = 100;
const HEAD_LENGTH = 200;
const COLUMNS_PER_SCAN = 200;

async function countsIn(
  table: Table,
  columns: TableColumn[],
  condition: (field: string) => string,
): Promise<number[]> {
  const counts = await mapSeries(chunks(columns, COLUMNS_PER_SCAN), (batch) =>
    queryAggregates(
      table.session,
      table.from,
      batch.map(({ field }) => countWhere(condition(field))),
    ),
  );
  return counts.flat();
}

/** The columns with padded values, how many each has, and whether any is indented. */
export async function paddedColumns(
  table: Table,
  texts: TableColumn[],
): Promise<{ column: TableColumn; count: number; hasIndent: boolean }[]> {
  const counts = await countsIn(table, texts, (field) => isPadded(table.session.sql, field));
  const padded = texts
    .map((column, index) => ({ column, count: counts[index] ?? 0 }))
    .filter(({ count }) => count > 0);
  const indents = await countsIn(
    table,
    padded.map(({ column }) => column),
    (field) => `${field} LIKE '  %'`,
  );
  return padded.map((each, index) => ({ ...each, hasIndent: Boolean(indents[index]) }));
}

/** A safe conversion reads every value, so one that is neither number nor date rules it out. */
function mayConvert(value: unknown): boolean {
  const text = String(value ?? "").trim();
  return isNullWord(text) || LOOKS_DATED.test(text) || looksLikeQuantity(text);
}

/** The trimmed columns that hold a null word, or that may be numbers or dates throughout. */
export async function suspectColumns(table: Table, texts: TableColumn[]): Promise<TableColumn[]> {
  if (texts.length === 0) return [];
  const starts = texts.map(({ field }) => `substr(${field}, 1, ${HEAD_LENGTH}) AS ${field}`);
  const heads = await table.session.queryColumns(
    `SELECT ${starts.join(", ")} FROM ${table.from} LIMIT ${HEAD_ROWS}`,
  );
  const nullWords = await countsIn(table, texts, (field) => spellsNull(table.session.sql, field));
  return texts.filter((_, index) => nullWords[index] || heads[index]?.every(mayConvert));
}
