import { queryAggregates, type Table, type TableColumn } from "../../engine/table.ts";
import { SCANS } from "../../sql/dialects/scans.ts";

import type { FrequencyTable } from "./frequency-table.ts";
import { TOP_VALUES, topOf } from "./top-values.ts";

/** Past this many repeats, sorting the smallest values saves nothing over a look at all of them. */
const MAX_SORTED_SURPLUS = 20_000;

/** Whether the column's values can be held as doubles. */
export const hasEntries = ({ type }: TableColumn): boolean =>
  type === "integer" || type === "float";

/** Keeps only the values that repeat. Every other row is its own entry, and stays where it is. */
export async function findRepeats(table: Table, column: TableColumn): Promise<FrequencyTable> {
  const { session, from } = table;
  const { field } = column;
  const values = `SELECT ${field} AS v FROM ${from} WHERE ${field} IS NOT NULL`;
  const sorted = hasEntries(column) ? await session.sortValues?.(values) : undefined;
  const { repeatedTexts, repeatedValues } = SCANS[session.sql.engine];
  const search = column.type === "text" || column.type === "json" ? repeatedTexts : repeatedValues;
  const repeats = await session.cache(sorted?.repeated ?? search(from, field));
  const [repeated = 0, surplus = 0] = await queryAggregates(session, repeats, [
    "count(*)",
    "coalesce(sum(n - 1), 0)",
  ]);
  const [count = 0] = await queryAggregates(session, from, [`count(${field})`]);
  const withSingles = (rows: string): string =>
    `(SELECT v, n FROM ${repeats} UNION ALL SELECT s.v, CAST(1 AS BIGINT)
      FROM (${rows}) s ANTI JOIN ${repeats} r ON s.v = r.v)`;
  const relation = withSingles(values);
  // Values that occur once are tied, so only the smallest can be among the top.
  const contenders =
    surplus > MAX_SORTED_SURPLUS
      ? relation
      : withSingles(`${values} ORDER BY v LIMIT ${TOP_VALUES + surplus}`);
  const top = await topOf(table, repeated >= TOP_VALUES ? repeats : contenders);
  return {
    column,
    relation,
    weighted: `(SELECT v, CAST(1 AS BIGINT) AS n FROM (${values}))`,
    repeats,
    ranked: sorted?.ranked,
    count,
    distinct: count - surplus,
    top,
  };
}

/**
 * A relation like `relation` that is sure to be right for the `size` values at one end, and may
 * lack the rest.
 */
export function tailFrequencies(
  { relation, ranked, count, distinct }: FrequencyTable,
  end: "min" | "max",
  size: number,
): string {
  if (!ranked) return relation;
  const rows = size + count - distinct;
  return `(SELECT v, count(*) AS n FROM ${ranked}
    WHERE place ${end === "min" ? `< ${rows}` : `>= ${count - rows}`} GROUP BY v)`;
}
