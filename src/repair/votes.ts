import type { Scalar } from "../../schemas/base/common.ts";
import type { Table, TableColumn } from "../engine/table.ts";
import { readValue } from "../sql/builders/literals.ts";
import type { Determinant } from "./screen.ts";

/** A column with one value in more than this share of its rows is as good as constant. */
const NEAR_CONSTANT = 0.95;
/** A column is as good as a key unless this share of its rows, and this many, repeat a value. */
const MIN_REPEAT_SHARE = 0.1;
const MIN_REPEATS = 4;

export function isComparable({ type }: TableColumn): boolean {
  return type !== "json";
}

/** The value of a column that `textOf` gave this text for. */
export function fromText(text: string, column: TableColumn): Scalar {
  return readValue(text, column) ?? text;
}

/** SQL for a column's value as text, in which columns of any type can share a query. */
export function textOf({ session }: Table, column: TableColumn): string {
  return session.sql.toText(column.field, column);
}

/**
 * A SELECT of how each group of `from` votes on each target. For the target at position `k`, the
 * group `grp` holds the value `v` in `n` rows, of which `first_row` is the first. `place` ranks the
 * group's values, commonest first; `winner` and `top` are the first one and its count, and `size`
 * is the sum of the counts.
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
    first_value(v) ${group} AS winner, max(n) ${group} AS top,
    CAST(sum(n) ${group} AS BIGINT) AS size FROM (${counted})`;
}

/** How well one column settles another. */
export interface Tally {
  /** The target's position. */
  k: number;
  /** Rows that have both values. */
  count: number;
  groupCount: number;
  /** Rows that do not hold their group's commonest value. */
  violations: number;
  /** Those of them in groups where at least two rows agree. */
  outvoted: number;
  /** Rows of the largest group, and of the target's commonest value. */
  largestGroup: number;
  commonest: number;
}

export function confidenceOf({ count, groupCount, violations }: Tally): number {
  return count > groupCount ? (count - groupCount - violations) / (count - groupCount) : 0;
}

/** Whether `from` makes groups at all: it is neither a key nor a constant. */
export function makesGroups({ count, groupCount, largestGroup }: Tally): boolean {
  return (
    count - groupCount >= Math.max(MIN_REPEATS, MIN_REPEAT_SHARE * count) &&
    largestGroup <= NEAR_CONSTANT * count
  );
}

/** A dependency must at least halve the misses of always guessing the target's commonest value. */
export function explainsTarget(counts: Tally): boolean {
  const guessed = counts.commonest / counts.count;
  return guessed <= NEAR_CONSTANT && 1 - confidenceOf(counts) <= (1 - guessed) / 2;
}

export function tally({ session }: Table, votes: string): Promise<Tally[]> {
  const byValue = `SELECT k, sum(n) AS n, count(CASE WHEN place = 1 THEN 1 END) AS wins,
    max(size) AS largest,
    sum(CASE WHEN place > 1 THEN n ELSE 0 END) AS losses, sum(CASE WHEN place > 1 AND top > 1 THEN n
    ELSE 0 END) AS defeats
    FROM ${votes} GROUP BY k, v`;
  const whole = (aggregate: string): string => `CAST(${aggregate} AS BIGINT)`;
  return session.query<Tally>(
    `SELECT k, ${whole("sum(n)")} AS count, ${whole("sum(wins)")} AS groupCount,
      ${whole("sum(losses)")} AS violations,
       ${whole("sum(defeats)")} AS outvoted, max(largest) AS largestGroup,
       ${whole("max(n)")} AS commonest
     FROM (${byValue}) GROUP BY k ORDER BY k`,
  );
}
