import { queryAggregates, type Table, type TableColumn, withFields } from "../engine/table.ts";
import {
  allOf,
  asDouble,
  countWhere,
  double,
  edgesAtOrBelow,
  isFinitePresent,
} from "../sql/builders/expressions.ts";
import { itemAt, mapSeries } from "../util/collections.ts";
import { distributionsOf } from "./distribution/choose.ts";
import type { Distribution } from "./distribution/distribution.ts";
import { type Matrix, pearsonMatrix } from "./pearson.ts";
import { quantilesOf } from "./quantiles.ts";

const ROWS_PER_PART = 5_000_000;

/**
 * A relation of each value `v` and its average rank `r`. Ranges are ranked apart, so that no task
 * sorts them all.
 */
async function averageRanks(table: Table, values: Distribution): Promise<string> {
  const parts = Math.min(200, Math.ceil(values.count / ROWS_PER_PART));
  const shares = Array.from({ length: parts - 1 }, (_, index) => (index + 1) / parts);
  const edges = parts > 1 ? (await quantilesOf(values, shares)).map(Number) : [];
  const before = [0, ...(parts > 1 ? await values.countsBelow(edges) : [])];
  const { field } = values.column;
  return `(SELECT v, CASE part ${before
    .map(
      (count, part) => `WHEN ${part}
    THEN ${double(count)}`,
    )
    .join(" ")} END
      + sum(n) OVER (PARTITION BY part ORDER BY v) - (n - 1) * ${double(0.5)} AS r
    FROM (SELECT ${field} AS v, count(*) AS n, ${edgesAtOrBelow(asDouble(field), edges.map(double))} AS part
          FROM ${table.from} GROUP BY ${field}))`;
}

/** The matrix over the rows that have all of the columns. */
async function onCompleteRows(whole: Table, columns: TableColumn[]): Promise<Matrix> {
  const { session } = whole;
  const from = `(SELECT * FROM ${whole.from}
    WHERE ${allOf(columns.map((column) => isFinitePresent(column.field, column)))})`;
  const [rowCount = 0] = await queryAggregates(session, from, ["count(*)"]);
  if (rowCount === 0) return columns.map(() => columns.map(() => null));
  const table = { ...whole, from, rowCount };
  const joins = await mapSeries(await distributionsOf(table, columns), async (values, index) => {
    const ranks = await averageRanks(table, values as Distribution);
    return `LEFT JOIN ${ranks} r${index} ON t.${itemAt(columns, index).field} = r${index}.v`;
  });
  const ranks = withFields(columns.map(({ name }) => ({ name, type: "float" })));
  const ranked = await session.cache(
    `SELECT ${ranks.map(({ field }, index) => `r${index}.r AS ${field}`).join(", ")}
      FROM ${from} t ${joins.join(" ")}`,
  );
  return pearsonMatrix({ session, from: ranked, columns: ranks, rowCount }, ranks);
}

/**
 * Pearson's coefficient of average ranks. A pair is ranked on the rows that have both, so gaps cost
 * extra passes.
 */
export async function spearmanMatrix(table: Table, columns: TableColumn[]): Promise<Matrix> {
  const present = await queryAggregates(
    table.session,
    table.from,
    columns.map((column) => countWhere(isFinitePresent(column.field, column))),
  );
  const positions = columns.map((_, index) => index);
  const complete = positions.filter((index) => present[index] === table.rowCount);
  const gappy = positions.filter((index) => !complete.includes(index));
  const matrix: Matrix = columns.map(() => columns.map(() => null));

  /** Fills the cells of `members` for which `isWanted`, from the rows that have them all. */
  const fill = async (
    members: number[],
    isWanted: (row: number, at: number) => boolean,
  ): Promise<void> => {
    const part = await onCompleteRows(
      table,
      members.map((index) => itemAt(columns, index)),
    );
    for (const [i, row] of members.entries()) {
      for (const [j, at] of members.entries())
        if (isWanted(row, at)) itemAt(matrix, row)[at] = part[i]?.[j] ?? null;
    }
  };
  if (complete.length > 0) await fill(complete, () => true);
  for (const one of gappy) {
    await fill([one, ...complete], (row, at) => row === one || at === one);
    for (const other of gappy.filter((index) => index > one))
      await fill([one, other], (row, at) => row !== at);
  }
  return matrix;
}
