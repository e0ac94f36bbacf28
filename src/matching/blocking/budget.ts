// Keeps the pairs to compare within a budget, by skipping each rule's largest blocks.

import { queryAggregates } from "../../engine/table.ts";
import { asDouble } from "../../sql/builders/expressions.ts";
import { groupBy, itemAt, sum } from "../../util/collections.ts";
import { type UserError, unprocessable } from "../../util/errors.ts";
import { isIdentifying } from "../compare/levels.ts";
import type { Records } from "../compare/records.ts";
import { type BlockSize, blockSizes, candidatePairs, type Rule, tooManyPairs } from "./blocks.ts";
import { chooseRules } from "./choose-rules.ts";

const MAX_BLOCK_ROWS = 1000;
/** Where clusters are large, many rules find the same pairs. This many may prove to be repeats. */
const REPEATED_PAIRS = 2_000_000;
/** A stored model should not fail on a file that is only somewhat larger. */
const REPLAY_SLACK = 3;

/**
 * The largest block that each rule may keep. The rule that has spent least goes on to its next
 * size.
 */
function limitBlocks(sizes: BlockSize[], ruleCount: number, maxPairs: number): number[] {
  const limits: number[] = Array(ruleCount).fill(MAX_BLOCK_ROWS);
  const steps = [...groupBy(sizes, ({ rule }) => rule).values()].flatMap((ofRule) => {
    let spent = 0;
    return ofRule.map((size) => {
      spent += size.pairs;
      return { ...size, spent };
    });
  });
  let left = maxPairs;
  for (const { rule, size, pairs } of steps.sort((a, b) => a.spent - b.spent)) {
    if (size > itemAt(limits, rule)) continue;
    if (pairs > left) limits[rule] = size - 1;
    else left -= pairs;
  }
  return limits;
}

export interface Blocking {
  rules: Rule[];
  /** A relation of the pairs to compare. */
  pairs: string;
  pairCount: number;
}

async function block(records: Records, rules: Rule[]): Promise<Blocking> {
  const pairs = await candidatePairs(records, rules);
  const [pairCount = 0] = await queryAggregates(records.session, `${pairs} WHERE l < r`, [
    "count(*)",
  ]);
  return { rules, pairs, pairCount };
}

/** Rules that give at most `maxPairs` pairs, or an error if they would leave most records out. */
export async function chooseBlocking(records: Records, maxPairs: number): Promise<Blocking> {
  if (!records.compared.some(isIdentifying)) {
    // Amounts and categories single out nothing, so only rows that are equal in all of them are
    // compared.
    const [equalPairs = 0] = await queryAggregates(records.session, records.from, [
      `coalesce(sum(${asDouble("copies")} * (copies - 1) / 2), 0)`,
    ]);
    if (equalPairs > maxPairs && !records.isAcross) throw tooManyPairs(maxPairs);
    return block(records, []);
  }
  if (records.count < 2) return block(records, []);
  const picked = await chooseRules(records, maxPairs);
  const sizes = await blockSizes(records, picked);
  const limitedTo = (budget: number): Rule[] => {
    const limits = limitBlocks(sizes, picked.length, budget);
    const reached = [
      ...groupBy(
        sizes.filter(({ pairs }) => pairs > 0),
        ({ rule }) => rule,
      ),
    ].map(([rule, ofRule]) => {
      const kept = ofRule.filter(({ size }) => size <= itemAt(limits, rule));
      return sum(kept.map((size) => size.records)) / sum(ofRule.map((size) => size.records));
    });
    const isHopeless = picked.length === 0 || (reached.length > 0 && Math.max(...reached) <= 0.5);
    if (isHopeless && (records.count * (records.count - 1)) / 2 > maxPairs)
      throw tooManyPairs(maxPairs);
    return picked
      .map((keys, rule) => ({ keys, maxRows: itemAt(limits, rule) }))
      .filter(({ maxRows }) => maxRows > 1);
  };
  const generous = await block(records, limitedTo(maxPairs + REPEATED_PAIRS));
  return generous.pairCount <= maxPairs ? generous : block(records, limitedTo(maxPairs));
}

/** Blocks by stored rules, which may meet a larger table than they were chosen for. */
export async function replayBlocking(
  records: Records,
  rules: Rule[],
  maxPairs: number,
): Promise<Blocking> {
  const sizes = await blockSizes(
    records,
    rules.map(({ keys }) => keys),
  );
  const kept = sizes.filter(({ rule, size }) => size <= itemAt(rules, rule).maxRows);
  const limit = maxPairs * REPLAY_SLACK;
  if (sum(kept.map(({ pairs }) => pairs)) > limit + REPEATED_PAIRS) throw outgrownModel(maxPairs);
  return block(records, rules);
}

function outgrownModel(maxPairs: number): UserError {
  return unprocessable(
    "too_many_pairs",
    `On this table, the model's blocking rules give far more than ${maxPairs} pairs. Leave out model to fit a new one, or raise maxPairs.`,
  );
}
