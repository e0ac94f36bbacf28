// Weights are learned from how columns bear each other out. A lone column has nothing to be checked
// against, so there likeness itself decides.

import type { MatchComparison, MatchLevel } from "../../../schemas/base/match-model.ts";
import { itemAt, sum } from "../../util/collections.ts";
import { isIdentifying, LEVEL, LEVELS, levelsOf } from "../compare/levels.ts";
import { type Records, UNSEEN_RECORDS } from "../compare/records.ts";
import { describeLevel } from "./level-weights.ts";
import { roundBits, type Weights } from "./model.ts";

/** Other columns that together say less than this cannot bear a column out. */
const MIN_SUPPORT_BITS = 4;
const DIFFERENT = -8;

/** The odds of a match at each level, in bits. */
const ODDS: Partial<Record<MatchComparison, Partial<Record<MatchLevel, number>>>> = {
  title: { exact: 7, close: 4, similar: 1, partial: -1, slight: -4 },
  name: { exact: 7, close: 1, similar: -2, partial: -5 },
  code: { exact: 7, close: -2, similar: -5 },
};

/** Fixed weights, if the records have one identifying column and next to nothing else. */
export function presetWeights(
  { compared, count }: Records,
  chances: number[][],
): Weights | undefined {
  const [only, ...more] = compared.filter(isIdentifying);
  const odds = only && ODDS[only.comparison];
  const chanceOf = (index: number, code: number): number => itemAt(itemAt(chances, index), code);
  const support = sum(
    compared.map((one, index) => (one === only ? 0 : -Math.log2(chanceOf(index, LEVEL.exact)))),
  );
  if (!odds || more.length > 0 || support >= MIN_SUPPORT_BITS) return undefined;
  // Many people share a single word, such as a first name.
  if (only.comparison === "name" && compared.length > 1) return undefined;

  const unique = 1 / (count + UNSEEN_RECORDS);
  const priorWeight = roundBits(Math.log2(unique));
  const columns = compared.map((one, index) => ({
    column: one.column.name,
    comparison: one.comparison,
    levels: levelsOf(one).map((code) => {
      const bits = odds[itemAt(LEVELS, code)];
      const [isExact, isOnly] = [code === LEVEL.exact, one === only];
      const weight = isOnly
        ? bits === undefined
          ? DIFFERENT
          : bits - priorWeight
        : isExact
          ? 0
          : DIFFERENT;
      const u = isExact && isOnly ? unique : chanceOf(index, code);
      return describeLevel(code, weight, u * 2 ** weight, u);
    }),
  }));
  return { priorWeight, columns };
}
