import type { Scalar } from "../../../../schemas/base/common.ts";
import type { Session } from "../../../engine/engine.ts";
import type { TableColumn } from "../../../engine/table.ts";
import { literal, readValue } from "../../../sql/builders/literals.ts";
import { lookUpValue } from "../../../sql/builders/look-up.ts";
import type { TypeOf } from "../../../values/types.ts";

/** A longer CASE takes longer to plan than a join, and the sort after it, take to run. */
const MAX_INLINE_CODES = 5000;

export interface Codes {
  /** The code of each row's value. NULL if it has none. */
  value: string;
  /** What must follow the table in a FROM clause, for `value` to be read. */
  join?: string;
}

/** Gives each of some values a number of this type. A value given twice keeps its first. */
export async function codesOf(
  session: Session,
  column: TableColumn,
  entries: [value: Scalar, code: number][],
  type: TypeOf,
): Promise<Codes> {
  const { sql } = session;
  const cases = entries.flatMap(([given, code]): [Scalar, string][] => {
    const value = readValue(given, column) ?? null;
    return value === null
      ? []
      : [[value, type.type === "integer" ? String(code) : literal(sql, code, type)]];
  });
  const typed = (value: string): string => `CAST(${value} AS ${sql.typeName(type)})`;
  if (cases.length <= MAX_INLINE_CODES)
    return { value: typed(lookUpValue(sql, column, cases, "NULL")) };
  const [key, code] = [`known_${column.field}`, `code_${column.field}`];
  const rows = [...new Map(cases.toReversed())].map(
    ([value, result]) => `(${literal(sql, value, column)}, ${result})`,
  );
  const codes = await session.cache(
    `SELECT * FROM (VALUES ${rows.join(", ")}) AS given (${key}, ${code})`,
  );
  return {
    value: typed(code),
    join: `LEFT JOIN (SELECT * FROM ${codes}) AS codes_${column.field} ON ${column.field} = ${key}`,
  };
}
