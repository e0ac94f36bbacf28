import { distributionOf } from "../../analysis/distribution/choose.ts";
import type { Exact } from "../../analysis/distribution/distribution.ts";
import { meanOf } from "../../analysis/moments.ts";
import { quantilesOf } from "../../analysis/quantiles.ts";
import {
  anyOf,
  asDouble,
  double,
  edgesAtOrBelow,
  isFinitePresent,
  oneIf,
} from "../../sql/builders/expressions.ts";
import { literal } from "../../sql/builders/literals.ts";
import { groupBy, sum } from "../../util/collections.ts";
import { type Bin, pairedCounts, type Side } from "./sides.ts";

const DECILES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

/**
 * A stretch of values, with the extremes that the gap between the two running counts reaches within
 * it.
 */
interface Stretch extends Bin {
  baseline: number;
  lowest: number;
  highest: number;
}

export interface OrderedDrift {
  ks: number | null;
  means: { before: number | null; after: number | null };
  /** Cut at the baseline's deciles. */
  bins: Bin[];
}

interface Summary {
  count: number;
  mean: number;
  /** The deciles, among which a common value may stand several times. */
  deciles: Exact[];
}

async function summaryOf({ table, column }: Side): Promise<Summary | undefined> {
  const values = await distributionOf(table, column);
  if (!values) return undefined;
  const deciles = await quantilesOf(values, DECILES);
  return { count: values.count, mean: (await meanOf(values)).mean, deciles };
}

/**
 * SQL for the bin of `v`. A value that is several deciles has a bin to itself, or it would swallow
 * all above it.
 */
function binOf({ table, column }: Side, deciles: Exact[]): string {
  const literals = (cuts: Exact[]): string[] =>
    [...new Set(cuts)].map((cut) => literal(table.session.sql, cut, column));
  const tied = literals(deciles.filter((cut, index) => cut === deciles[index + 1]));
  const isTied = anyOf(tied.map((cut) => `v = ${cut}`));
  return `2 * (${edgesAtOrBelow("v", literals(deciles))}) - ${oneIf(isTied)}`;
}

/**
 * Both sides' deciles cut the values into stretches. The engine runs the counts up within each
 * stretch, so no window spans a table, and the stretches' totals carry them from one to the next.
 */
export async function orderedDrift(before: Side, after: Side): Promise<OrderedDrift> {
  const [old, recent] = [await summaryOf(before), await summaryOf(after)];
  const means = { before: old?.mean ?? null, after: recent?.mean ?? null };
  if (!old || !recent) return { ks: null, means, bins: [] };
  const { session } = before.table;
  const [baseline, later] = [old, recent].map(({ deciles }) => binOf(before, deciles));
  // Scaled by both totals, the gap is a whole number, which a double holds exactly.
  const step = `${asDouble("a")} * ${double(recent.count)} - ${asDouble("b")} * ${double(old.count)}`;
  const stretches = await session.query<Stretch>(
    `SELECT baseline, sum(a) AS a, sum(b) AS b, min(gap) AS lowest, max(gap) AS highest
     FROM (
       SELECT baseline, later, a, b,
         sum(${step}) OVER (PARTITION BY baseline, later
         ORDER BY v ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) AS gap
       FROM (SELECT v, a, b, ${baseline} AS baseline, ${later} AS later
       FROM (${pairedCounts(before, after)})
             WHERE ${isFinitePresent("v", before.column)}))
     GROUP BY baseline, later ORDER BY baseline, later`,
  );
  let [carried, widest] = [0, 0];
  for (const { a, b, lowest, highest } of stretches) {
    widest = Math.max(widest, Math.abs(carried + lowest), Math.abs(carried + highest));
    carried += a * recent.count - b * old.count;
  }
  const bins = [...groupBy(stretches, (stretch) => stretch.baseline).values()].map((parts) => ({
    a: sum(parts.map(({ a }) => a)),
    b: sum(parts.map(({ b }) => b)),
  }));
  return { ks: widest / (old.count * recent.count), means, bins };
}
