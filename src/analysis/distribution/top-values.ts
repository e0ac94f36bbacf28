import type { Scalar } from "../../../schemas/base/common.ts";
import type { Table } from "../../engine/table.ts";

export interface Frequency {
  value: Scalar;
  count: number;
}

/** Distinct values in ascending order, each with its count. */
export interface Entries {
  values: Scalar[];
  counts: number[];
}

export const TOP_VALUES = 10;

export function commonest({ values, counts }: Entries): Frequency[] {
  const top: Frequency[] = [];
  for (const [index, count] of counts.entries()) {
    if (count <= (top[TOP_VALUES - 1]?.count ?? 0)) continue;
    top.splice(top.findLastIndex((entry) => entry.count >= count) + 1, 0, {
      value: values[index] ?? null,
      count,
    });
    top.length = Math.min(top.length, TOP_VALUES);
  }
  return top;
}

export function topOf({ session }: Table, relation: string): Promise<Frequency[]> {
  return session.query<Frequency>(
    `SELECT v AS value, n AS count FROM ${relation} ORDER BY n DESC, v LIMIT ${TOP_VALUES}`,
  );
}

/**
 * A row's place among those of its column `k`, with all past the first `top` in one last place.
 * Grouping by it gives the totals too, where DuckDB would plan the scan again for each window.
 */
export function placeAmongTop(top: number, order: string): string {
  return `least(row_number() OVER (PARTITION BY k ORDER BY ${order}), ${top + 1})`;
}
