// Whoever moves house has a new address, city and postcode. That is one difference, not three.

import { sum } from "../../util/collections.ts";
import { LEVEL } from "../compare/levels.ts";
import type { Pattern } from "./patterns.ts";
import { levelCounts } from "./strangers.ts";

/** This many matches must differ in both columns. */
const MIN_MATCHES = 4;
/** Where one differs, the other must differ this much more often than where it agrees. */
const MIN_EXCESS = 0.5;

function differing(matches: Pattern[], index: number): { share: number; count: number } {
  const counts = levelCounts(matches, index);
  const count = sum(counts.slice(LEVEL.slight));
  return { share: count / Math.max(1, sum(counts)), count };
}

/**
 * For some of the `columns`, an earlier one with which they change, going by the pairs taken for
 * `matches`.
 */
export function findJointChanges(matches: Pattern[], columns: number[]): Map<number, number> {
  const leaders = new Map<number, number>();
  const likely = matches.filter(({ count }) => count > 0.01);
  for (const [place, leader] of columns.entries()) {
    const changed = likely.filter(({ levels }) => (levels[leader] ?? 0) >= LEVEL.slight);
    const kept = likely.filter(({ levels }) => (levels[leader] ?? LEVEL.different) < LEVEL.slight);
    for (const follower of columns.slice(place + 1).filter((one) => !leaders.has(one))) {
      const { share, count } = differing(changed, follower);
      if (count >= MIN_MATCHES && share - differing(kept, follower).share >= MIN_EXCESS)
        leaders.set(follower, leader);
    }
  }
  return leaders;
}
