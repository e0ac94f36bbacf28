import type { Scalar } from "../../../../schemas/base/common.ts";
import type { Exact } from "../../../analysis/distribution/distribution.ts";
import { fieldsOf, queryAggregates, type Table, type TableColumn } from "../../../engine/table.ts";
import { exactSum } from "../../../sql/builders/exact-sum.ts";
import { double, isFinitePresent } from "../../../sql/builders/expressions.ts";
import { scaledDigits, scaledUnits } from "../../../sql/builders/literals.ts";
import { unprocessable } from "../../../util/errors.ts";
import { decimalType } from "../../../values/types.ts";
import { type NumericStatistic, truncatedMean } from "../replacement.ts";

export type Statistic = NumericStatistic | "mode";

export interface GroupFill {
  key: Scalar[];
  values: Record<string, Scalar>;
}

/** A relation with a row for each group, whose `a` and `b` give the statistic. */
interface GroupQuery {
  select: string;
  value(a: Scalar, b: Scalar): Scalar;
}

/** Each group is written into the fitted recipe. */
const MAX_GROUPS = 100_000;

/** For each rank that a statistic needs, whether `upTo` values of `size` reach it. */
const RANKS = {
  q1: ["4 * up_to >= size", "4 * up_to >= size"],
  q3: ["4 * up_to >= 3 * size", "4 * up_to >= 3 * size"],
  median: ["2 * up_to >= size", "2 * up_to > size"],
};

async function meanQuery(
  table: Table,
  column: TableColumn,
  rows: string,
  keys: string,
): Promise<GroupQuery> {
  const grouped = (total: string): string =>
    `SELECT ${keys}, ${total} AS a, count(*) AS b FROM ${rows} GROUP BY ${keys}`;
  if (column.type !== "float") {
    return {
      select: grouped(`sum(CAST(v AS ${decimalType(column.scale)}))`),
      value: (total, count) => truncatedMean(total as Exact, Number(count), column),
    };
  }
  const [smallest = 0, largest = 0] = (
    await queryAggregates(table.session, `${rows} WHERE v <> 0`, ["min(abs(v))", "max(abs(v))"])
  ).map(Number);
  // Scaled down, by a power of two, the sum of the largest floats does not overflow.
  const unit = largest > 2 ** 900 ? 2 ** 64 : 1;
  const sizes = { smallest: Math.max(smallest / unit, Number.MIN_VALUE), largest: largest / unit };
  return {
    select: grouped(exactSum(`(v / ${double(unit)})`, sizes, table.rowCount)),
    value: (total, count) => (Number(total) / Number(count)) * unit,
  };
}

function midpoint(low: Exact, high: Exact, column: TableColumn): Exact {
  if (column.type === "float") return low === high ? low : Number(low) / 2 + Number(high) / 2;
  const scale = column.scale ?? 0;
  return truncatedMean(
    scaledDigits(scaledUnits(low, scale) + scaledUnits(high, scale), scale),
    2,
    column,
  );
}

function orderQuery(
  column: TableColumn,
  rows: string,
  keys: string,
  statistic: Exclude<Statistic, "mean">,
): GroupQuery {
  const counted = `(SELECT ${keys}, v, count(*) AS n FROM ${rows} GROUP BY ${keys}, v)`;
  if (statistic === "mode") {
    const ranked = `(SELECT *, row_number() OVER (PARTITION BY ${keys} ORDER BY n DESC, v) AS place
      FROM ${counted})`;
    return {
      select: `SELECT ${keys}, v AS a, n AS b FROM ${ranked} WHERE place = 1`,
      value: (mode) => mode,
    };
  }
  const [low, high] = RANKS[statistic].map((isReached) => `min(CASE WHEN ${isReached} THEN v END)`);
  return {
    select: `SELECT ${keys}, ${low} AS a, ${high} AS b FROM (
      SELECT *, sum(n) OVER (PARTITION BY ${keys} ORDER BY v) AS up_to,
      sum(n) OVER (PARTITION BY ${keys}) AS size
      FROM ${counted}) GROUP BY ${keys}`,
    value: (a, b) => midpoint(a as Exact, b as Exact, column),
  };
}

/**
 * The statistic of each column in each group that has a finite value for it. Missing is a key like
 * any other.
 */
export async function groupStatistics(
  table: Table,
  columns: TableColumn[],
  by: TableColumn[],
  statistic: Statistic,
): Promise<GroupFill[]> {
  const keys = fieldsOf(by).join(", ");
  const groups = new Map<string, { key: Scalar[]; values: [string, Scalar][] }>();
  for (const column of columns) {
    const rows = `(SELECT ${keys}, ${column.field} AS v FROM ${table.from}
      WHERE ${isFinitePresent(column.field, column)})`;
    const { select, value } =
      statistic === "mean"
        ? await meanQuery(table, column, rows, keys)
        : orderQuery(column, rows, keys, statistic);
    const order = by.map(({ field }) => `${field} NULLS LAST`).join(", ");
    for (const row of await table.session.query(
      `SELECT * FROM (${select}) ORDER BY ${order} LIMIT ${MAX_GROUPS + 1}`,
    )) {
      const key = by.map(({ field }) => row[field] ?? null);
      const group = groups.get(JSON.stringify(key)) ?? { key, values: [] };
      group.values.push([column.name, value(row.a ?? null, row.b ?? null)]);
      groups.set(JSON.stringify(key), group);
    }
    if (groups.size > MAX_GROUPS) {
      throw unprocessable(
        "too_many_groups",
        `There are over ${MAX_GROUPS} groups, and each would be written into the fitted recipe. Group by fewer columns, or use the strategy previous or next.`,
      );
    }
  }
  return [...groups.values()].map(({ key, values }) => ({
    key,
    values: Object.fromEntries(values),
  }));
}
