import type { LevelWeight } from "../../../schemas/base/match-model.ts";
import { itemAt, sum } from "../../util/collections.ts";
import { LEVEL, LEVELS } from "../compare/levels.ts";
import { roundBits } from "./model.ts";

/** How duplicates agree until the table shows otherwise, by level. */
const EXPECTED_M = [0.62, 0.16, 0.02, 0.08, 0.05, 0.03, 0.04];
/** How many pairs that belief is worth. More steadies a small table, and heeds it less. */
const BELIEF_PAIRS = 10;
/**
 * Fitting finds the matches that it expects, and so would come to think a difference impossible.
 */
const MIN_WEIGHT = -8;
/** At least this share of the random pairs at a level is taken for strangers. */
const MIN_STRANGER_SHARE = 1 / 8;

interface Shares {
  codes: number[];
  m: number;
  u: number;
}

export function describeLevel(code: number, weight: number, m: number, u: number): LevelWeight {
  const short = (share: number): number => Math.min(1, Number(share.toPrecision(3)));
  return { level: itemAt(LEVELS, code), weight: roundBits(weight), m: short(m), u: short(u) };
}

/** Joins neighbouring levels until worse agreement never says more than better agreement. */
function poolViolators(levels: Shares[]): Shares[] {
  const pools: Shares[] = [];
  for (let pool of levels) {
    for (let last = pools.at(-1); last && last.m / last.u < pool.m / pool.u; last = pools.at(-1)) {
      pools.pop();
      pool = { codes: [...last.codes, ...pool.codes], m: last.m + pool.m, u: last.u + pool.u };
    }
    pools.push(pool);
  }
  return pools;
}

/**
 * A column's levels, given the matches `found` at each and the share of `random` pairs at each, of
 * which `matchShare` are matches themselves.
 */
export function weighLevels(
  codes: number[],
  found: number[],
  random: number[],
  matchShare: number,
): LevelWeight[] {
  const counts = codes.map((code) => (found[code] ?? 0) + BELIEF_PAIRS * itemAt(EXPECTED_M, code));
  const levels = codes.map((code, place) => {
    const [m, share] = [itemAt(counts, place) / sum(counts), itemAt(random, code)];
    const strangers = Math.max(share - matchShare * m, share * MIN_STRANGER_SHARE);
    return { code, codes: [code], m, u: strangers / (1 - matchShare) };
  });
  // An exact value's weight follows its rarity, and a swapped one is no better or worse than a
  // typo.
  const pools = poolViolators(
    levels.filter(({ code }) => code !== LEVEL.exact && code !== LEVEL.swapped),
  );
  return levels.map((level) => {
    const { m, u } = pools.find((pool) => pool.codes.includes(level.code)) ?? level;
    const bits = Math.max(Math.log2(m / u), level.code === LEVEL.exact ? 0 : MIN_WEIGHT);
    return describeLevel(
      level.code,
      level.code === LEVEL.different ? Math.min(bits, 0) : bits,
      level.m,
      level.u,
    );
  });
}
