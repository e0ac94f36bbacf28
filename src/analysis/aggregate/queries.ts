import type { AggregateFunction } from "../../../schemas/base/aggregates.ts";
import type { Scalar } from "../../../schemas/base/common.ts";
import type { Table, TableColumn } from "../../engine/table.ts";
import { asDouble, double, isFinitePresent } from "../../sql/builders/expressions.ts";
import { decimalType } from "../../values/types.ts";
import type { Exact, PowerSums } from "../distribution/distribution.ts";
import { InEngineDistribution, offsetSql } from "../distribution/in-engine.ts";
import { finiteOrNull, spreadFrom } from "../moments.ts";
import { midpoint } from "../quantiles.ts";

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
  return `(SELECT g, rn, ${column.field} AS v FROM ${from} WHERE ${isFinitePresent(column.field, column)})`;
}

const countedValues = (table: Table, column: TableColumn): string =>
  `(SELECT g, v, count(*) AS n FROM ${finiteValues(table, column)} GROUP BY g, v)`;

/** Integers are summed as decimals, which neither engine overflows. */
const sumOf = ({ type, scale }: TableColumn): string =>
  `sum(${type === "float" ? "v" : `CAST(v AS ${decimalType(scale)})`})`;

const finiteSum = (sum: Scalar | undefined): Scalar =>
  /Infinity/.test(`${sum}`) ? null : (sum ?? null);

export const queryCounts: AggregateQuery = (table, { field }) =>
  byGroup(
    table,
    `SELECT g, count(*) AS n, min_by(${field}, rn) AS earliest FROM ${table.from} WHERE ${field} IS NOT NULL GROUP BY g`,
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

export const querySums: AggregateQuery = (table, column) =>
  byGroup(
    table,
    `SELECT g, ${sumOf(column)} AS total, count(*) AS n, min(v) AS low, max(v) AS high FROM ${finiteValues(table, column)} GROUP BY g`,
    ({ total, n, low, high }) => ({
      sum: finiteSum(total),
      mean: low === high ? Number(low) : finiteOrNull(Number(total) / Number(n)),
    }),
  );

export const queryDistinctSums: AggregateQuery = (table, column) =>
  byGroup(
    table,
    `SELECT g, ${sumOf(column)} AS total FROM ${countedValues(table, column)} GROUP BY g`,
    ({ total }) => ({ sumDistinct: finiteSum(total) }),
  );

export const queryModes: AggregateQuery = (table, column) =>
  byGroup(
    table,
    `SELECT g, v FROM (SELECT g, v, row_number() OVER (PARTITION BY g ORDER BY n DESC, v) AS place FROM ${countedValues(table, column)})
     WHERE place = 1`,
    ({ v }) => ({ mode: v }),
  );

export const queryMedians: AggregateQuery = (table, column) =>
  byGroup(
    table,
    `SELECT g, min(CASE WHEN 2 * upto >= size THEN v END) AS low, min(CASE WHEN 2 * upto > size THEN v END) AS high
     FROM (SELECT g, v, sum(n) OVER (PARTITION BY g ORDER BY v) AS upto, sum(n) OVER (PARTITION BY g) AS size
           FROM ${countedValues(table, column)})
     GROUP BY g`,
    ({ low, high }) => ({ median: midpoint(column, low as Exact, high as Exact) }),
  );

/** Centres each group on its own mean first, as the profile does for a whole column. */
export const queryMoments: AggregateQuery = async (table, column) => {
  const [extent] = await InEngineDistribution.ofRows(table, [column]);
  if (!extent) return new Map();
  const offsets = `(SELECT g, ${offsetSql(table.session.sql, extent, "v")} AS x FROM ${finiteValues(table, column)})`;
  const half = double(0.5);
  const centers = `(SELECT g, ${asDouble("avg(x)")} AS center, max(x) * ${half} - min(x) * ${half} AS unit FROM ${offsets} GROUP BY g)`;
  return byGroup<Result & { n: number; unit: number }>(
    table,
    `SELECT g, unit, count(*) AS n, sum(d) AS s1, sum(d * d) AS s2, sum(d * d * d) AS s3, sum(d * d * d * d) AS s4
     FROM (SELECT o.g, unit, CASE WHEN unit > 0 THEN (x - center) / unit END AS d FROM ${offsets} o JOIN ${centers} c ON o.g = c.g)
     GROUP BY g, unit`,
    ({ n, unit, s1, s2, s3, s4 }) => {
      const sums = [s1, s2, s3, s4].map((sum) => Number(sum ?? NaN)) as PowerSums;
      const { populationStddev, populationVariance, ...spread } = spreadFrom(n, sums, unit);
      return {
        ...spread,
        stddevPop: finiteOrNull(populationStddev),
        variancePop: populationVariance,
      };
    },
  );
};
