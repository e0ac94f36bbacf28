// A quick look for contradicted values in a few rows: enough to say that `repair` is worth a run.

import { groupBy, sum } from "../util/collections.ts";
import { likenessOf } from "./likeness.ts";

type Values = (string | null)[];

const MIN_CONFIDENCE = 0.85;
/** A group's value must have this many rows to outvote one. */
const MIN_WINNER_ROWS = 3;

export interface Typo {
  value: string;
  expected: string;
}

/** The distinct present values with their counts, commonest first. */
function countValues(values: Values): [string, number][] {
  const counts = new Map<string, number>();
  for (const value of values) if (value !== null) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/**
 * Typos are rare values beside common ones. Most columns lack one or the other, and need no further
 * look.
 */
function hasRareAndCommon(counts: [string, number][]): boolean {
  const common = counts.filter(([, count]) => count >= MIN_WINNER_ROWS);
  return common.length > 1 && counts.length > common.length;
}

function typosBy(source: Values, target: Values, commonest: number): Typo[] {
  const byKey = groupBy(source.keys(), (row) => source[row]);
  byKey.delete(null);
  const votes = [...byKey.values()]
    .filter(({ length }) => length > 1)
    .map((rows) => countValues(rows.map((row) => target[row] ?? null)))
    .filter(({ length }) => length > 0);
  const repeats = sum(votes.map((group) => sum(group.map(([, count]) => count)) - 1));
  const confidence = sum(votes.map((group) => (group[0]?.[1] ?? 1) - 1)) / repeats;
  if (!(confidence >= MIN_CONFIDENCE && 1 - confidence <= (1 - commonest) / 2)) return [];
  const winners = new Set(votes.map((group) => group[0]?.[0]));
  return votes.flatMap(([[expected, top] = ["", 0], ...others]) =>
    others
      .filter(
        ([value, count]) =>
          top >= MIN_WINNER_ROWS * count &&
          !winners.has(value) &&
          likenessOf(value, expected) === "typo",
      )
      .flatMap(([value, count]) => Array.from({ length: count }, () => ({ value, expected }))),
  );
}

/** The source that shows the most rows of `target` to be typos, and one entry for each such row. */
export function likelyTypos<Source extends { values: Values }>(
  sources: Source[],
  target: Values,
): { source: Source; typos: Typo[] } | undefined {
  const counts = countValues(target);
  if (!hasRareAndCommon(counts)) return undefined;
  const commonest = (counts[0]?.[1] ?? 0) / sum(counts.map(([, count]) => count));
  return sources
    .map((source) => ({ source, typos: typosBy(source.values, target, commonest) }))
    .sort((a, b) => b.typos.length - a.typos.length)[0];
}
