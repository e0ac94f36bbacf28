import type { Scalar } from "../../../../schemas/base/common.ts";
import { missingCounts } from "../../../analysis/missing.ts";
import type { Table, TableColumn } from "../../../engine/table.ts";
import { allOf } from "../../../sql/builders/expressions.ts";
import { literal, readValue } from "../../../sql/builders/literals.ts";
import type { Dialect } from "../../../sql/dialects/dialect.ts";
import { ownValue, sum } from "../../../util/collections.ts";
import { asReplacement, unsuitableValue } from "../replacement.ts";
import { passThrough, rewriteColumns, type Transform } from "../step.ts";
import type { GroupFill } from "./group-statistics.ts";

interface Fills {
  values?: Record<string, Scalar>;
  groups?: GroupFill[];
}

/** The column as it is once filled: a word such as "unknown" makes a boolean a text category. */
function filledColumn(column: TableColumn, { values, groups = [] }: Fills): TableColumn {
  if (column.type !== "boolean") return column;
  const fills = [values, ...groups.map((group) => group.values)].map((byName) =>
    ownValue(byName, column.name),
  );
  const hasWord = fills.some(
    (fill) => typeof fill === "string" && readValue(fill, column) === undefined,
  );
  return hasWord ? { ...column, type: "text" } : column;
}

function fillLiteral(sql: Dialect, values: Fills["values"], column: TableColumn): string {
  const value = ownValue(values, column.name) ?? null;
  const fitting = asReplacement(value, column);
  if (fitting === undefined) throw unsuitableValue(value, column);
  return literal(sql, fitting, column);
}

/** The table with `fill_<field>` for each column. Undefined if no group's key can occur in it. */
async function withGroupFills(
  table: Table,
  columns: TableColumn[],
  by: TableColumn[],
  groups: GroupFill[],
): Promise<string | undefined> {
  const { sql } = table.session;
  const rows = groups.flatMap(({ key, values }) => {
    const parts = by.map((column, index) => ({
      column,
      value: readValue(key[index] ?? null, column),
    }));
    if (parts.some(({ value }) => value === undefined)) return [];
    const keyLiterals = parts.map(({ column, value }) => literal(sql, value ?? null, column));
    return `(${[...keyLiterals, ...columns.map((column) => fillLiteral(sql, values, column))].join(", ")})`;
  });
  if (rows.length === 0 || columns.length === 0) return undefined;
  const keys = by.map((_, index) => `group${index}`);
  const fills = columns.map(({ field }) => `fill_${field}`);
  // Grouped, so that a key given twice does not multiply rows.
  const lookup = await table.session.cache(
    `SELECT ${[...keys, ...fills.map((fill) => `min(${fill}) AS ${fill}`)].join(", ")}
     FROM (VALUES ${rows.join(", ")}) AS given (${[...keys, ...fills].join(", ")})
     GROUP BY ${keys.join(", ")}`,
  );
  const sameGroup = allOf(
    by.map(({ field }, index) => `${field} IS NOT DISTINCT FROM ${keys[index]}`),
  );
  return `(SELECT * FROM (SELECT * FROM ${table.from}) AS input LEFT JOIN (SELECT *
    FROM ${lookup}) AS fills ON ${sameGroup})`;
}

/**
 * Spares later scans the columns that have nothing to fill. The count that shows them is also the
 * audit.
 */
async function onlyWithGaps(
  table: Table,
  columns: TableColumn[],
  transform: Transform,
): Promise<Transform> {
  const gaps = await missingCounts(table, columns);
  const whole = new Set(columns.filter((_, index) => gaps[index] === 0));
  return {
    columns: transform.columns.map((column) =>
      column.source && whole.has(column.source) ? passThrough(column.source) : column,
    ),
    counts: { rowsAfter: table.rowCount, rowsDropped: 0, cellsChanged: sum(gaps) },
  };
}

/** Fills each gap with its group's value, or else with the column's. */
export async function fillWithValues(
  table: Table,
  columns: TableColumn[],
  by: TableColumn[],
  fills: Fills,
): Promise<Transform> {
  const { sql } = table.session;
  const targets = columns.map((column) => filledColumn(column, fills));
  const from = await withGroupFills(table, targets, by, fills.groups ?? []);
  const transform = rewriteColumns(table, columns, (column) => {
    const target = targets[columns.indexOf(column)] ?? column;
    const own = target === column ? column.field : sql.toText(column.field, column);
    const sources = [
      own,
      ...(from ? [`fill_${column.field}`] : []),
      fillLiteral(sql, fills.values, target),
    ];
    return { type: target.type, value: `coalesce(${sources.join(", ")})` };
  });
  const fillsEveryGap =
    fills.groups === undefined && targets.every((target) => columns.includes(target));
  return fillsEveryGap ? onlyWithGaps(table, columns, transform) : { ...transform, from };
}
