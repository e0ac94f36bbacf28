// An airport settles its state, and nothing settles the airport. A misspelt one still gives itself
// away: it is rare, one keystroke from a common one, and in the same state.

import type { Table } from "../engine/table.ts";
import { SIMILARITY_SQL } from "../sql/dialects/similarity.ts";
import { groupBy, itemAt } from "../util/collections.ts";
import { likenessOf } from "./likeness.ts";
import type { Screened } from "./screen.ts";
import type { Suspect } from "./suspects.ts";
import { votesQuery } from "./votes.ts";

/**
 * The common spelling must have this many rows for each of the rare one's, which has at most so
 * many.
 */
const MIN_ODDS = 8;
const MAX_RARE_ROWS = 5;
/** Short values that are one keystroke apart are too often two things. */
const [MIN_LENGTH, MAX_LENGTH] = [6, 200];
/** Each rare value is compared with at most this many of its group's, the commonest. */
const MAX_COMPARED = 30;
const MAX_SUSPECTS = 50_000;

/** The rare values of `from` that resemble just one common value with the same value of `to`. */
export async function findMisspeltKeys(
  table: Table,
  { from, to, confidence }: Screened,
): Promise<Suspect[]> {
  const { editDistance } = SIMILARITY_SQL[table.session.sql.engine];
  const votes = await table.session.cache(
    `SELECT *, sum(n) OVER (PARTITION BY v) AS total
      FROM (${votesQuery(table, { from: to, targets: [from] })})
     WHERE length(v) BETWEEN ${MIN_LENGTH} AND ${MAX_LENGTH}`,
  );
  const isNear = `CASE WHEN abs(length(rare.v) - length(common.v)) <= 1
    AND common.n >= ${MIN_ODDS} * rare.total
    THEN ${editDistance("lower(rare.v)", "lower(common.v)")} <= 4 ELSE FALSE END`;
  const pairs = await table.session.query<{
    grp: string;
    v: string;
    winner: string;
    n: number;
    first_row: number;
  }>(
    `SELECT rare.grp, rare.v, common.v AS winner, rare.n, rare.first_row
     FROM (SELECT * FROM ${votes} WHERE total <= ${MAX_RARE_ROWS}) AS rare
     JOIN (SELECT * FROM ${votes} WHERE n >= ${MIN_ODDS} AND place <= ${MAX_COMPARED}) AS common
     ON rare.grp = common.grp
     WHERE ${isNear} ORDER BY rare.first_row, common.place LIMIT ${MAX_SUSPECTS}`,
  );
  const alike = pairs
    .map((pair) => ({ ...pair, likeness: likenessOf(pair.v, pair.winner) }))
    .filter(({ likeness }) => likeness !== "unlike");
  return [...groupBy(alike, ({ first_row }) => first_row).values()]
    .filter(({ length }) => length === 1)
    .map((only) => {
      const {
        grp: key,
        v: value,
        winner,
        n: count,
        first_row: firstRow,
        likeness,
      } = itemAt(only, 0);
      return {
        from: to,
        to: from,
        confidence,
        isHabit: false,
        key,
        value,
        winner,
        count,
        firstRow,
        likeness,
      };
    });
}
