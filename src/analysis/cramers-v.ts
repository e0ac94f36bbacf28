import type { Table, TableColumn } from "../engine/table.ts";
import { asDouble } from "../sql/builders/expressions.ts";
import { chunks, itemAt } from "../util/collections.ts";
import { frequencyTables } from "./distribution/frequency-table.ts";
import type { Matrix } from "./pearson.ts";

const PAIRS_PER_QUERY = 10;

interface Contingency {
  pair: number;
  n: number;
  xs: number;
  ys: number;
  /** Over the cells that occur: Σ (o − e)² ÷ e, times n; and Σ e, times n. */
  misfit: number;
  covered: number;
}

function contingency(table: Table, x: string, y: string, pair: number): string {
  const cells = `SELECT ${x} AS x, ${y} AS y, ${asDouble("count(*)")} AS o FROM ${table.from}
    WHERE ${x} IS NOT NULL AND ${y} IS NOT NULL GROUP BY ${x}, ${y}`;
  const rowCount = `SELECT ${asDouble("count(*)")} AS n FROM ${table.from}
    WHERE ${x} IS NOT NULL AND ${y} IS NOT NULL`;
  return `SELECT ${pair} AS pair, max(n) AS n, count(DISTINCT x) AS xs, count(DISTINCT y) AS ys,
      sum((o * n - margins) * (o * n - margins) / margins) AS misfit, sum(margins) AS covered
    FROM (SELECT x, y, o, sum(o) OVER (PARTITION BY x) * sum(o) OVER (PARTITION BY y) AS margins
    FROM (${cells})) c
    CROSS JOIN (${rowCount}) t`;
}

function coefficient({ n, xs, ys, misfit, covered }: Contingency): number | null {
  const freedom = Math.min(xs, ys) - 1;
  if (freedom < 1) return null;
  // An empty cell adds its expected count to χ².
  const chiSquared = (misfit + Math.max(0, n * n - covered)) / n;
  return Math.min(1, Math.sqrt(chiSquared / (n * freedom)));
}

/**
 * √(χ² ÷ (n · (min(rows, columns) − 1))), without a correction, on the rows that have both values.
 */
export async function cramersVMatrix(table: Table, columns: TableColumn[]): Promise<Matrix> {
  const frequencies = await frequencyTables(table, columns);
  const matrix: Matrix = frequencies.map(({ distinct }, row) =>
    columns.map((_, at) => (row === at && distinct > 1 ? 1 : null)),
  );
  const pairs = columns.flatMap((x, row) =>
    columns.flatMap((y, at) => (row < at ? [{ x, y, row, at }] : [])),
  );
  for (const batch of chunks(pairs, PAIRS_PER_QUERY)) {
    const selects = batch.map(({ x, y }, index) => contingency(table, x.field, y.field, index));
    for (const result of await table.session.query<Contingency>(selects.join(" UNION ALL "))) {
      const { row, at } = itemAt(batch, result.pair);
      itemAt(matrix, row)[at] = coefficient(result);
      itemAt(matrix, at)[row] = coefficient(result);
    }
  }
  return matrix;
}
