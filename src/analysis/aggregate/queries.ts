import type { AggregateFunction } from "../../../schemas/base/aggregates.ts";
import type { Scalar } from "../../../schemas/base/common.ts";
import type { Table, TableColumn } from "../../engine/table.ts";
import { isFinitePresent } from "../../sql/builders/expressions.ts";
import type { Exact } from "../distribution/distribution.ts";
import { finiteOrNull } from "../moments.ts";
import { midpoint } from "../quantiles.ts";
import { groupMeans, groupSpreads } from "./moments.ts";

export type AggregateValues = Partial<Record<AggregateFunction, Scalar>>;

/** One query's worth of figures for a column, by group. `table` has the group as `g`. */
export type AggregateQuery = (
  table: Table,
  column: TableColumn,
) => Promise<Map<number, AggregateValues>>;

type Result = Record<string, Scalar> & { g: number };

async function byGroup<Row extends Result>(
  table: Table,
  select: string,
  read: (row: Row) => AggregateValues,
): Promise<Map<number, AggregateValues>> {
  return new Map((await table.session.query<Row>(select)).map((row) => [row.g, read(row)]));
}

function finiteValues({ from }: Table, column: TableColumn): string {
  return `(SELECT g, rn, ${column.field} AS v FROM ${from}
    WHERE ${isFinitePresent(column.field, column)})`;
}

const countedValues = (table: Table, column: TableColumn): string =>
  `(SELECT g, v, count(*) AS n FROM ${finiteValues(table, column)} GROUP BY g, v)`;

const finiteSum = (sum: Exact): Scalar => (typeof sum === "string" ? sum : finiteOrNull(sum));

export const queryCounts: AggregateQuery = (table, { field }) =>
  byGroup(
    table,
    `SELECT g, count(*) AS n, min_by(${field}, rn) AS earliest FROM ${table.from}
      WHERE ${field} IS NOT NULL GROUP BY g`,
    ({ n, earliest }) => ({ count: n, first: earliest }),
  );

export const queryDistinctCounts: AggregateQuery = (table, { field }) =>
  byGroup(
    table,
    `SELECT g, count(DISTINCT ${field}) AS n FROM ${table.from} GROUP BY g`,
    ({ n }) => ({
      countDistinct: n,
    }),
  );

export const queryMinMax: AggregateQuery = (table, column) =>
  byGroup(
    table,
    `SELECT g, min(v) AS low, max(v) AS high FROM ${finiteValues(table, column)} GROUP BY g`,
    ({ low, high }) => ({ min: low, max: high }),
  );

export const querySums: AggregateQuery = async (table, column) => {
  const groups = await groupMeans(table, column, finiteValues(table, column));
  return new Map(groups.map(({ g, sum, mean }) => [g, { sum: finiteSum(sum), mean }]));
};

export const queryDistinctSums: AggregateQuery = async (table, column) => {
  const groups = await groupMeans(table, column, countedValues(table, column));
  return new Map(groups.map(({ g, sum }) => [g, { sumDistinct: finiteSum(sum) }]));
};

export const queryModes: AggregateQuery = (table, column) =>
  byGroup(
    table,
    `SELECT g, v FROM (SELECT g, v, row_number() OVER (PARTITION BY g ORDER BY n DESC, v) AS place
      FROM ${countedValues(table, column)})
     WHERE place = 1`,
    ({ v }) => ({ mode: v }),
  );

export const queryMedians: AggregateQuery = (table, column) =>
  byGroup(
    table,
    `SELECT g, min(CASE WHEN 2 * upto >= size THEN v END) AS low,
       min(CASE WHEN 2 * upto > size THEN v END) AS high
     FROM (SELECT g, v, sum(n) OVER (PARTITION BY g ORDER BY v) AS upto,
             sum(n) OVER (PARTITION BY g) AS size
           FROM ${countedValues(table, column)})
     GROUP BY g`,
    ({ low, high }) => ({ median: midpoint(column, low as Exact, high as Exact) }),
  );

export const queryMoments: AggregateQuery = async (table, column) => {
  const spreads = await groupSpreads(table, column, finiteValues(table, column));
  return new Map(
    [...spreads].map(([g, { populationStddev, populationVariance, ...spread }]) => [
      g,
      { ...spread, stddevPop: finiteOrNull(populationStddev), variancePop: populationVariance },
    ]),
  );
};
