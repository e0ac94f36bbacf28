// One stray word makes a column text. Compared as text, its numbers would differ by their spelling
// alone, so they are read as the other side's type, and the words are counted apart.

import { queryAggregates, type Table, type TableColumn } from "../../engine/table.ts";
import { castExactly } from "../../sql/convert/casts.ts";
import { isNumeric, type TypeOf } from "../../values/types.ts";
import type { Side } from "./sides.ts";

export interface Reread {
  /** The values that could be read, in their new type. */
  side: Side;
  /** The rest, as text. */
  strays: Side;
}

/** A text column in the other's type, if most of its values can be read so. */
export async function rereadAs(
  { table, column }: Side,
  other: TableColumn,
): Promise<Reread | undefined> {
  if (column.type !== "text" || other.type === "text" || other.type === "json") return undefined;
  const { field } = column;
  const target: TypeOf = isNumeric(other.type) ? { type: "float" } : { type: other.type };
  const value = castExactly(table.session.sql, field, column, target);
  const both = await table.session.cache(
    `SELECT rn, ${field} AS written, ${value} AS ${field} FROM ${table.from}`,
  );
  const [present = 0, read = 0] = await queryAggregates(table.session, both, [
    "count(written)",
    `count(${field})`,
  ]);
  if (2 * read <= present) return undefined;
  const sideOf = (from: string, typed: TableColumn): Side => {
    const narrow: Table = { ...table, from, columns: [typed] };
    return { table: narrow, column: typed };
  };
  return {
    side: sideOf(both, { ...column, ...target }),
    strays: sideOf(`(SELECT rn, written AS ${field} FROM ${both} WHERE ${field} IS NULL)`, column),
  };
}
