// Chooses blocking rules: those that find the most matches for the pairs that they cost.

import { double } from "../../sql/builders/expressions.ts";
import { seededFraction } from "../../sql/builders/random.ts";
import { groupBy, itemAt, sum } from "../../util/collections.ts";
import { hasWords, isIdentifying } from "../compare/levels.ts";
import type { Records } from "../compare/records.ts";
import { blockSizes, isWordKey, type Key } from "./blocks.ts";

const SAMPLE_RECORDS = 10_000;
const MAX_RULES = 16;
/** Keys of more columns than this add little, and their combinations take long to weigh. */
const MAX_KEYED_COLUMNS = 10;
/** Rules are tried on this many imagined matches. */
const TRIALS = 1024;
/**
 * How often a key is imagined to survive in a duplicate. Lower makes for more, and looser, rules.
 */
const SURVIVAL = { value: 0.55, start: 0.7, end: 0.65, word: 0.9, twoWords: 0.75 };

interface MeasuredKey extends Key {
  /** The pairs that it would give alone. */
  pairs: number;
  /** The imagined matches that share it, one bit each. */
  finds: bigint;
}

interface Candidate {
  keys: MeasuredKey[];
  pairs: number;
  finds: bigint;
}

function keysOf({ compared }: Records): Key[] {
  return compared.flatMap((column, index): Key[] => {
    const parts: Key["part"][] = ["value"];
    if (isIdentifying(column) && column.comparison !== "date") parts.push("start", "end");
    if (hasWords(column)) parts.push("word", "twoWords");
    return parts.map((part) => ({ index, part }));
  });
}

/** Evenly spread numbers in [0, 1) that are independent from column to column. */
function lot(trial: number, column: number): number {
  let bits = Math.imul(trial + 1, 0x9e3779b1) ^ Math.imul(column + 1, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39);
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
}

/** A damaged value keeps its start or its end, so the two survive in different trials. */
function imaginedFinds({ index, part }: Key, presence: number): bigint {
  const bits = Array.from({ length: TRIALS }, (_, trial) => {
    const damage = lot(trial, index) / presence ** 2;
    if (part !== "end") return damage < SURVIVAL[part];
    const isEndKept =
      damage >= SURVIVAL.start && damage < SURVIVAL.start + SURVIVAL.end - SURVIVAL.value;
    return damage < SURVIVAL.value || isEndKept;
  });
  return BigInt(`0b${bits.map(Number).join("")}`);
}

function countBits(bits: bigint): number {
  let count = 0;
  for (const digit of bits.toString(16))
    count += Number("0112122312232334"[Number.parseInt(digit, 16)]);
  return count;
}

async function measureKeys(records: Records): Promise<MeasuredKey[]> {
  const share = Math.min(1, SAMPLE_RECORDS / records.count);
  const sample = `(SELECT * FROM ${records.from}
    WHERE ${seededFraction("id", 1)} < ${double(share)})`;
  const keys = keysOf(records);
  const from = share < 1 ? await records.session.cache(`SELECT * FROM ${sample}`) : records.from;
  const sizes = groupBy(
    await blockSizes(
      records,
      keys.map((key) => [key]),
      from,
    ),
    ({ rule }) => rule,
  );
  const total = (rule: number, of: "records" | "pairs"): number =>
    sum((sizes.get(rule) ?? []).map((size) => size[of]));
  return keys.map((key, rule) => {
    const whole = keys.findIndex(({ index }) => index === key.index);
    const presence = Math.min(1, total(whole, "records") / (share * records.count));
    const pairs = (total(rule, "pairs") + 1) / share ** 2;
    return { ...key, pairs, finds: imaginedFinds(key, presence) };
  });
}

/** Each key, and each combination that is needed to bring keys within the `limit` of pairs. */
function candidatesOf(records: Records, keys: MeasuredKey[], limit: number): Candidate[] {
  const allPairs = records.count ** 2 / 2;
  const candidates: Candidate[] = [];
  const extend = (rule: Candidate, from: number): void => {
    const isSpecific = rule.keys.some(({ index }) =>
      isIdentifying(itemAt(records.compared, index)),
    );
    if (isSpecific && rule.pairs <= limit) candidates.push(rule);
    const longest = rule.keys.every(({ part }) => part === "value") ? 4 : 2;
    if (rule.keys.length >= longest || (isSpecific && rule.pairs <= limit / 10)) return;
    for (const [place, key] of keys.entries()) {
      const clashes = rule.keys.some(
        (k) => k.index === key.index || (isWordKey(k) && isWordKey(key)),
      );
      if (place < from || clashes || (rule.keys.length >= 2 && key.part !== "value")) continue;
      const pairs = rule.pairs * Math.min(1, key.pairs / allPairs);
      extend({ keys: [...rule.keys, key], pairs, finds: rule.finds & key.finds }, place + 1);
    }
  };
  for (const [place, key] of keys.entries())
    extend({ keys: [key], pairs: key.pairs, finds: key.finds }, place + 1);
  return candidates;
}

function pickRules(records: Records, measured: MeasuredKey[], maxPairs: number): Key[][] {
  const keyed = measured
    .filter(({ part }) => part === "value")
    .sort(
      (a, b) => a.pairs / (countBits(a.finds) + 1) ** 4 - b.pairs / (countBits(b.finds) + 1) ** 4,
    )
    .slice(0, MAX_KEYED_COLUMNS)
    .map(({ index }) => index);
  const keys = measured.filter(({ index }) => keyed.includes(index));
  const candidates = candidatesOf(records, keys, maxPairs / 2);
  const picked: Key[][] = [];
  let [missed, left] = [(1n << BigInt(TRIALS)) - 1n, maxPairs];
  while (picked.length < MAX_RULES) {
    let best: { rule: Candidate; worth: number } | undefined;
    for (const rule of candidates.filter(({ pairs }) => pairs <= left)) {
      // Every rule also costs a pass over the records.
      const worth = countBits(rule.finds & missed) / (rule.pairs + maxPairs / MAX_RULES);
      if (worth > (best?.worth ?? 0)) best = { rule, worth };
    }
    if (!best) break;
    picked.push(best.rule.keys);
    missed &= ~best.rule.finds;
    left -= best.rule.pairs;
  }
  // However common some words are, the rare ones are worth their small blocks.
  const needsWords = countBits(missed) > TRIALS / 20;
  const words = keys.filter(
    (key) =>
      needsWords &&
      !picked.some((rule) => rule.length === 1 && rule[0] === key) &&
      isIdentifying(itemAt(records.compared, key.index)) &&
      (isWordKey(key) || keyed.length === 1),
  );
  return [...picked, ...words.map((key) => [key])].map((rule) =>
    rule.map(({ index, part }) => ({ index, part })),
  );
}

export async function chooseRules(records: Records, maxPairs: number): Promise<Key[][]> {
  return pickRules(records, await measureKeys(records), maxPairs);
}
