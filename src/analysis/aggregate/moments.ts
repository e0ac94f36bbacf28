// Sums, means and spreads by group. Each group gets the profile's own arithmetic; only the scans
// are shared.

import type { Table, TableColumn } from "../../engine/table.ts";
import { asDouble, double } from "../../sql/builders/expressions.ts";
import { literal } from "../../sql/builders/literals.ts";
import { powerSumCalls } from "../../sql/builders/sums.ts";
import { sum } from "../../util/collections.ts";
import {
  type Exact,
  type Extent,
  originOf,
  type PowerSums,
  scaleFactorAround,
} from "../distribution/distribution.ts";
import { exactDifference } from "../distribution/in-engine.ts";
import { exactSums } from "../distribution/sums.ts";
import { type Mean, meanFrom, type Spread, spreadFrom } from "../moments.ts";

export type GroupMean = Extent & Mean & { g: number };

/** `values` is a relation of finite values `v` and their group `g`. */
export async function groupMeans(
  { session }: Table,
  column: TableColumn,
  values: string,
): Promise<GroupMean[]> {
  const groups = await session.query<{ g: number; n: number; low: Exact; high: Exact }>(
    `SELECT g, count(*) AS n, min(v) AS low, max(v) AS high FROM ${values} GROUP BY g`,
  );
  const sums = await exactSums(session, {
    from: values,
    column,
    isGrouped: true,
    largest: groups.reduce((most, { low, high }) => Math.max(most, -Number(low), Number(high)), 0),
    count: sum(groups.map(({ n }) => n)),
  });
  return groups.map(({ g, n: count, low: min, high: max }) => {
    const extent = { column, count, min, max, origin: originOf(column, min, max) };
    return { g, ...extent, ...meanFrom(extent, sums.get(g) ?? 0n) };
  });
}

export async function groupSpreads(
  table: Table,
  column: TableColumn,
  values: string,
): Promise<Map<number, Spread>> {
  const { session } = table;
  const groups = (await groupMeans(table, column, values)).map((group) => ({
    ...group,
    unit: group.min === group.max ? 0 : scaleFactorAround(group, group.center),
  }));
  const frames = groups
    .filter(({ unit }) => unit > 0)
    .map(
      ({ g, origin = 0, center, unit }) =>
        `(${g}, ${literal(session.sql, origin, column)}, ${double(unit)}, ${double(center / unit)})`,
    );
  const sums = new Map<number, PowerSums>();
  if (frames.length > 0) {
    const offset = column.type === "float" ? "v" : asDouble(exactDifference("v", "start", column));
    const deviations = `SELECT x.g, ${offset} / unit - center AS d
      FROM ${values} AS x JOIN (VALUES ${frames.join(", ")}) AS f (g, start, unit, center) ON x.g = f.g`;
    const largestUnit = groups.reduce((most, { unit }) => Math.max(most, unit), 0);
    const [keys = [], ...powers] = await session.queryColumns(
      `SELECT g, ${powerSumCalls(largestUnit, table.rowCount)
        .map((call, index) => `${call} AS s${index}`)
        .join(", ")} FROM (${deviations}) GROUP BY g`,
    );
    for (const [row, g] of keys.entries())
      sums.set(Number(g), powers.map((power) => Number(power[row])) as PowerSums);
  }
  return new Map(
    groups.map(({ g, count, unit }) => [g, spreadFrom(count, sums.get(g) ?? [0, 0, 0, 0], unit)]),
  );
}
