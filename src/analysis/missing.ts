import type { Paging } from "../../schemas/base/common.ts";
import type { MissingReport } from "../../schemas/reports.ts";
import {
  cachedAggregates,
  queryAggregates,
  type Table,
  type TableColumn,
} from "../engine/table.ts";
import { anyOf, limitOffset, oneIf, sumOf } from "../sql/builders/expressions.ts";

export function missingInRow(columns: TableColumn[]): string {
  return sumOf(columns.map(({ field }) => oneIf(`${field} IS NULL`)));
}

function hasGap(columns: TableColumn[]): string {
  return anyOf(columns.map(({ field }) => `${field} IS NULL`));
}

export function missingFraction(missing: number, { rowCount }: Table): number {
  return rowCount === 0 ? 0 : missing / rowCount;
}

export async function missingCounts(table: Table, columns: TableColumn[]): Promise<number[]> {
  const calls = columns.map(({ field }) => `count(${field})`);
  return (await cachedAggregates(table, calls)).map((count) => table.rowCount - count);
}

/** Rows with a gap in any of the columns. */
export async function countRowsWithMissing(table: Table, columns: TableColumn[]): Promise<number> {
  if (columns.length === 0) return 0;
  const [count = 0] = await queryAggregates(
    table.session,
    `${table.from} WHERE ${hasGap(columns)}`,
    ["count(*)"],
  );
  return count;
}

export async function missingReport(table: Table, paging: Paging): Promise<MissingReport> {
  const counts = await missingCounts(table, table.columns);
  const gappy = table.columns.filter((_, index) => counts[index]);
  const rows = await table.session.query<{ rn: number; gaps: number }>(
    `SELECT rn, ${missingInRow(gappy)} AS gaps FROM ${table.from} WHERE ${hasGap(gappy)}
      ORDER BY rn ${limitOffset(paging)}`,
  );
  return {
    columns: table.columns.map(({ name }, index) => {
      const missing = counts[index] ?? 0;
      return { name, missing, fraction: missingFraction(missing, table) };
    }),
    rows: rows.map(({ rn, gaps }) => ({ rowNumber: rn, missing: gaps })),
    total: await countRowsWithMissing(table, gappy),
  };
}
