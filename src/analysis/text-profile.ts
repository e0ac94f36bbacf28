import type { TextProfile } from "../../schemas/profile.ts";
import { perTableCache, type Table, type TableColumn } from "../engine/table.ts";
import { isPadded } from "../sql/builders/text.ts";
import type { Dialect } from "../sql/dialects/dialect.ts";
import { LISTS } from "../sql/dialects/lists.ts";
import { groupBy, itemAt, sum } from "../util/collections.ts";
import {
  knownFrequencies,
  stackableBatches,
  weightedValues,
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
const FEW_WORD_COUNTS = 3;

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
 * `values` with each one's shape as `common`, if it is one of these. A match costs a small part of
 * what building a shape does, and counting words rules out most shapes for less than a match.
 */
function withCommonShape(sql: Dialect, values: string, shapes: string[]): string {
  if (shapes.length === 0) return `(SELECT *, CAST(NULL AS STRING) AS common FROM ${values})`;
  const { length, split } = LISTS[sql.engine];
  const wordsIn = (shape: string): number => shape.split(" ").length;
  const countsWords = new Set(shapes.map(wordsIn)).size > FEW_WORD_COUNTS;
  const runs: Record<string, string> = { a: COMMON_LETTERS, 9: DIGITS };
  const cases = shapes.map((shape) => {
    const pattern = [...shape]
      .map((sign) => runs[sign] ?? `\\x${sign.charCodeAt(0).toString(16)}`)
      .join("");
    const matches = sql.matches("v", `^${pattern}$`);
    return `WHEN ${countsWords ? `words = ${wordsIn(shape)} AND ` : ""}${matches} THEN ${sql.text(shape)}`;
  });
  return `(SELECT k, v, n, CASE ${cases.join(" ")} END AS common
    FROM (SELECT *, ${length(split(sql, "v", " "))} AS words FROM ${values}))`;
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
    const common = batch.length === 1 ? await commonShapes(table, itemAt(batch, 0)) : [];
    const values = `(SELECT k, n, coalesce(common, ${shapeOf(sql, "v")}) AS shape,
        length(v) AS size, bit_length(v) AS bits,
        CASE WHEN common IS NULL THEN ${isPadded(sql, "v")} END AS is_padded
      FROM ${withCommonShape(sql, weightedValues(table, batch), common)})`;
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
