// Being outvoted is no evidence of an error: a family may travel in two classes. A value is suspect
// only if it is also at home nowhere in the table, and looks like a mistyping of its group's.

import type { Table, TableColumn } from "../engine/table.ts";
import { groupBy, itemAt, sum } from "../util/collections.ts";

import { editsBetween, type Likeness, likenessOf, MAX_LENGTH } from "./likeness.ts";
import type { Determinant } from "./screen.ts";
import {
  confidenceOf,
  explainsTarget,
  makesGroups,
  type Tally,
  tally,
  votesQuery,
} from "./votes.ts";

/** Lower finds dependencies in dirtier tables, and more that hold only by habit. */
export const MIN_CONFIDENCE = 0.75;
/**
 * The group's value must have this many rows for each of the suspect's, in the group and in the
 * table.
 */
const MIN_ODDS = 3;
/** A value that wins a group with this many rows is at home there. */
const HOME_ROWS = 2;
/** Of one column's violations, the most that are looked at. */
const MAX_SUSPECTS = 50_000;
/**
 * A doubtful value is taken for a typo only if there are at most this many real exceptions for
 * each.
 */
const MAX_EXCEPTIONS = 1;
/** A garbled value must stand in the place of this many different ones. */
const MIN_GARBLED = 3;

export interface Suspect {
  from: TableColumn;
  to: TableColumn;
  confidence: number;
  /** The other column says little: the group's value is just what most rows hold. */
  isHabit: boolean;
  /** The group, the suspect value and the group's own, as text. */
  key: string;
  value: string;
  winner: string;
  count: number;
  firstRow: number;
  likeness: Likeness;
}

export function rowsOf(suspects: Suspect[]): number {
  return sum(suspects.map(({ count }) => count));
}

interface Outvoted {
  k: number;
  grp: string;
  v: string;
  winner: string;
  n: number;
  first_row: number;
}

function outvotedQuery(votes: string, positions: number[]): string {
  const totals = `(SELECT k, v, sum(n) AS total, max(CASE WHEN place = 1 AND 2 * n > size THEN n
    ELSE 0 END) AS home
    FROM ${votes} GROUP BY k, v)`;
  return `SELECT s.k, s.grp, s.v, s.winner, s.n, s.first_row FROM ${votes} AS s
    JOIN ${totals} AS own ON s.k = own.k AND s.v = own.v JOIN ${totals} AS won ON s.k = won.k
    AND s.winner = won.v
    WHERE s.k IN (${positions.join(", ")}) AND s.place > 1 AND 2 * s.top > s.size
    AND own.home < ${HOME_ROWS}
      AND s.top >= ${MIN_ODDS - 1} * s.n AND won.total >= ${MIN_ODDS} * own.total
      AND length(s.v) <= ${MAX_LENGTH}
    ORDER BY s.first_row, s.k LIMIT ${MAX_SUSPECTS * positions.length}`;
}

/** The suspects of one dependency that its other violations give no reason to doubt. */
function credible(outvoted: Suspect[], counts: Tally): Suspect[] {
  const winnersOver = new Map(
    [...groupBy(outvoted, ({ value }) => value)].map(([value, same]) => [
      value,
      new Set(same.map(({ winner }) => winner)).size,
    ]),
  );
  const isAlike = ({ likeness, value }: Suspect): boolean =>
    likeness === "garbled" ? (winnersOver.get(value) ?? 0) >= MIN_GARBLED : likeness !== "unlike";
  // A wrong digit is not repaired, but neither is it proof of an exception.
  const nearMisses = outvoted.filter(
    (one) => isAlike(one) || editsBetween(one.value, one.winner) === 1,
  );
  const alike = outvoted.filter(isAlike);
  const isStrict = counts.outvoted - rowsOf(nearMisses) <= MAX_EXCEPTIONS * rowsOf(alike);
  return alike.filter(({ likeness, isHabit }) => isStrict || (likeness === "typo" && !isHabit));
}

/** The values that one column's groups show to be likely typos. */
export async function findSuspects(table: Table, determinant: Determinant): Promise<Suspect[]> {
  const votes = await table.session.cache(votesQuery(table, determinant));
  const broken = (await tally(table, votes)).filter(
    (counts) =>
      counts.violations > 0 && makesGroups(counts) && confidenceOf(counts) >= MIN_CONFIDENCE,
  );
  if (broken.length === 0) return [];
  const outvoted = groupBy(
    await table.session.query<Outvoted>(
      outvotedQuery(
        votes,
        broken.map(({ k }) => k),
      ),
    ),
    ({ k }) => k,
  );
  return broken.flatMap((counts) => {
    const suspects = (outvoted.get(counts.k) ?? []).map(({ grp, v, winner, n, first_row }) => ({
      from: determinant.from,
      to: itemAt(determinant.targets, counts.k),
      confidence: confidenceOf(counts),
      isHabit: !explainsTarget(counts),
      key: grp,
      value: v,
      winner,
      count: n,
      firstRow: first_row,
      likeness: likenessOf(v, winner),
    }));
    return credible(suspects, counts);
  });
}
