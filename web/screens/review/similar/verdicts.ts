import type { SimilarCluster } from "../../../../schemas/matching.ts";

/** For each cluster that the user has judged, the rows that do not belong in it. */
export type Verdicts = Map<string, number[]>;

export const keyOf = ({ rowNumbers }: SimilarCluster): string => rowNumbers.join();

/** The verdicts on these clusters, as the pairs of row numbers that `matchRecords` takes. */
export function judgedPairs(
  clusters: SimilarCluster[],
  verdicts: Verdicts,
): { same: number[][]; different: number[][] } {
  const same: number[][] = [];
  const different: number[][] = [];
  for (const cluster of clusters) {
    const apart = verdicts.get(keyOf(cluster));
    if (!apart) continue;
    const [first, ...others] = cluster.rowNumbers.filter((row) => !apart.includes(row));
    if (first !== undefined) same.push(...others.map((row) => [first, row]));
    // The rows that belong are one by now, so their first stands for them all.
    const strangers = first === undefined ? apart : [first, ...apart];
    for (const [index, row] of strangers.entries())
      different.push(...strangers.slice(index + 1).map((other) => [row, other]));
  }
  return { same, different };
}

/** How many of a cluster's rows are left as one thing; 1 if they are all different. */
export const sizeAfter = ({ count }: SimilarCluster, apart: number[] = []): number =>
  Math.max(1, count - apart.length);
