// Learns a Fellegi-Sunter model without labels. How strangers agree (u) is measured on random pairs; how
// matches agree (m), and how many there are, is found by expectation-maximization on the candidates.

import type { ColumnModel, MatchModel } from "../../../schemas/base/match-model.ts";
import { queryAggregates } from "../../engine/table.ts";
import { asDouble, double, sumOf } from "../../sql/builders/expressions.ts";
import { itemAt, sum } from "../../util/collections.ts";
import { LEVEL, LEVELS, levelsOf } from "../compare/levels.ts";
import { type Records, UNSEEN_RECORDS } from "../compare/records.ts";
import {
  nameAt,
  pairWeight,
  roundBits,
  toBits,
  toProbability,
  toUnits,
  UNITS_PER_BIT,
} from "./model.ts";
import { namingColumns, ruleOutRelatives } from "./naming.ts";
import { countPatterns, type Pattern } from "./patterns.ts";
import { chanceOfLevels, findDependence, levelCounts, sampleStrangers } from "./strangers.ts";

export type Weights = Omit<MatchModel, "blocking">;

/** How duplicates agree until the table shows otherwise, by level, and how many pairs that belief is worth. */
const EXPECTED_M = [0.62, 0.16, 0.02, 0.08, 0.05, 0.03, 0.04];
const BELIEF_PAIRS = 10;
/** Each round scans the pairs once, to refresh what rarity and dependence add to them. */
const ROUNDS = 2;
const ITERATIONS = 12;
/** A pair that weighs less than this teaches nothing about matches. */
const NEGLIGIBLE_BITS = -20;

const precise = (share: number): number => Number(share.toPrecision(3));

/** A column's levels, given the matches `found` at each and the `chance` of each among strangers. */
function weighLevels(codes: number[], found: number[], chance: number[]): ColumnModel["levels"] {
  const counts = codes.map((code) => (found[code] ?? 0) + BELIEF_PAIRS * itemAt(EXPECTED_M, code));
  let ceiling = Infinity;
  return codes.map((code, place) => {
    const [m, u] = [itemAt(counts, place) / sum(counts), itemAt(chance, code)];
    // Worse agreement never says more than better agreement, nor a difference anything in favour.
    const weight = Math.min(Math.log2(m / u), ceiling, code === LEVEL.different ? 0 : Infinity);
    if (code > LEVEL.swapped) ceiling = weight;
    return { level: itemAt(LEVELS, code), weight: roundBits(weight), m: precise(m), u: precise(u) };
  });
}

/** The pairs of each pattern that the weights take for matches. A pattern's `tag` is its further bits. */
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

/** SQL for the whole bits that rarity and dependence add to a pair's levels; NULL for a hopeless pair. */
function furtherBits(records: Records, weights: Weights): string {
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

async function countAllPairs(records: Records): Promise<number> {
  const { session, from, rowCount, isAcross } = records;
  const [within = 0] = isAcross
    ? await queryAggregates(session, `(SELECT sum(copies) AS n FROM ${from} GROUP BY list)`, [
        `coalesce(sum(${asDouble("n")} * n), 0)`,
      ])
    : [rowCount];
  return (rowCount * (rowCount + UNSEEN_RECORDS) - within) / 2;
}

/** Fits weights to a relation of compared pairs, which is a `share` of all the candidates. */
export async function fitWeights(records: Records, pairs: string, share: number): Promise<Weights> {
  const strangers = await sampleStrangers(records);
  const naming = namingColumns(records.compared);
  const dependence = findDependence(records, strangers, naming);
  const chances = records.compared.map((_, index) => chanceOfLevels(records, strangers, index));
  const allPairs = await countAllPairs(records);
  const maximize = (matches: Pattern[], total: number): Weights => ({
    priorWeight: roundBits(toBits(Math.min(0.5, (total + 0.5) / allPairs))),
    columns: records.compared.map((compared, index) => ({
      column: compared.column.name,
      comparison: compared.comparison,
      ...(compared.swapsWith !== undefined && { swapsWith: nameAt(records, compared.swapsWith) }),
      ...(dependence[index]?.length && { dependsOn: dependence[index] }),
      levels: weighLevels(levelsOf(compared), levelCounts(matches, index), itemAt(chances, index)),
    })),
  });

  let weights = maximize([], records.rowCount / 4);
  let matches: Pattern[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const weighed = `(SELECT *, ${pairWeight(records, weights)} AS weight FROM ${pairs})`;
    const patterns = await countPatterns(records, weighed, furtherBits(records, weights));
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      matches = expectMatches(patterns, weights);
      weights = maximize(matches, sum(matches.map(({ count }) => count)) / share);
    }
  }
  const columns = weights.columns.map((column, index) =>
    naming.includes(index)
      ? { ...column, levels: ruleOutRelatives(column.levels, levelCounts(matches, index)) }
      : column,
  );
  return { ...weights, columns };
}
