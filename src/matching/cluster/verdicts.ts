import { unprocessable } from "../../util/errors.ts";

/** What the user has judged, as pairs of `rn`. */
export interface Verdicts {
  same: [number, number][];
  different: [number, number][];
}

/**
 * Each judged row, and the first of the rows that `same` joins it to, directly or through others.
 */
export function joinSame({ same, different }: Verdicts): Map<number, number> {
  const parents = new Map([...same, ...different].flat().map((row) => [row, row]));
  const rootOf = (row: number): number => {
    let root = row;
    while (parents.get(root) !== root) root = parents.get(root) ?? root;
    parents.set(row, root);
    return root;
  };
  for (const pair of same) {
    const roots = pair.map(rootOf);
    parents.set(Math.max(...roots), Math.min(...roots));
  }
  return new Map([...parents.keys()].map((row) => [row, rootOf(row)]));
}

export function requireConsistent(verdicts: Verdicts): void {
  const groups = joinSame(verdicts);
  const clash = verdicts.different.find(([one, other]) => groups.get(one) === groups.get(other));
  if (!clash) return;
  const cause = clash[0] === clash[1] ? "they are one row" : "same joins them";
  throw unprocessable(
    "conflicting_verdicts",
    `Rows ${clash[0]} and ${clash[1]} are listed in different, but ${cause}. Remove one of the verdicts.`,
    { rowNumber: clash[0] },
  );
}
