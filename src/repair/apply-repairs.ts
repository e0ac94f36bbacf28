import type { Scalar } from "../../schemas/base/common.ts";
import type { Repair } from "../../schemas/steps/matching.ts";
import { findColumn, type Table, type TableColumn } from "../engine/table.ts";
import { allOf } from "../sql/builders/expressions.ts";
import { literal, readValue } from "../sql/builders/literals.ts";
import { SIMILARITY_SQL } from "../sql/dialects/similarity.ts";
import { itemAt } from "../util/collections.ts";
import { quoted, unprocessable } from "../util/errors.ts";
import { isComparable } from "./dependencies.ts";

/** A dependency's columns, which must be different ones, and of types whose values can be compared. */
export function columnsOf(
  table: Table,
  names: Pick<Repair, "from" | "to">,
): { from: TableColumn[]; to: TableColumn } {
  const [from, to] = [
    names.from.map((name) => findColumn(table, name)),
    findColumn(table, names.to),
  ];
  const nested = [...from, to].find((column) => !isComparable(column));
  if (nested) {
    throw unprocessable(
      "wrong_type",
      `A dependency cannot use ${quoted(nested.name)}, which is json. Cast it to text first.`,
      {
        column: nested.name,
      },
    );
  }
  if (new Set([...from, to]).size <= from.length) {
    throw unprocessable(
      "invalid_dependency",
      `The dependency of ${quoted(to.name)} names a column twice. Name each once.`,
      {
        column: to.name,
      },
    );
  }
  return { from, to };
}

function typedLiteral({ session }: Table, value: Scalar, column: TableColumn): string {
  const read = readValue(value, column);
  if (read !== undefined) return literal(session.sql, read, column);
  throw unprocessable(
    "wrong_type",
    `A repair has the value ${quoted(value)}, but ${quoted(column.name)} is ${column.type}. Correct it, or cast the column first.`,
    { column: column.name },
  );
}

/**
 * The table after one repair. Its relation keeps every field that it had, and the repaired column reads a
 * new one, named for the repair's `position`.
 */
function applyRepair(table: Table, repair: Repair, position: number): Table {
  const { from, to } = columnsOf(table, repair);
  const { list } = SIMILARITY_SQL[table.session.sql.engine];
  // Reversed, so that the first entry of a key is the one that stays.
  const entries = new Map(
    repair.values.toReversed().map(({ key, value, replaces }) => {
      if (key.length !== from.length) {
        throw unprocessable(
          "invalid_dependency",
          `The key ${quoted(key)} needs one value for each of the ${from.length} columns in from.`,
        );
      }
      const wrong = (replaces?.length ? replaces : [value]).map((one) =>
        typedLiteral(table, one, to),
      );
      const fillsGaps = replaces?.includes(null) ?? true;
      const keys = key
        .map((one, index) => typedLiteral(table, one, itemAt(from, index)))
        .join(", ");
      return [
        keys,
        `(${keys}, ${typedLiteral(table, value, to)}, ${list(wrong)}, ${!replaces}, ${fillsGaps})`,
      ];
    }),
  );
  if (entries.size === 0) return table;
  const names = [
    ...from.map((_, index) => `key${index}`),
    "put",
    "wrong",
    "replaces_all",
    "fills_gaps",
  ];
  const isWrong = `CASE WHEN t.${to.field} IS NULL THEN g.fills_gaps ELSE g.replaces_all OR array_contains(g.wrong, t.${to.field}) END`;
  const field = `repaired${position}`;
  return {
    ...table,
    from: `(SELECT t.*, CASE WHEN ${isWrong} THEN g.put ELSE t.${to.field} END AS ${field}
      FROM (SELECT * FROM ${table.from}) AS t LEFT JOIN (VALUES ${[...entries.values()].join(", ")}) AS g(${names.join(", ")})
      ON ${allOf(from.map((column, index) => `t.${column.field} = g.key${index}`))})`,
    columns: table.columns.map((column) => (column === to ? { ...column, field } : column)),
  };
}

/** Nested joins are planned in more than linear time, so the rows are kept after this many. */
const MAX_NESTED = 8;

/** `applyRepair`, for one of a series. */
export async function applyNextRepair(
  table: Table,
  repair: Repair,
  position: number,
): Promise<Table> {
  const repaired = applyRepair(table, repair, position);
  if ((position + 1) % MAX_NESTED !== 0) return repaired;
  return { ...repaired, from: await table.session.cache(`SELECT * FROM ${repaired.from}`) };
}
