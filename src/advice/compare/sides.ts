import type { Table, TableColumn } from "../../engine/table.ts";
import { asDouble } from "../../sql/builders/expressions.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { isNumeric, isTemporal, type TypeOf } from "../../values/types.ts";

/** One dataset's share in a comparison. */
export interface Side {
  table: Table;
  column: TableColumn;
}

/** Rows in the baseline (`a`) and in the later dataset (`b`). */
export interface Bin {
  a: number;
  b: number;
}

/**
 * What two columns are compared as. Times become numbers, and kinds that do not match become text.
 */
export type Kind = "number" | "instant" | "clock" | "label";

function kindOf({ type }: TypeOf): Kind {
  if (isNumeric(type)) return "number";
  if (type === "time") return "clock";
  return isTemporal(type) ? "instant" : "label";
}

export function sharedKind(a: TypeOf, b: TypeOf): Kind {
  return kindOf(a) === kindOf(b) ? kindOf(a) : "label";
}

/** The column's values in a type that the other's can take too. */
export function comparableValue(
  sql: Dialect,
  column: TableColumn,
  other: TableColumn,
): TypeOf & { value: string } {
  const { field, type, scale } = column;
  const kind = sharedKind(column, other);
  if (kind === "instant") return { type: "integer", value: sql.epochMicros(field, column) };
  // Without its colons, a time is a number that sorts the same way.
  if (kind === "clock") return { type: "float", value: asDouble(`replace(${field}, ':', '')`) };
  if (type === other.type && scale === other.scale) return { type, scale, value: field };
  return kind === "number"
    ? { type: "float", value: asDouble(field) }
    : { type: "text", value: sql.toText(field, column) };
}

/** A table of each pair's first column, made comparable with its second. */
export function alignColumns(table: Table, pairs: [TableColumn, TableColumn][]): Table {
  const columns = pairs.map(([column, other]) => ({
    ...column,
    ...comparableValue(table.session.sql, column, other),
  }));
  const values = columns.map(({ value, field }) => `${value} AS ${field}`);
  return { ...table, columns, from: `(SELECT ${["rn", ...values].join(", ")} FROM ${table.from})` };
}

/** A SELECT of each value `v` with its rows on either side, `a` and `b`. */
export function pairedCounts(before: Side, after: Side): string {
  const rows = ({ table, column }: Side, a: number): string =>
    `SELECT ${column.field} AS v, ${a} AS a, ${1 - a} AS b FROM ${table.from}
      WHERE ${column.field} IS NOT NULL`;
  return `SELECT v, sum(a) AS a, sum(b) AS b FROM (${rows(before, 1)} UNION ALL ${rows(after, 0)})
    GROUP BY v`;
}
