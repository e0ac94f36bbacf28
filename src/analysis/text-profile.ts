import type { TextProfile } from "../../schemas/profile.ts";
import { perTableCache, type Table, type TableColumn } from "../engine/table.ts";
import { isPadded } from "../sql/builders/text.ts";
import type { Dialect } from "../sql/dialects/dialect.ts";
import { groupBy, itemAt, sum } from "../util/collections.ts";
import {
  knownFrequencies,
  stackableBatches,
  stackedFrequencies,
} from "./distribution/frequency-table.ts";
import { placeAmongTop } from "./distribution/top-values.ts";

const TOP_SHAPES = 5;
const MAX_SHAPE_LENGTH = 40;

const LETTERS = "[\\p{L}\\p{M}]+";
/**
 * The commonest of `LETTERS`. A pattern that repeats the whole class takes longer to compile than
 * to run.
 */
const COMMON_LETTERS =
  "[A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f\u0400-\u0481\u1e00-\u1eff\u4e00-\u9fa5]+";
const DIGITS = "[0-9]+";
/** Past this many distinct values, it pays to look for common shapes first. */
const MANY_VALUES = 50_000;
const SAMPLED_VALUES = 2000;
const COMMON_SHAPES = 12;

function shapeOf(sql: Dialect, value: string): string {
  return `substr(${sql.replaceMatches(sql.replaceMatches(value, LETTERS, "a"), DIGITS, "9")}, 1, ${MAX_SHAPE_LENGTH})`;
}

/** Unpadded shapes, in printable ASCII, that many of the column's values seem to have. */
async function commonShapes(table: Table, column: TableColumn): Promise<string[]> {
  const frequencies = knownFrequencies(table, column);
  if (!frequencies || frequencies.distinct < MANY_VALUES) return [];
  const { field } = column;
  const [shapes = []] = await table.session.queryColumns(
    `SELECT shape, count(*) AS n FROM (SELECT ${shapeOf(table.session.sql, field)} AS shape
      FROM (SELECT ${field} FROM ${table.from} LIMIT ${SAMPLED_VALUES}))
     WHERE length(shape) < ${MAX_SHAPE_LENGTH} GROUP BY shape
     HAVING count(*) >= ${SAMPLED_VALUES / 50}
     ORDER BY n DESC LIMIT ${COMMON_SHAPES}`,
  );
  return shapes.map(String).filter((shape) => /^[!-~]([ -~]*[!-~])?$/.test(shape));
}

/**
 * The shape of `v` if it is one of these, else NULL. A match costs a small part of what building a
 * shape does.
 */
function matchingShape(sql: Dialect, shapes: string[]): string {
  const runs: Record<string, string> = { a: COMMON_LETTERS, 9: DIGITS };
  const cases = shapes.map((shape) => {
    const pattern = [...shape]
      .map((sign) => runs[sign] ?? `\\x${sign.charCodeAt(0).toString(16)}`)
      .join("");
    return `WHEN ${sql.matches("v", `^${pattern}$`)} THEN ${sql.text(shape)}`;
  });
  return cases.length > 0 ? `CASE ${cases.join(" ")} END` : "CAST(NULL AS STRING)";
}

function weightedValues(table: Table, batch: TableColumn[]): string {
  const weighted = batch.length === 1 && knownFrequencies(table, itemAt(batch, 0))?.weighted;
  return weighted ? `(SELECT 0 AS k, v, n FROM ${weighted})` : stackedFrequencies(table, batch);
}

/** One of a column's commonest shapes or, after them, all the others together. */
interface ShapeRow {
  k: number;
  shape: string;
  weight: number;
  shortest: number;
  longest: number;
  characters: number;
  padded: number;
  /** Bits beyond eight a character. */
  surplus: number;
}

const asciiColumns = perTableCache<boolean>();

/** Whether the column's profile has been made, and met nothing but ASCII. */
export function isKnownAscii(table: Table, { field }: TableColumn): boolean {
  return asciiColumns(table).get(field) ?? false;
}

/** By field, for the text columns that have a value. */
export async function textProfiles(
  table: Table,
  columns: TableColumn[],
): Promise<Map<string, TextProfile>> {
  const { sql } = table.session;
  const profiles = new Map<string, TextProfile>();
  for (const batch of stackableBatches(table, columns)) {
    const common = matchingShape(
      sql,
      batch.length === 1 ? await commonShapes(table, itemAt(batch, 0)) : [],
    );
    const values = `(SELECT k, n, coalesce(common, ${shapeOf(sql, "v")}) AS shape,
        length(v) AS size, bit_length(v) AS bits,
        CASE WHEN common IS NULL THEN ${isPadded(sql, "v")} END AS is_padded
      FROM (SELECT k, v, n, ${common} AS common FROM ${weightedValues(table, batch)}))`;
    const byShape = `(SELECT k, shape, sum(n) AS weight, min(size) AS shortest, max(size) AS longest,
        sum(size * n) AS characters, sum(CASE WHEN is_padded THEN n ELSE 0 END) AS padded,
        sum(bits) - 8 * sum(size) AS surplus
      FROM ${values} GROUP BY k, shape)`;
    const rows = await table.session.query<ShapeRow>(
      `SELECT k, place, min(shape) AS shape, sum(weight) AS weight, min(shortest) AS shortest,
         max(longest) AS longest, sum(characters) AS characters, sum(padded) AS padded,
         sum(surplus) AS surplus
       FROM (SELECT *, ${placeAmongTop(TOP_SHAPES, "weight DESC, shape")} AS place FROM ${byShape})
       GROUP BY k, place ORDER BY k, place`,
    );
    const byColumn = groupBy(rows, (row) => row.k);
    for (const [k, { field }] of batch.entries()) {
      const shapes = byColumn.get(k) ?? [];
      if (shapes.length === 0) continue;
      const each = (figure: Exclude<keyof ShapeRow, "shape">): number[] =>
        shapes.map((row) => row[figure]);
      asciiColumns(table).set(field, sum(each("surplus")) === 0);
      profiles.set(field, {
        minLength: Math.min(...each("shortest")),
        maxLength: Math.max(...each("longest")),
        meanLength: sum(each("characters")) / sum(each("weight")),
        padded: sum(each("padded")),
        shapes: shapes
          .slice(0, TOP_SHAPES)
          .map(({ shape, weight }) => ({ value: shape, count: weight })),
      });
    }
  }
  return profiles;
}
