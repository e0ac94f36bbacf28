import type { Session } from "../../engine/engine.ts";
import { anyOf, double } from "../../sql/builders/expressions.ts";
import { groupBy } from "../../util/collections.ts";
import type { Exact } from "./distribution.ts";

/** A quantity to rank, over a relation that gives each row's weight as `n`. */
export interface Ranked {
  from: string;
  count: number;
  value: string;
  literal(value: Exact): string;
  /** SQL for half of `value − low`, as a double. Halves cannot overflow. */
  halfAbove(low: Exact): string;
  halfWidth(low: Exact, high: Exact): number;
}

interface Range {
  low: Exact;
  high: Exact;
  /** How many values lie below `low`. */
  below: number;
}

const RANGES_PER_SCAN = 16;

function bucketOf(
  { halfAbove, halfWidth, literal, value }: Ranked,
  { low, high }: Range,
  buckets: number,
): string {
  const position = `${halfAbove(low)} / ${double(halfWidth(low, high) || 1)} * ${double(buckets)}`;
  // The largest value has a bucket to itself, so that every pass narrows the range.
  return `CASE WHEN ${value} = ${literal(high)} THEN ${buckets + 1}
    ELSE CAST(${position} AS INTEGER) END`;
}

/**
 * Exact order statistics without a sort, which on a cluster would send every value through one
 * task. Each pass counts equal-width buckets and keeps those that hold a wanted rank, until they
 * hold one value.
 */
export async function selectRanks(
  session: Session,
  ranked: Ranked,
  whole: [Exact, Exact],
  ranks: number[],
): Promise<Exact[]> {
  // More buckets save a pass over many rows, but each comes back as a row.
  const perRange = Math.max(4000, Math.min(65_536, Math.round(ranked.count / 100)));
  const found = new Map<number, Exact>();
  const open: (Range & { ranks: number[] })[] = [
    { low: whole[0], high: whole[1], below: 0, ranks },
  ];
  while (open.length > 0) {
    const ranges = open.splice(0, RANGES_PER_SCAN);
    const inside = ranges.map(
      ({ low, high }) =>
        `${ranked.value} BETWEEN ${ranked.literal(low)} AND ${ranked.literal(high)}`,
    );
    const cases = ranges.map(
      (range, index) =>
        `WHEN ${inside[index]} THEN ${index * (perRange + 2)} + ${bucketOf(ranked, range, perRange)}`,
    );
    const buckets = await session.query<{
      bucket: number;
      weight: number;
      low: Exact;
      high: Exact;
    }>(
      `SELECT bucket, sum(n) AS weight, min(x) AS low, max(x) AS high
       FROM (SELECT CASE ${cases.join(" ")} END AS bucket, ${ranked.value} AS x, n
       FROM ${ranked.from} WHERE ${anyOf(inside)})
       GROUP BY bucket ORDER BY bucket`,
    );
    const byRange = groupBy(buckets, ({ bucket }) => Math.floor(bucket / (perRange + 2)));
    for (const [index, range] of ranges.entries()) {
      let { below } = range;
      for (const { weight, low, high } of byRange.get(index) ?? []) {
        const held = range.ranks.filter((rank) => rank > below && rank <= below + weight);
        if (low === high) for (const rank of held) found.set(rank, low);
        else if (held.length > 0) open.push({ low, high, below, ranks: held });
        below += weight;
      }
    }
  }
  return ranks.map((rank) => found.get(rank) as Exact);
}
