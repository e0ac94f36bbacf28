import type { Paging } from "../../schemas/common.ts";
import type { MissingReport } from "../../schemas/reports.ts";
import { aggregates, aggregatesOnce, type Table, type TableColumn } from "../engine/table.ts";
import { addUp, anyOf, oneIf, page } from "../sql/expressions.ts";

export function gapsInRow(columns: TableColumn[]): string {
  return addUp(columns.map(({ field }) => oneIf(`${field} IS NULL`)));
}

function hasGap(columns: TableColumn[]): string {
  return anyOf(columns.map(({ field }) => `${field} IS NULL`));
}

export function missingFraction(missing: number, { rowCount }: Table): number {
  return rowCount === 0 ? 0 : missing / rowCount;
}

export async function missingCounts(table: Table, columns: TableColumn[]): Promise<number[]> {
  const calls = columns.map(({ field }) => `count(${field})`);
  return (await aggregatesOnce(table, calls)).map((count) => table.rowCount - count);
}

/** Rows with a gap in any of the columns. */
export async function countRowsWithGaps(table: Table, columns: TableColumn[]): Promise<number> {
  if (columns.length === 0) return 0;
  const [count = 0] = await aggregates(table.session, `${table.from} WHERE ${hasGap(columns)}`, ["count(*)"]);
  return count;
}

export async function missingReport(table: Table, paging: Paging): Promise<MissingReport> {
  const counts = await missingCounts(table, table.columns);
  const gappy = table.columns.filter((_, index) => counts[index]);
  const rows = await table.session.query<{ rn: number; gaps: number }>(
    `SELECT rn, ${gapsInRow(gappy)} AS gaps FROM ${table.from} WHERE ${hasGap(gappy)} ORDER BY rn ${page(paging)}`,
  );
  return {
    columns: table.columns.map(({ name }, index) => {
      const missing = counts[index] ?? 0;
      return { name, missing, fraction: missingFraction(missing, table) };
    }),
    rows: rows.map(({ rn, gaps }) => ({ rowNumber: rn, missing: gaps })),
    total: await countRowsWithGaps(table, gappy),
  };
}
