/**
 * One cheap scan that shows which text columns a safe fix could touch. It spares the default clean
 * the profile of every address and comment, and rules out only what the alerts would.
 */

import { queryAggregates, type Table, type TableColumn } from "../../../engine/table.ts";
import { countWhere } from "../../../sql/builders/expressions.ts";
import { isPadded, trimmed } from "../../../sql/builders/text.ts";
import { withValue } from "../../../sql/dialects/lambdas.ts";
import { chunks, itemAt, mapSeries } from "../../../util/collections.ts";
import { isNullWord } from "../../../values/null-words.ts";
import { LOOKS_DATED } from "./dates-as-text.ts";
import { looksLikeQuantity } from "./numbers-as-text.ts";
import { spellsNull } from "./odd-values.ts";

const HEAD_ROWS = 100;
const HEAD_LENGTH = 200;
const COLUMNS_PER_SCAN = 200;

export interface Screened {
  column: TableColumn;
  /** How many values have white space at an end. */
  padded: number;
  hasIndent: boolean;
  /** With or without padding. */
  hasNullWord: boolean;
}

export async function screenTexts(table: Table, texts: TableColumn[]): Promise<Screened[]> {
  const { sql } = table.session;
  const batches = await mapSeries(chunks(texts, COLUMNS_PER_SCAN), async (batch) => {
    const values = batch.map(({ field }) => `${field}, ${isPadded(sql, field)} AS ${field}_padded`);
    const calls = batch.flatMap(({ field }) => [
      countWhere(`${field}_padded`),
      countWhere(`${field} LIKE '  %'`),
      countWhere(
        `CASE WHEN ${field}_padded
          THEN ${withValue(sql, trimmed(sql, field), (bare) => spellsNull(sql, bare))}
          ELSE ${spellsNull(sql, field)} END`,
      ),
    ]);
    const from = `(SELECT ${values.join(", ")} FROM ${table.from})`;
    return chunks(await queryAggregates(table.session, from, calls), 3);
  });
  return batches.flat().map(([padded = 0, indented, nullWords], index) => ({
    column: itemAt(texts, index),
    padded,
    hasIndent: Boolean(indented),
    hasNullWord: Boolean(nullWords),
  }));
}

/** A safe conversion reads every value, so one that is neither number nor date rules it out. */
function mayConvert(value: unknown): boolean {
  const text = String(value ?? "").trim();
  return isNullWord(text) || LOOKS_DATED.test(text) || looksLikeQuantity(text);
}

/** The columns that hold a null word, or that may be numbers or dates throughout. */
export async function suspectColumns(table: Table, screened: Screened[]): Promise<TableColumn[]> {
  if (screened.length === 0) return [];
  const starts = screened.map(
    ({ column: { field } }) => `substr(${field}, 1, ${HEAD_LENGTH}) AS ${field}`,
  );
  const heads = await table.session.queryColumns(
    `SELECT ${starts.join(", ")} FROM ${table.from} LIMIT ${HEAD_ROWS}`,
  );
  return screened
    .filter(({ hasNullWord }, index) => hasNullWord || heads[index]?.every(mayConvert))
    .map(({ column }) => column);
}
