import { queryAggregates, type Table } from "../engine/table.ts";
import type { Limits } from "../settings/settings.ts";
import { checkedCondition } from "./compile.ts";

/** The rows for which a user's expression is true, or all without one. They keep their numbers. */
export async function narrowTable(
  table: Table,
  where: string | undefined,
  limits: Limits,
): Promise<Table> {
  if (where === undefined) return table;
  const from = `(SELECT * FROM ${table.from}
    WHERE ${await checkedCondition(where, table, limits)})`;
  const [rowCount = 0] = await queryAggregates(table.session, from, ["count(*)"]);
  return { ...table, from, rowCount, isFiltered: true };
}
