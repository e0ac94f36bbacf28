import type { Table } from "../../engine/table.ts";
import { double } from "../../sql/builders/expressions.ts";
import { seededFraction } from "../../sql/builders/random.ts";
import { sum } from "../../util/collections.ts";
import { figuresOf, rowCounts } from "./measure.ts";

/** A rare stratum gets this many rows, if it has them, so that it can be seen. */
const MIN_PER_STRATUM = 20;

/** Splits `size` among strata of these counts: a few to each, and the rest in proportion. */
export function quotasOf(counts: number[], size: number): number[] {
  if (sum(counts) <= size) return counts;
  const least = counts.map((count) =>
    Math.min(count, MIN_PER_STRATUM, Math.floor(size / counts.length)),
  );
  const [spare, pool] = [size - sum(least), sum(counts) - sum(least)];
  let [passed, given] = [0, 0];
  // Rounding the running total, and not each share, makes the shares add up exactly.
  return least.map((floor, index) => {
    passed += (counts[index] ?? 0) - floor;
    const share = Math.round((spare * passed) / pool) - given;
    given += share;
    return floor + share;
  });
}

export interface Sample<Point> {
  /** In the order of their draws, so that no stratum is painted over the others. */
  points: (Point & { rowNumber: number; stratum: number })[];
  population: number;
}

/** The same rows for the same seed on every engine. `stratum` and the `fields` are SQL. */
export async function stratifiedSample<Point>(
  rows: Table,
  fields: Record<string, string>,
  stratum: string,
  { size, seed }: { size: number; seed: number },
): Promise<Sample<Point>> {
  const strata = await figuresOf(rowCounts(rows), stratum);
  if (strata.length === 0) return { points: [], population: 0 };
  const counts = strata.map(({ count }) => count);
  const quotas = quotasOf(counts, size);
  const byStratum = (value: (quota: number, count: number) => string): string =>
    `CASE stratum ${strata
      .map(
        ({ key, count }, index) => `WHEN ${key}
      THEN ${value(quotas[index] ?? 0, count)}`,
      )
      .join(" ")} END`;
  // Only the lowest draws can win, so only they are ranked. The margin is some eight standard
  // deviations.
  const cutoff = byStratum((quota, count) => double((quota + 8 * Math.sqrt(quota) + 40) / count));
  const selected = Object.entries(fields).map(([name, value]) => `${value} AS ${name}`);
  const points = await rows.session.query<Sample<Point>["points"][number]>(
    `SELECT rn AS rowNumber, stratum, ${Object.keys(fields).join(", ")} FROM (
       SELECT *, row_number() OVER (PARTITION BY stratum ORDER BY draw, rn) AS place
       FROM (SELECT rn, ${stratum} AS stratum, ${seededFraction("rn", seed)} AS draw, ${selected.join(", ")} FROM ${rows.from})
       WHERE draw < ${cutoff})
     WHERE place <= ${byStratum(String)} ORDER BY draw, rn`,
  );
  return { points, population: sum(counts) };
}
