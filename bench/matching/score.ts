export interface PairScore {
  precision: number;
  recall: number;
  f1: number;
}

function countPairs(labels: unknown[]): number {
  const seen = new Map<unknown, number>();
  let pairs = 0;
  for (const label of labels) {
    const earlier = seen.get(label) ?? 0;
    pairs += earlier;
    seen.set(label, earlier + 1);
  }
  return pairs;
}

/**
 * Scores each row's cluster against the truth, over all pairs of rows that either puts together.
 */
export function scorePairs(found: unknown[], truth: unknown[]): PairScore {
  const right = countPairs(found.map((label, row) => `${label} ${truth[row]}`));
  const [claimed, real] = [countPairs(found), countPairs(truth)];
  return { precision: right / claimed, recall: right / real, f1: (2 * right) / (claimed + real) };
}
