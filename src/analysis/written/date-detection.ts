import type { DateOrder, DateType } from "../../../schemas/steps/values.ts";
import { queryAggregates, type Table, type TableColumn } from "../../engine/table.ts";
import { matchesPattern } from "../../sql/builders/patterns.ts";
import { trimmed } from "../../sql/builders/text.ts";
import { type DateReading, dateInOrder, dateTypeOfText } from "../../sql/convert/read-date.ts";
import { USUAL_TIMESTAMP } from "../../sql/dialects/timestamps.ts";
import { NEEDS_ORDER } from "../../values/date-patterns.ts";

export interface DetectedOrder {
  /** Absent if no value depends on it, or if the values do not settle it. */
  order?: DateOrder;
  /** A value such as `01/02/2020`, if two orders read the column equally well. */
  ambiguous?: string;
}

const ORDERS: DateOrder[] = ["dmy", "mdy", "ymd"];

/**
 * A relation of the column's spellings `v`, each standing for `n` different values. Usual
 * timestamps lose their clock to one of noon, which leaves thousands to read where there were
 * millions.
 */
function spellingsOf({ session, from }: Table, column: TableColumn, keepsClock = false): string {
  const { sql } = session;
  const text = sql.toText(column.field, column);
  const atNoon = `CASE WHEN ${sql.matches(text, USUAL_TIMESTAMP)} THEN split_part(${text}, ' ', 1) || ' 12:00' ELSE ${text} END`;
  return `(SELECT ${trimmed(sql, "v")} AS v, n, example FROM (
    SELECT ${keepsClock ? text : atNoon} AS v, count(*) AS n, min(${text}) AS example
    FROM (SELECT DISTINCT ${column.field} FROM ${from}) GROUP BY 1))`;
}

/** The order that reads the most of a column's distinct values. Its file's order breaks a tie. */
export async function detectOrder(table: Table, column: TableColumn): Promise<DetectedOrder> {
  if (table.rowCount === 0) return {};
  const { sql } = table.session;
  const readable = ORDERS.map(
    (order) => `coalesce(sum(CASE WHEN ${dateInOrder(sql, "v", order)} IS NOT NULL THEN n END), 0)`,
  );
  const [example, ...counts] = await queryAggregates<string | number>(
    table.session,
    `${spellingsOf(table, column)} WHERE ${matchesPattern(sql, "v", NEEDS_ORDER, true)}`,
    [`min(${trimmed(sql, "example")})`, ...readable],
  );
  const most = Math.max(...counts.map(Number));
  if (most === 0) return {};
  const best = ORDERS.filter((_, index) => counts[index] === most);
  const order = best.length === 1 ? best[0] : best.find((each) => each === table.source?.dateOrder);
  return order ? { order } : { ambiguous: String(example) };
}

/** The narrowest type that holds all that a column spells; undefined if it spells no date. */
export async function detectType(
  table: Table,
  column: TableColumn,
  reading: DateReading,
): Promise<DateType | undefined> {
  if (table.rowCount === 0) return undefined;
  const widest = `max(${dateTypeOfText(table.session.sql, "v", reading)})`;
  const [type] = await queryAggregates<DateType | null>(
    table.session,
    spellingsOf(table, column, reading.formats !== undefined),
    [widest],
  );
  return type ?? undefined;
}
