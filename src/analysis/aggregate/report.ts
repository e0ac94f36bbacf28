import type { Paging, RowPage } from "../../../schemas/common.ts";
import type { Aggregate, AggregateFunction, AggregateRequest } from "../../../schemas/summaries.ts";
import { mapInTurn } from "../../collections.ts";
import { findColumn, findColumns, requireNumeric, type Table, type TableColumn, toCell } from "../../engine/table.ts";
import { quoted, unprocessable } from "../../errors.ts";
import * as passes from "./figures.ts";
import { groupsOf } from "./groups.ts";

/** `counts` are 0 for a group without values; `picks` give one of the column's values; the rest need numbers. */
const FUNCTIONS: Record<AggregateFunction, { pass: passes.Pass; kind?: "counts" | "picks" }> = {
  count: { pass: passes.presence, kind: "counts" },
  countDistinct: { pass: passes.distinctness, kind: "counts" },
  first: { pass: passes.presence, kind: "picks" },
  min: { pass: passes.extremes, kind: "picks" },
  max: { pass: passes.extremes, kind: "picks" },
  mode: { pass: passes.modes, kind: "picks" },
  sum: { pass: passes.totals },
  mean: { pass: passes.totals },
  sumDistinct: { pass: passes.distinctTotals },
  median: { pass: passes.medians },
  stddev: { pass: passes.spreads },
  stddevPop: { pass: passes.spreads },
  variance: { pass: passes.spreads },
  variancePop: { pass: passes.spreads },
  skewness: { pass: passes.spreads },
  kurtosis: { pass: passes.spreads },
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

export async function aggregateReport(table: Table, request: AggregateRequest, paging: Paging): Promise<RowPage> {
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
  const done = new Map<string, Map<number, passes.Figures>>();
  const results = await mapInTurn(wanted, async ({ fn, column, as }) => {
    const { pass, kind } = FUNCTIONS[fn];
    const key = `${pass.name} ${column.field}`;
    const figures = done.get(key) ?? (await pass(groups.table, column));
    done.set(key, figures);
    return (group: number): [string, unknown] => {
      const value = figures.get(group)?.[fn] ?? (kind === "counts" ? 0 : null);
      return [as, kind === "picks" ? toCell(value, column) : value];
    };
  });
  const rows = groups.keys.map((key, group) => ({ ...key, ...Object.fromEntries(results.map((read) => read(group))) }));
  return { rows, total: groups.total };
}
