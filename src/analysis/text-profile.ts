import type { TextProfile } from "../../schemas/profile.ts";
import { groupBy } from "../collections.ts";
import type { Table, TableColumn } from "../engine/table.ts";
import type { Dialect } from "../sql/dialect.ts";
import { stackable, stackedFrequencies } from "./frequency-table.ts";

const TOP_SHAPES = 5;
const LONGEST_SHAPE = 40;
/** Covers the no-break and ideographic spaces that spreadsheets leave behind. */
export const WHITE_SPACE = "[\\s\\p{Z}]";

function shapeOf(sql: Dialect, value: string): string {
  const shape = sql.replaceMatches(sql.replaceMatches(value, "[\\p{L}\\p{M}]+", "a"), "[0-9]+", "9");
  return `substr(${shape}, 1, ${LONGEST_SHAPE})`;
}

interface ShapeRow {
  k: number;
  shape: string;
  weight: number;
  shortest: number;
  longest: number;
  mean: number;
  padded: number;
}

/** By field, for the text columns that have a value. */
export async function textProfiles(table: Table, columns: TableColumn[]): Promise<Map<string, TextProfile>> {
  const { sql } = table.session;
  const profiles = new Map<string, TextProfile>();
  for (const batch of stackable(table, columns)) {
    const isPadded = sql.matches("substr(v, 1, 1) || substr(v, -1)", WHITE_SPACE);
    const rows = await table.session.query<ShapeRow>(
      `SELECT * FROM (
         SELECT k, shape, weight, row_number() OVER (PARTITION BY k ORDER BY weight DESC, shape) AS place,
           min(shortest) OVER (PARTITION BY k) AS shortest, max(longest) OVER (PARTITION BY k) AS longest,
           sum(characters) OVER (PARTITION BY k) / sum(weight) OVER (PARTITION BY k) AS mean,
           sum(padded) OVER (PARTITION BY k) AS padded
         FROM (
           SELECT k, shape, sum(n) AS weight, min(size) AS shortest, max(size) AS longest,
             sum(size * n) AS characters, sum(CASE WHEN is_padded THEN n ELSE 0 END) AS padded
           FROM (SELECT k, n, ${shapeOf(sql, "v")} AS shape, length(v) AS size, ${isPadded} AS is_padded
                 FROM ${stackedFrequencies(table, batch)})
           GROUP BY k, shape))
       WHERE place <= ${TOP_SHAPES} ORDER BY k, place`,
    );
    const byColumn = groupBy(rows, (row) => row.k);
    for (const [k, { field }] of batch.entries()) {
      const shapes = byColumn.get(k) ?? [];
      const [first] = shapes;
      if (!first) continue;
      profiles.set(field, {
        minLength: first.shortest,
        maxLength: first.longest,
        meanLength: first.mean,
        padded: first.padded,
        shapes: shapes.map(({ shape, weight }) => ({ value: shape, count: weight })),
      });
    }
  }
  return profiles;
}
