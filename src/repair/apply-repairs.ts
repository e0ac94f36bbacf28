import type { Scalar } from "../../schemas/base/common.ts";
import type { Repair } from "../../schemas/steps/matching.ts";
import { findColumn, type Table, type TableColumn } from "../engine/table.ts";
import { allOf } from "../sql/builders/expressions.ts";
import { literal, readValue } from "../sql/builders/literals.ts";

import { itemAt } from "../util/collections.ts";
import { quoted, unprocessable } from "../util/errors.ts";
import { isComparable } from "./votes.ts";

/**
 * A dependency's columns, which must be different ones, and of types whose values can be compared.
 */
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
 * Rows of literals: for each value that is replaced, or once if `replaces` is absent, the key and
 * what to put.
 */
function entriesOf(table: Table, repair: Repair): { listed: string[]; others: string[] } {
  const { from, to } = columnsOf(table, repair);
  const [listed, others] = [new Map<string, string>(), new Map<string, string>()];
  // Reversed, so that the first entry for a cell is the one that stays.
  for (const { key, value, replaces } of repair.values.toReversed()) {
    if (key.length !== from.length) {
      throw unprocessable(
        "invalid_dependency",
        `The key ${quoted(key)} needs one value for each of the ${from.length} columns in from.`,
      );
    }
    const keys = key.map((one, index) => typedLiteral(table, one, itemAt(from, index))).join(", ");
    const put = typedLiteral(table, value, to);
    if (!replaces) others.set(keys, put);
    for (const wrong of replaces ?? [])
      listed.set(`${keys}, ${typedLiteral(table, wrong, to)}`, put);
  }
  const rows = (entries: Map<string, string>): string[] =>
    [...entries].map(([keys, put]) => `(${keys}, ${put}, TRUE)`);
  return { listed: rows(listed), others: rows(others) };
}

/**
 * The table after one repair. Its relation keeps every field that it had, and the repaired column
 * reads a new one, named for the repair's `position`.
 */
function applyRepair(table: Table, repair: Repair, position: number): Table {
  const { from, to } = columnsOf(table, repair);
  const { listed, others } = entriesOf(table, repair);
  const keys = from.map((_, index) => `key${index}`);
  const inGroup = (name: string): string =>
    allOf(from.map(({ field }, index) => `t.${field} = ${name}.key${index}`));
  const lookUps = [
    {
      name: "listed",
      rows: listed,
      fields: [...keys, "wrong"],
      on: ` AND t.${to.field} IS NOT DISTINCT FROM listed.wrong`,
    },
    { name: "whole", rows: others, fields: keys, on: "" },
  ].filter(({ rows }) => rows.length > 0);
  if (lookUps.length === 0) return table;
  const joins = lookUps.map(
    ({ name, rows, fields, on }) =>
      `LEFT JOIN (VALUES ${rows.join(", ")}) AS ${name}(${fields.join(", ")}, put, is_found)
        ON ${inGroup(name)}${on}`,
  );
  const branches = lookUps.map(({ name }) => `WHEN ${name}.is_found THEN ${name}.put`);
  const field = `repaired${position}`;
  return {
    ...table,
    from: `(SELECT t.*, CASE ${branches.join(" ")} ELSE t.${to.field} END AS ${field}
      FROM (SELECT * FROM ${table.from}) AS t ${joins.join(" ")})`,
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

export async function applyRepairs(table: Table, repairs: Repair[]): Promise<Table> {
  let repaired = table;
  for (const [position, repair] of repairs.entries())
    repaired = await applyNextRepair(repaired, repair, position);
  return repaired;
}
