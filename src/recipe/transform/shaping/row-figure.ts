// Gives each row a figure of its group, for the `window` step.
import type { AggregateFunction } from "../../../../schemas/base/aggregates.ts";
import type { Scalar } from "../../../../schemas/base/common.ts";
import type { Table, TableColumn } from "../../../engine/table.ts";
import { allOf } from "../../../sql/builders/expressions.ts";
import { literal } from "../../../sql/builders/literals.ts";
import { lookUpValue } from "../../../sql/builders/look-up.ts";
import { itemAt } from "../../../util/collections.ts";
import { groupFigures, groupKey } from "./group-figures.ts";
import type { TypedSql } from "./numbers.ts";

/** A value for each row. With `from`, it reads that relation, whose rows are in no order. */
export interface RowFigure extends TypedSql {
  from?: string;
}

/** Up to this many groups, a CASE is quicker than a join and the sort that must follow it. */
const MAX_INLINE_GROUPS = 64;

/** The figures as constants in the SQL, if there is at most one plain key and it has few values. */
async function inlined(
  { session }: Table,
  groups: string,
  [key, ...others]: TableColumn[],
  figure: TypedSql,
): Promise<string | undefined> {
  const isPlain = !key || ["text", "integer", "boolean", "date"].includes(key.type);
  if (others.length > 0 || !isPlain) return undefined;
  const rows = await session.query(`SELECT * FROM ${groups} LIMIT ${MAX_INLINE_GROUPS + 1}`);
  if (rows.length > MAX_INLINE_GROUPS) return undefined;
  const constant = (value: Scalar = null): string => literal(session.sql, value, figure);
  if (!key) return constant(rows[0]?.result);
  const cases = rows.map((row): [Scalar, string] => [
    row[groupKey(key)] ?? null,
    constant(row.result),
  ]);
  return lookUpValue(session.sql, key, cases, constant());
}

/** For each row of the relation `own`, the figure of the `members` that share its keys. */
export async function withGroupFigure(
  own: string,
  members: Table,
  keys: TableColumn[],
  fn: AggregateFunction,
  column: TableColumn,
): Promise<RowFigure> {
  const { from, figures } = await groupFigures(members, keys, [{ fn, column }]);
  const figure = itemAt(figures, 0);
  const fields = [...keys.map(groupKey), `${figure.value} AS result`];
  const groups = await members.session.cache(`SELECT ${fields.join(", ")} FROM ${from}`);
  const value = own === members.from ? await inlined(members, groups, keys, figure) : undefined;
  if (value) return { ...figure, value };
  const same = allOf(keys.map((key) => `${key.field} IS NOT DISTINCT FROM ${groupKey(key)}`));
  return {
    ...figure,
    value: "result",
    from: `(SELECT * FROM (SELECT * FROM ${own}) AS own
      LEFT JOIN (SELECT * FROM ${groups}) AS figures ON ${same})`,
  };
}
