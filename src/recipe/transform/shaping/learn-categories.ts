// The fitting half of `encode`: which values or words a column has.
import type { Scalar } from "../../../../schemas/base/common.ts";
import type { StepOf } from "../../../../schemas/recipe.ts";
import { queryAggregates, type Table, type TableColumn } from "../../../engine/table.ts";
import { countWhere } from "../../../sql/builders/expressions.ts";
import { lowerCase } from "../../../sql/builders/text.ts";
import type { Dialect } from "../../../sql/dialects/dialect.ts";
import { LISTS } from "../../../sql/dialects/lists.ts";
import { quoted, unprocessable } from "../../../util/errors.ts";
import type { StepContext } from "../step.ts";
import { requireColumnsWithinLimit } from "./categories.ts";

type Encode = StepOf<"encode">;

export interface Learned {
  categories: Scalar[];
  rare: Scalar[];
  shares: number[];
}

/**
 * Each value is written into the fitted recipe, which must stay small enough to be posted again.
 */
export const MAX_FITTED_VALUES = 100_000;
const DEFAULT_WORDS = 30;

/** The text in lower case, with one space on each side of each word, and nothing else. */
export function spacedWords(sql: Dialect, column: TableColumn): string {
  const text = lowerCase(sql, sql.toText(column.field, column));
  return sql.replaceMatches(`(' ' || ${text} || ' ')`, String.raw`[^\pL\pM\pN]+`, " ");
}

/** The commonest words, by the rows that hold them. One that every row holds tells nothing. */
export async function learnWords(
  table: Table,
  column: TableColumn,
  step: Encode,
): Promise<Learned> {
  const { session } = table;
  const { split, explode } = LISTS[session.sql.engine];
  const { maxCategories = DEFAULT_WORDS, minCount = 1 } = step;
  const texts = `(SELECT words, count(*) AS n
    FROM (SELECT ${spacedWords(session.sql, column)} AS words FROM ${table.from}) GROUP BY words)`;
  const pairs = `SELECT DISTINCT words, n, item
    FROM (${explode(texts, split(session.sql, "words", " "))})`;
  const [categories = []] = await session.queryColumns(
    `SELECT item FROM (
       SELECT item, sum(n) AS total FROM (${pairs}) WHERE item <> '' GROUP BY item
       HAVING sum(n) >= ${minCount} AND sum(n) < ${table.rowCount}
       ORDER BY total DESC, item LIMIT ${Math.min(maxCategories, MAX_FITTED_VALUES)})
     ORDER BY item`,
  );
  return { categories, rare: [], shares: [] };
}

/** What the step has used up on its earlier columns. */
export interface Used {
  /** The table's columns, but for this one. */
  columns: number;
  values: number;
}

/** The column's values in order, the commonest apart from the rest. */
export async function learnValues(
  table: Table,
  column: TableColumn,
  { method = "oneHot", maxCategories = Infinity, minCount = 1 }: Encode,
  context: StepContext,
  used: Used,
): Promise<Learned> {
  const { session } = table;
  const { field, name } = column;
  const counts = await session.cache(
    `SELECT ${field} AS v, count(*) AS n FROM ${table.from}
     WHERE ${field} IS NOT NULL GROUP BY ${field}`,
  );
  const [values = 0, common = 0, present = 0] = await queryAggregates(session, counts, [
    "count(*)",
    countWhere(`n >= ${minCount}`),
    "coalesce(sum(n), 0)",
  ]);
  const kept = Math.min(common, maxCategories);
  if (method === "oneHot") {
    const total = used.columns + kept + (kept < values ? 1 : 0);
    const fix = "Give maxCategories, or use the method frequency.";
    requireColumnsWithinLimit(column, { values, total }, context, fix);
  }
  if (used.values + values > MAX_FITTED_VALUES) {
    throw unprocessable(
      "too_many_categories",
      `${quoted(name)} has ${values} different values, ` +
        `and one step writes at most ${MAX_FITTED_VALUES} ` +
        "into the fitted recipe. Encode fewer columns at once, or use the method words.",
      { column: name },
    );
  }
  const rows = await session.query<{ v: Scalar; n: number; place: number }>(
    `SELECT v, n, row_number() OVER (ORDER BY n DESC, v) AS place FROM ${counts} ORDER BY v`,
  );
  return {
    categories: rows.filter(({ place }) => place <= kept).map(({ v }) => v),
    rare: rows.filter(({ place }) => place > kept).map(({ v }) => v),
    shares: rows.map(({ n }) => n / present),
  };
}
