// Learns a Fellegi-Sunter model without labels. How strangers agree (u) is measured on random
// pairs; how matches agree (m), and how many there are, is found by expectation-maximization on the
// candidates.

import { queryAggregates } from "../../engine/table.ts";
import { asDouble, double, sumOf } from "../../sql/builders/expressions.ts";
import { itemAt, sum } from "../../util/collections.ts";
import { isIdentifying, LEVEL, LEVELS, levelsOf } from "../compare/levels.ts";
import { namingColumns } from "../compare/naming.ts";
import { type Records, UNSEEN_RECORDS } from "../compare/records.ts";
import { findJointChanges } from "./joint-changes.ts";
import { weighLevels } from "./level-weights.ts";
import {
  nameAt,
  pairWeight,
  roundBits,
  toBits,
  toProbability,
  toUnits,
  UNITS_PER_BIT,
  type Weights,
} from "./model.ts";
import { countPatterns, type Pattern } from "./patterns.ts";
import { presetWeights } from "./preset.ts";
import { findVeto, type Veto } from "./relatives.ts";
import { chanceOfLevels, findDependence, levelCounts, sampleStrangers } from "./strangers.ts";

/** Each round scans the pairs once, to refresh what rarity and dependence add to them. */
const ROUNDS = 3;
const ITERATIONS = 12;
/** A pair that weighs less than this teaches nothing about matches. */
const NEGLIGIBLE_BITS = -20;

/**
 * The pairs of each pattern that the weights take for matches. A pattern's `tag` is its further
 * bits.
 */
function expectMatches(patterns: Pattern[], { priorWeight, columns }: Weights): Pattern[] {
  const weights = columns.map(({ levels }) =>
    LEVELS.map((name) => levels.find(({ level }) => level === name)?.weight ?? 0),
  );
  return patterns.map(({ levels, tag, count }) => {
    let bits = priorWeight + tag;
    for (const [index, level] of levels.entries())
      bits += level === null ? 0 : (weights[index]?.[level] ?? 0);
    return { levels, tag, count: count * toProbability(bits) };
  });
}

/**
 * SQL for the whole bits that rarity and dependence add to a pair's levels; NULL for a hopeless
 * pair.
 */
function furtherBits(weights: Weights): string {
  const ofLevels = weights.columns.map(({ levels }, index) => {
    const branches = levels.map(
      ({ level, weight }) => `WHEN ${LEVEL[level]} THEN ${toUnits(weight)}`,
    );
    return `CASE g${index} ${branches.join(" ")} ELSE 0 END`;
  });
  const further = `weight - ${sumOf([String(toUnits(weights.priorWeight)), ...ofLevels])}`;
  return `CASE WHEN weight > ${toUnits(NEGLIGIBLE_BITS)}
    THEN CAST(floor((${further}) / ${double(UNITS_PER_BIT)} + ${double(0.5)}) AS INTEGER) END`;
}

/**
 * Equal rows count as one record, unless nothing identifies them and they may be equal by chance.
 */
function countCompared({ compared, count, rowCount }: Records): number {
  return compared.some(isIdentifying) ? count : rowCount;
}

async function countAllPairs(records: Records): Promise<number> {
  const { session, from, isAcross } = records;
  const count = countCompared(records);
  const [within = 0] = isAcross
    ? await queryAggregates(session, `(SELECT sum(copies) AS n FROM ${from} GROUP BY list)`, [
        `coalesce(sum(${asDouble("n")} * n), 0)`,
      ])
    : [count];
  return (count * (count + UNSEEN_RECORDS) - within) / 2;
}

/** Fits weights to a relation of compared pairs, which is a `share` of all the candidates. */
export async function fitWeights(records: Records, pairs: string, share: number): Promise<Weights> {
  const strangers = await sampleStrangers(records);
  const naming = namingColumns(records.compared);
  const dependence = findDependence(records, strangers, naming);
  const chances = records.compared.map((_, index) => chanceOfLevels(records, strangers, index));
  const preset = presetWeights(records, chances);
  if (preset) return preset;
  const allPairs = await countAllPairs(records);
  const vetoes = new Map<number, Veto>();
  let leaders = new Map<number, number>();
  const maximize = (matches: Pattern[], total: number): Weights => {
    const matchShare = Math.min(0.5, (total + 0.5) / allPairs);
    const columns = records.compared.map((compared, index) => {
      const { from = LEVELS.length, unless } = vetoes.get(index) ?? {};
      const leader = leaders.get(index);
      const levels = weighLevels(
        levelsOf(compared),
        levelCounts(matches, index),
        itemAt(chances, index),
        matchShare,
      );
      return {
        column: compared.column.name,
        comparison: compared.comparison,
        ...(compared.swapsWith !== undefined && { swapsWith: nameAt(records, compared.swapsWith) }),
        ...(unless !== undefined && { unless: nameAt(records, unless) }),
        ...(dependence[index]?.length && { dependsOn: dependence[index] }),
        ...(leader !== undefined && { differsWith: nameAt(records, leader) }),
        levels: levels.map((one) => (LEVEL[one.level] >= from ? { ...one, rulesOut: true } : one)),
      };
    });
    return { priorWeight: roundBits(toBits(matchShare)), columns };
  };
  const initial = (): Weights => maximize([], records.count / 4);

  const changeable = records.compared.flatMap((compared, index) =>
    isIdentifying(compared) && !naming.includes(index) ? index : [],
  );
  let weights = initial();
  for (let round = 0; round < ROUNDS; round++) {
    const weighed = `(SELECT *, ${pairWeight(records, weights)} AS weight FROM ${pairs})`;
    const patterns = await countPatterns(records, weighed, furtherBits(weights));
    let matches: Pattern[] = [];
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      matches = expectMatches(patterns, weights);
      weights = maximize(matches, sum(matches.map(({ count }) => count)) / share);
    }
    if (round === ROUNDS - 1) break;
    leaders = findJointChanges(matches, changeable);
    weights = maximize(matches, sum(matches.map(({ count }) => count)) / share);
    for (const index of naming.filter((one) => !vetoes.has(one))) {
      const veto = findVeto(records.compared, naming, matches, index);
      if (!veto) continue;
      vetoes.set(index, veto);
      leaders.clear();
      // What was learned of relatives is no guide to duplicates, so fitting starts again without
      // them.
      weights = initial();
    }
  }
  return weights;
}
