import type { Scalar } from "../../schemas/base/common.ts";
import type { OutlierMethod, QuantileMethod } from "../../schemas/base/statistics.ts";
import type { ColumnOutliers, OutliersQuery, OutliersReport } from "../../schemas/reports.ts";
import {
  findNumericColumns,
  queryAggregates,
  type Table,
  type TableColumn,
} from "../engine/table.ts";
import {
  anyOf,
  asDouble,
  double,
  isFinitePresent,
  limitOffset,
} from "../sql/builders/expressions.ts";
import { itemAt, mapSeries } from "../util/collections.ts";
import { distributionsOf } from "./distribution/choose.ts";
import type { Distribution, Exact } from "./distribution/distribution.ts";
import { finiteOrNull, momentsOf } from "./moments.ts";
import { madOf, medianOf, quantilesOf } from "./quantiles.ts";
import { rolesOf } from "./roles.ts";

/** Lower and upper. Null leaves that side open. */
export type Bounds = [number | null, number | null];

export interface OutlierRule {
  method?: OutlierMethod;
  k?: number;
  quantileMethod?: QuantileMethod;
}

export const DEFAULT_K: Record<OutlierMethod, number> = { iqr: 1.5, zscore: 3, mad: 3 };

/** Makes the MAD of a normal distribution its standard deviation. */
const MAD_TO_STDDEV = 1.4826;

function around(low: Exact, high: Exact, reach: number): Bounds {
  return [finiteOrNull(Number(low) - reach), finiteOrNull(Number(high) + reach)];
}

export function iqrBounds(q1: Exact, q3: Exact, k: number): Bounds {
  return around(q1, q3, k * (Number(q3) - Number(q1)));
}

export async function boundsOf(
  values: Distribution | undefined,
  rule: OutlierRule,
): Promise<Bounds> {
  if (!values) return [null, null];
  const { method = "iqr", k = DEFAULT_K[method] } = rule;
  if (method === "iqr") {
    const quartiles = await quantilesOf(values, [0.25, 0.75], rule.quantileMethod);
    return iqrBounds(itemAt(quartiles, 0), itemAt(quartiles, 1), k);
  }
  if (method === "zscore") {
    const { mean, populationStddev } = await momentsOf(values);
    return around(mean, mean, k * populationStddev);
  }
  const median = await medianOf(values);
  return around(median, median, k * MAD_TO_STDDEV * (await madOf(values, median)));
}

/** NULL for a missing value. */
export function isOutside({ field }: TableColumn, [lower, upper]: Bounds): string {
  return anyOf([
    `${asDouble(field)} < ${double(lower ?? -Infinity)}`,
    `${asDouble(field)} > ${double(upper ?? Infinity)}`,
  ]);
}

/** The named columns, or else the numeric ones whose values are amounts: an id or a code has no outliers. */
export async function outlierColumns(
  table: Table,
  names: string[] | undefined,
): Promise<TableColumn[]> {
  const numeric = findNumericColumns(table, names, "Finding outliers");
  if (names) return numeric;
  const roles = await rolesOf(table, numeric);
  return numeric.filter((_, index) => roles[index] === "measure" || roles[index] === "constant");
}

async function listOutliers(
  table: Table,
  column: TableColumn,
  bounds: Bounds,
  query: OutliersQuery,
): Promise<ColumnOutliers> {
  const from = `${table.from} WHERE ${isFinitePresent(column.field, column)} AND ${isOutside(column, bounds)}`;
  const [count = 0] = await queryAggregates(table.session, from, ["count(*)"]);
  const rows =
    count > query.offset
      ? await table.session.query<{ rn: number; v: Scalar }>(
          `SELECT rn, ${column.field} AS v FROM ${from} ORDER BY rn ${limitOffset(query)}`,
        )
      : [];
  const values = rows.map(({ rn, v }) => ({ rowNumber: rn, value: v }));
  return { name: column.name, lower: bounds[0], upper: bounds[1], count, values };
}

export async function outliersReport(table: Table, query: OutliersQuery): Promise<OutliersReport> {
  const columns = await outlierColumns(table, query.columns);
  const distributions = await distributionsOf(table, columns);
  return {
    method: query.method,
    k: query.k ?? DEFAULT_K[query.method],
    columns: await mapSeries(columns, async (column, index) =>
      listOutliers(table, column, await boundsOf(distributions[index], query), query),
    ),
  };
}
