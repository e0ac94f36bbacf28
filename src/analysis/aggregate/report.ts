import type {
  Aggregate,
  AggregateFunction,
  AggregateRequest,
} from "../../../schemas/base/aggregates.ts";
import type { Paging, RowPage } from "../../../schemas/base/common.ts";
import {
  findColumn,
  findColumns,
  requireNumeric,
  type Table,
  type TableColumn,
  toCell,
} from "../../engine/table.ts";
import { mapSeries } from "../../util/collections.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { groupsOf } from "./groups.ts";
import * as passes from "./queries.ts";

/**
 * `counts` are 0 for a group without values; `picks` give one of the column's values; the rest need
 * numbers.
 */
const FUNCTIONS: Record<
  AggregateFunction,
  { pass: passes.AggregateQuery; kind?: "counts" | "picks" }
> = {
  count: { pass: passes.queryCounts, kind: "counts" },
  countDistinct: { pass: passes.queryDistinctCounts, kind: "counts" },
  first: { pass: passes.queryCounts, kind: "picks" },
  min: { pass: passes.queryMinMax, kind: "picks" },
  max: { pass: passes.queryMinMax, kind: "picks" },
  mode: { pass: passes.queryModes, kind: "picks" },
  sum: { pass: passes.querySums },
  mean: { pass: passes.querySums },
  sumDistinct: { pass: passes.queryDistinctSums },
  median: { pass: passes.queryMedians },
  stddev: { pass: passes.queryMoments },
  stddevPop: { pass: passes.queryMoments },
  variance: { pass: passes.queryMoments },
  variancePop: { pass: passes.queryMoments },
  skewness: { pass: passes.queryMoments },
  kurtosis: { pass: passes.queryMoments },
};

/** No row lacks one, so counting it counts rows. */
const ROW_NUMBER: TableColumn = { name: "", type: "integer", field: "rn" };

function resolve(
  table: Table,
  { fn, column: name, as }: Aggregate,
): { fn: AggregateFunction; column: TableColumn; as: string } {
  const column = name === undefined ? ROW_NUMBER : findColumn(table, name);
  if (!FUNCTIONS[fn].kind) requireNumeric(column, fn);
  return { fn, column, as: as ?? (name === undefined ? fn : `${fn}_${name}`) };
}

export async function aggregateReport(
  table: Table,
  request: AggregateRequest,
  paging: Paging,
): Promise<RowPage> {
  const by = findColumns(table, request.groupBy ?? []);
  const wanted = request.aggregates.map((aggregate) => resolve(table, aggregate));
  const names = [...by.map(({ name }) => name), ...wanted.map(({ as }) => as)];
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined) {
    throw unprocessable(
      "duplicate_column",
      `Two results would be called ${quoted(repeated)}. Give one another \`as\`.`,
    );
  }

  const groups = await groupsOf(table, by, paging);
  const done = new Map<string, Map<number, passes.AggregateValues>>();
  const results = await mapSeries(wanted, async ({ fn, column, as }) => {
    const { pass, kind } = FUNCTIONS[fn];
    const key = `${pass.name} ${column.field}`;
    const figures = done.get(key) ?? (await pass(groups.table, column));
    done.set(key, figures);
    return (group: number): [string, unknown] => {
      const value = figures.get(group)?.[fn] ?? (kind === "counts" ? 0 : null);
      return [as, kind === "picks" ? toCell(value, column) : value];
    };
  });
  const rows = groups.keys.map((key, group) => ({
    ...key,
    ...Object.fromEntries(results.map((read) => read(group))),
  }));
  return { rows, total: groups.total };
}
