import { itemAt } from "../../util/collections.ts";
import type { Records } from "../compare/records.ts";

/** Pairs that are at the same level in every column. Fitting sees only these counts. */
export interface Pattern {
  /** Null where a value is missing. */
  levels: (number | null)[];
  /** What else the pairs were grouped by. */
  tag: number;
  count: number;
}

/**
 * Groups a relation of compared pairs by their levels and by the integer `tag`, in a fixed order.
 */
export async function countPatterns(
  records: Records,
  pairs: string,
  tag: string,
): Promise<Pattern[]> {
  const fields = ["tag", ...records.compared.map((_, index) => `g${index}`)];
  const tagged = `SELECT ${tag} AS tag, ${fields.slice(1).join(", ")} FROM ${pairs}`;
  const [counts = [], tags = [], ...levels] = (await records.session.queryColumns(
    `SELECT count(*) AS pairs, ${fields.join(", ")} FROM (${tagged}) WHERE tag IS NOT NULL
     GROUP BY ${fields.join(", ")} ORDER BY ${fields.map((field) => `${field} NULLS LAST`).join(", ")}`,
  )) as (number | null)[][];
  return counts.map((count, row) => ({
    levels: levels.map((ofColumn) => itemAt(ofColumn, row)),
    tag: Number(tags[row]),
    count: Number(count),
  }));
}
