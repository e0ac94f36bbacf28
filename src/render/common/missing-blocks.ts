import type { Table, TableColumn } from "../../engine/table.ts";
import { asDouble } from "../../sql/builders/expressions.ts";

/** Consecutive rows, by row number, and how many of them lack one column's value. */
export interface MissingBlock {
  first: number;
  last: number;
  missing: number;
}

const MAX_BLOCKS = 100;

export function blockSize({ rowCount }: Table): number {
  return Math.max(1, Math.ceil(rowCount / MAX_BLOCKS));
}

/** Up to `most` items with the greatest counts, in their own order. */
export function columnsWithMostMissing<Item extends { missing: number }>(
  items: Item[],
  most: number,
): Item[] {
  const chosen = new Set(items.toSorted((a, b) => b.missing - a.missing).slice(0, most));
  return items.filter((item) => chosen.has(item));
}

/** For each column, the blocks that have a gap. */
export async function missingBlocks(
  table: Table,
  columns: TableColumn[],
): Promise<MissingBlock[][]> {
  if (columns.length === 0) return [];
  const size = blockSize(table);
  const gaps = columns.map(({ field }, index) => `count(*) - count(${field}) AS g${index}`);
  const [blocks = [], ...counts] = await table.session.queryColumns(
    `SELECT block, ${gaps.join(", ")}
      FROM (SELECT *, floor(${asDouble("rn - 1")} / ${size}) AS block FROM ${table.from})
     GROUP BY block ORDER BY block`,
  );
  return counts.map((missing) =>
    blocks.flatMap((block, index) => {
      const first = Number(block) * size + 1;
      const last = Math.min(table.rowCount, first + size - 1);
      return missing[index] ? { first, last, missing: Number(missing[index]) } : [];
    }),
  );
}
