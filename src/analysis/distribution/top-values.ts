import type { Table } from "../../engine/table.ts";

import type { Entries, Frequency } from "./frequency-table.ts";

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
