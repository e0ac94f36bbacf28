import type { Distribution } from "../../analysis/distribution/distribution.ts";
import { InEngineDistribution } from "../../analysis/distribution/in-engine.ts";
import { InMemoryDistribution } from "../../analysis/distribution/in-memory.ts";
import { DEFAULT_K, iqrBounds, isOutside } from "../../analysis/outliers.ts";
import { quartilesOf } from "../../analysis/quantiles.ts";
import type { Table, TableColumn } from "../../engine/table.ts";
import { double } from "../../sql/builders/expressions.ts";
import { groupBy, mapSeries, sum } from "../../util/collections.ts";
import type { Axis } from "./axis.ts";

export interface Box {
  key: number;
  count: number;
  /** The whiskers: the furthest values within 1.5 IQR of the quartiles. */
  low: number;
  high: number;
  q1: number;
  median: number;
  q3: number;
  outlierCount: number;
  /** Enough of the outliers to draw: the least and the greatest in each slice of the axis. */
  outliers: number[];
}

const POSITION: TableColumn = { name: "position", type: "float", field: "v" };
const MAX_FETCHED = 30_000;
const SLICES = 100;

/** `counts` is a relation of each key `k`, position `v` and count `n`. */
async function distributionsByKey(
  table: Table,
  counts: string,
): Promise<[number, Distribution | undefined][]> {
  const { session } = table;
  const keys = await session.query<{ k: number; size: number }>(
    `SELECT k, count(*) AS size FROM ${counts} GROUP BY k ORDER BY k`,
  );
  if (sum(keys.map(({ size }) => size)) > MAX_FETCHED) {
    return mapSeries(keys, async ({ k }) => [
      k,
      await InEngineDistribution.of(table, POSITION, `(SELECT v, n FROM ${counts} WHERE k = ${k})`),
    ]);
  }
  const entries = await session.query<{ k: number; v: number; n: number }>(
    `SELECT * FROM ${counts} ORDER BY k, v`,
  );
  return [...groupBy(entries, ({ k }) => k)].map(([k, own]) => [
    k,
    new InMemoryDistribution(
      POSITION,
      own.map(({ v }) => v),
      own.map(({ n }) => n),
    ),
  ]);
}

/** An exact box for each value of `key`, which is SQL, among rows that all have a position. */
export async function boxesOf(rows: Table, axis: Axis, key: string): Promise<Box[]> {
  const counts = await rows.session.cache(
    `SELECT k, v, count(*) AS n FROM (SELECT ${key} AS k, ${axis.position} AS v FROM ${rows.from})
     WHERE k IS NOT NULL GROUP BY k, v`,
  );
  const distributions = await distributionsByKey(rows, counts);
  if (distributions.length === 0) return [];
  const middles = await mapSeries(distributions, async ([k, values]) => {
    const { q1, median, q3 } = await quartilesOf(values as Distribution);
    return { key: k, q1: Number(q1), median: Number(median), q3: Number(q3) };
  });
  const slice = `floor((v - ${double(axis.min)}) / ${double((axis.max - axis.min) / SLICES || 1)})`;
  const cases = middles.map(
    ({ key: k, q1, q3 }) =>
      `WHEN k = ${k} AND ${isOutside(rows.session.sql, POSITION, iqrBounds(q1, q3, DEFAULT_K.iqr))}
        THEN ${slice}`,
  );
  const parts = await rows.session.query<{
    k: number;
    slice: number | null;
    n: number;
    low: number;
    high: number;
  }>(
    `SELECT k, slice, sum(n) AS n, min(v) AS low, max(v) AS high
     FROM (SELECT k, v, n, CASE ${cases.join(" ")} END AS slice FROM ${counts}) GROUP BY k, slice
     ORDER BY k, low`,
  );
  const byKey = groupBy(parts, ({ k }) => k);
  return middles.map((middle) => {
    const own = byKey.get(middle.key) ?? [];
    const outside = own.filter((part) => part.slice !== null);
    const { low = middle.q1, high = middle.q3 } = own.find((part) => part.slice === null) ?? {};
    return {
      ...middle,
      count: sum(own.map(({ n }) => n)),
      low,
      high,
      outlierCount: sum(outside.map(({ n }) => n)),
      outliers: [...new Set(outside.flatMap((part) => [part.low, part.high]))],
    };
  });
}
