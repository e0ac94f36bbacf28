import type { Table, TableColumn } from "../engine/table.ts";
import type { Determinant } from "./screen.ts";

/** SQL for a column's value as text, in which columns of any type can share a query. */
export function textOf({ session }: Table, column: TableColumn): string {
  return session.sql.toText(column.field, column);
}

/**
 * A SELECT of how each group of `from` votes on each target. For the target at position `k`, the group
 * `grp` holds the value `v` in `n` rows, of which `first_row` is the first. `place` ranks the group's values,
 * commonest first; `winner` and `top` are the first one and its count, and `size` is the sum of the counts.
 */
export function votesQuery(table: Table, { from, targets }: Determinant): string {
  const texts = targets.map((column, k) => `${textOf(table, column)} AS t${k}`);
  const rows = `(SELECT rn, ${textOf(table, from)} AS grp, ${texts.join(", ")} FROM ${table.from})`;
  const cells = table.session.sql.unpivot(
    rows,
    targets.map((_, k) => `t${k}`),
    ["rn", "grp"],
  );
  const counted = `SELECT k, grp, v, count(*) AS n, min(rn) AS first_row FROM (${cells}) AS cells
    WHERE v IS NOT NULL AND grp IS NOT NULL GROUP BY k, grp, v`;
  const group = `OVER (PARTITION BY k, grp ORDER BY n DESC, first_row
    ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)`;
  return `SELECT *, row_number() OVER (PARTITION BY k, grp ORDER BY n DESC, first_row) AS place,
    first_value(v) ${group} AS winner, max(n) ${group} AS top, CAST(sum(n) ${group} AS BIGINT) AS size FROM (${counted})`;
}

/** How well one column settles another. */
export interface Tally {
  /** The target's position. */
  k: number;
  /** Rows that have both values. */
  rows: number;
  groups: number;
  /** Rows that do not hold their group's commonest value. */
  violations: number;
  /** Rows of the largest group, and of the target's commonest value. */
  largestGroup: number;
  commonest: number;
}

export function confidenceOf({ rows, groups, violations }: Tally): number {
  return rows > groups ? (rows - groups - violations) / (rows - groups) : 0;
}

export function tally({ session }: Table, votes: string): Promise<Tally[]> {
  const total = (value: string): string => `CAST(sum(${value}) AS BIGINT)`;
  return session
    .query<
      Omit<Tally, "rows" | "groups" | "largestGroup"> & Record<"n" | "firsts" | "largest", number>
    >(
      `SELECT k, ${total("n")} AS n, ${total("firsts")} AS firsts, ${total("violations")} AS violations,
         max(largest) AS largest, CAST(max(n) AS BIGINT) AS commonest
       FROM (SELECT k, sum(n) AS n, count(CASE WHEN place = 1 THEN 1 END) AS firsts, max(size) AS largest,
         sum(CASE WHEN place > 1 THEN n ELSE 0 END) AS violations FROM ${votes} GROUP BY k, v)
       GROUP BY k ORDER BY k`,
    )
    .then((results) =>
      results.map(({ n, firsts, largest, ...rest }) => ({
        ...rest,
        rows: n,
        groups: firsts,
        largestGroup: largest,
      })),
    );
}
