// What pairs that are no match look like: at random, and when they happen to share a value.

import type { Dependence } from "../../../schemas/base/match-model.ts";
import { double } from "../../sql/builders/expressions.ts";
import { seededFraction } from "../../sql/builders/random.ts";
import { itemAt, sum } from "../../util/collections.ts";
import { isIdentifying, LEVEL, LEVELS } from "../compare/levels.ts";
import { comparePairs, type Records, UNSEEN_RECORDS } from "../compare/records.ts";
import { nameAt, roundBits } from "./model.ts";
import { countPatterns, type Pattern } from "./patterns.ts";

const RANDOM_PAIRS = 30_000;
/** For each column, about this many pairs that share its value. */
const SHARING_PAIRS = 1500;
/**
 * Dependence is believed only of this many pairs, and of this share of those that share the value.
 */
const MIN_STRANGERS = 8;
const MIN_STRANGER_SHARE = 0.1;
const MIN_NAMESAKE_SHARE = 0.5;
const MAX_PARENTS = 4;
/** Agreement this much above chance is a dependence. Lower takes noisy duplicates for one. */
const MIN_EXCESS = 0.2;

export interface Strangers {
  random: Pattern[];
  /** For each column, pairs that share its value. */
  sharing: Pattern[][];
}

const AT_RANDOM = -1;

function randomPairs({ from, count, isAcross }: Records): string {
  const lot = seededFraction("id", 2);
  const size = Math.min(count, RANDOM_PAIRS / 4);
  const reach = Math.min(Math.ceil(RANDOM_PAIRS / size), 400) * (isAcross ? 2 : 1);
  const sample = `(SELECT id, list, row_number() OVER (ORDER BY ${lot}, id) AS place FROM ${from}
    WHERE ${lot} < ${double(size / count)})`;
  const run = (side: string): string => `floor(${side}.place / ${double(2 * reach + 1)})`;
  return `SELECT a.id AS l, b.id AS r, ${AT_RANDOM} AS tag FROM ${sample} AS a JOIN ${sample} AS b
    ON ${run("a")} = ${run("b")} WHERE a.place < b.place${isAcross ? " AND a.list <> b.list" : ""}`;
}

function sharingPairs({ from }: Records, index: number): string {
  const next = `lead(id) OVER (PARTITION BY v${index} ORDER BY ${seededFraction("id", 3)}, id)`;
  const pairs = `SELECT id AS l, ${next} AS r FROM ${from} WHERE n${index} > 1`;
  return `SELECT l, r, ${index} AS tag FROM (SELECT * FROM (${pairs}) WHERE r IS NOT NULL
    ORDER BY ${seededFraction("l", 4)}, l LIMIT ${SHARING_PAIRS})`;
}

export async function sampleStrangers(records: Records): Promise<Strangers> {
  const selects = [
    randomPairs(records),
    ...records.compared.map((_, i) => sharingPairs(records, i)),
  ];
  const pairs = await records.session.cache(selects.join(" UNION ALL "));
  const patterns = await countPatterns(
    records,
    `(${comparePairs(records, pairs, ["tag"])})`,
    "tag",
  );
  const tagged = (tag: number): Pattern[] => patterns.filter((pattern) => pattern.tag === tag);
  return { random: tagged(AT_RANDOM), sharing: records.compared.map((_, index) => tagged(index)) };
}

/** The pairs at each level of a column. */
export function levelCounts(patterns: Pattern[], index: number): number[] {
  const counts = LEVELS.map(() => 0);
  for (const { levels, count } of patterns) {
    const level = levels[index];
    if (level !== null && level !== undefined) counts[level] = itemAt(counts, level) + count;
  }
  return counts;
}

/**
 * The share of random pairs at each of a column's levels. One that the sample lacks is rare, not
 * impossible.
 */
export function chanceOfLevels(records: Records, { random }: Strangers, index: number): number[] {
  const counts = levelCounts(random, index);
  const isSpecific = isIdentifying(itemAt(records.compared, index));
  const unseen = isSpecific ? UNSEEN_RECORDS : 1;
  const smoothed = counts.map((count, level) => count + (level === LEVEL.different ? unseen : 0.5));
  return smoothed.map((count) => count / sum(smoothed));
}

function agreeingShare(patterns: Pattern[], index: number): { share: number; count: number } {
  const counts = levelCounts(patterns, index);
  const count = sum(counts);
  return { share: sum(counts.slice(0, LEVEL.partial + 1)) / Math.max(1, count), count };
}

/**
 * Whether a pair is two things, by its name or else by most other columns, leaving some columns
 * `aside`.
 */
function areStrangers(
  records: Records,
  naming: number[],
  { levels }: Pattern,
  aside: number[],
): boolean {
  const levelsIn = (columns: number[]): number[] =>
    columns.filter((index) => !aside.includes(index)).flatMap((index) => levels[index] ?? []);
  const differ = (level: number): boolean => level >= LEVEL.partial;
  const names = levelsIn(naming);
  if (!names.every(differ)) return false;
  if (names.length > 0) return names.includes(LEVEL.different) || names.includes(LEVEL.slight);
  const others = levelsIn(
    records.compared.flatMap((one, index) => (isIdentifying(one) ? index : [])),
  );
  return others.filter((level) => level === LEVEL.different).length > others.length / 2;
}

/**
 * For each column, the more telling ones that bring its agreement with them among strangers, as an
 * address brings a city. Beside such a column, its agreement is worth only what is left of its
 * rarity.
 */
export function findDependence(
  records: Records,
  strangers: Strangers,
  naming: number[],
): Dependence[][] {
  const columns = records.compared.map((_, index) => index);
  const rarity = columns.map(
    (index) => chanceOfLevels(records, strangers, index)[LEVEL.exact] ?? 0,
  );
  const order = columns.toSorted((a, b) => itemAt(rarity, a) - itemAt(rarity, b) || a - b);
  const dependence = (parent: number, child: number): Dependence[] => {
    const sharing = itemAt(strangers.sharing, parent);
    const apart = sharing.filter((pair) => areStrangers(records, naming, pair, [parent, child]));
    const { share, count } = agreeingShare(apart, child);
    // Rows that share a name and differ elsewhere are as often one thing that has moved.
    const least =
      naming.includes(parent) || naming.includes(child) ? MIN_NAMESAKE_SHARE : MIN_STRANGER_SHARE;
    const isDependent =
      count >= Math.max(MIN_STRANGERS, least * agreeingShare(sharing, child).count) &&
      share >= agreeingShare(strangers.random, child).share + MIN_EXCESS;
    return isDependent
      ? [{ column: nameAt(records, parent), maxWeight: roundBits(-Math.log2(share)) }]
      : [];
  };
  return columns.map((child) =>
    naming.length === 1 && naming[0] === child
      ? []
      : order
          .slice(0, order.indexOf(child))
          .flatMap((parent) => dependence(parent, child))
          .sort((a, b) => a.maxWeight - b.maxWeight)
          .slice(0, MAX_PARENTS),
  );
}
