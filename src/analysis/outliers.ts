import type { Scalar } from "../../schemas/base/common.ts";
import type { OutlierMethod, QuantileMethod } from "../../schemas/base/statistics.ts";
import type { ColumnOutliers, OutliersQuery, OutliersReport } from "../../schemas/reports.ts";
import {
  findNumericColumns,
  queryAggregates,
  type Table,
  type TableColumn,
} from "../engine/table.ts";
import { anyOf, asDouble, double, limitOffset } from "../sql/builders/expressions.ts";
import {
  exactNumber,
  literal,
  plainDigits,
  readValue,
  scaledDigits,
  scaledUnits,
} from "../sql/builders/literals.ts";
import type { Dialect } from "../sql/dialects/dialect.ts";
import { itemAt, mapSeries } from "../util/collections.ts";
import { DECIMAL_DIGITS } from "../values/types.ts";
import { distributionsOf } from "./distribution/choose.ts";
import { type Distribution, type Exact, needsDigits } from "./distribution/distribution.ts";
import { finiteOrNull, momentsOf } from "./moments.ts";
import { madOf, medianOf, quantilesOf } from "./quantiles.ts";
import { rolesOf } from "./roles.ts";

/**
 * Lower and upper. Null leaves that side open. Digits are exact; a number is compared as a double.
 */
export type Bounds = [Exact | null, Exact | null];

export interface OutlierRule {
  method?: OutlierMethod;
  k?: number;
  quantileMethod?: QuantileMethod;
}

export const DEFAULT_K: Record<OutlierMethod, number> = { iqr: 1.5, zscore: 3, mad: 3 };

/** Makes the MAD of a normal distribution its standard deviation. */
const MAD_TO_STDDEV = 1.4826;

/** The places beyond a column's own that exact bounds are worked out to. */
const EXTRA_PLACES = 20;

type RoundedBounds = [number | null, number | null];

function around(low: Exact, high: Exact, reach: number): RoundedBounds {
  return [finiteOrNull(Number(low) - reach), finiteOrNull(Number(high) + reach)];
}

export function iqrBounds(q1: Exact, q3: Exact, k: number): RoundedBounds {
  return around(q1, q3, k * (Number(q3) - Number(q1)));
}

/**
 * The multiple of 10^-scale that is nearest to a bound and inside it; `inward` is the sign of the
 * way in.
 */
export function roundInward(bound: Exact, inward: 1n | -1n, scale: number): Exact {
  const fine = scale + 2 * EXTRA_PLACES;
  const truncated = scaledDigits(scaledUnits(bound, scale), scale);
  const gap =
    typeof bound === "number"
      ? Math.sign(Number(truncated) - bound)
      : scaledUnits(truncated, fine) - scaledUnits(bound, fine);
  const step = BigInt(gap) * inward >= 0n ? 0n : inward;
  return exactNumber(scaledDigits(scaledUnits(bound, scale) + step, scale));
}

/**
 * `k` times `spread` below `low` and above `high`: in digits, where a double would move a bound
 * past a value.
 */
function fences(
  values: Distribution,
  rounded: RoundedBounds,
  [low, high]: [Exact, Exact],
  k: number,
  spread: Exact,
): Bounds {
  const scale = values.column.scale ?? 0;
  const fine = scale + EXTRA_PLACES;
  const size = Math.max(Math.abs(Number(low)), Math.abs(Number(high)));
  const side = (bound: number | null, from: Exact, inward: 1n | -1n): Exact | null => {
    if (bound === null || Math.abs(bound) >= 10 ** DECIMAL_DIGITS) return bound;
    if (!needsDigits(values, Math.max(size, Math.abs(bound)))) return bound;
    const reach = (scaledUnits(k, fine) * scaledUnits(spread, fine)) / 10n ** BigInt(fine);
    const exact = scaledDigits(scaledUnits(from, fine) - inward * reach, fine);
    const end = roundInward(exact, inward, scale);
    // Even a short decimal may have neighbours that a double would take for it.
    return scale > 0 ? plainDigits(end) : end;
  };
  return [side(rounded[0], low, 1n), side(rounded[1], high, -1n)];
}

/** A sum of integers or decimals, with every digit. */
function plus({ column }: Distribution, a: Exact, b: Exact, sign = 1n): Exact {
  const fine = (column.scale ?? 0) + EXTRA_PLACES;
  return scaledDigits(scaledUnits(a, fine) + sign * scaledUnits(b, fine), fine);
}

export function quartileBounds(values: Distribution, q1: Exact, q3: Exact, k: number): Bounds {
  const rounded = iqrBounds(q1, q3, k);
  if (values.origin === undefined) return rounded;
  return fences(values, rounded, [q1, q3], k, plus(values, q3, q1, -1n));
}

export async function boundsOf(
  values: Distribution | undefined,
  rule: OutlierRule,
): Promise<Bounds> {
  if (!values) return [null, null];
  const { method = "iqr", k = DEFAULT_K[method] } = rule;
  if (method === "iqr") {
    const quartiles = await quantilesOf(values, [0.25, 0.75], rule.quantileMethod);
    return quartileBounds(values, itemAt(quartiles, 0), itemAt(quartiles, 1), k);
  }
  if (method === "zscore") {
    const { mean, center, populationStddev } = await momentsOf(values);
    const exact = values.origin === undefined ? mean : plus(values, values.origin, center);
    return fences(
      values,
      around(mean, mean, k * populationStddev),
      [exact, exact],
      k,
      populationStddev,
    );
  }
  const median = await medianOf(values);
  const [factor, mad] = [k * MAD_TO_STDDEV, await madOf(values, median)];
  return fences(values, around(median, median, factor * mad), [median, median], factor, mad);
}

/** NULL for a missing value. An infinity lies outside any bound on its side. */
export function isOutside(sql: Dialect, column: TableColumn, [lower, upper]: Bounds): string {
  const beyond = (bound: Exact, operator: string, inward: 1n | -1n): string => {
    const isExact = typeof bound === "string" && column.type !== "float";
    const end = isExact
      ? readValue(roundInward(bound, inward, column.scale ?? 0), column)
      : undefined;
    return end === undefined
      ? `${asDouble(column.field)} ${operator} ${double(Number(bound))}`
      : `${column.field} ${operator} ${literal(sql, end, column)}`;
  };
  return anyOf([beyond(lower ?? -Infinity, "<", 1n), beyond(upper ?? Infinity, ">", -1n)]);
}

/**
 * The named columns, or else the numeric ones whose values are amounts: an id or a code has no
 * outliers.
 */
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
  const from = `${table.from} WHERE ${isOutside(table.session.sql, column, bounds)}`;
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
