// How well two values agree, as one of a few levels. SQL here reads the records `a` and `b`.

import type { MatchComparison, MatchLevel } from "../../../schemas/base/match-model.ts";
import type { TableColumn } from "../../engine/table.ts";
import { double } from "../../sql/builders/expressions.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { SIMILARITY_SQL } from "../../sql/dialects/similarity.ts";

export interface ComparedColumn {
  column: TableColumn;
  comparison: MatchComparison;
  /** The position of the compared column in which this one's values also turn up. */
  swapsWith?: number;
}

/** Best first. In SQL a level is its position here, and NULL stands for a missing value. */
export const LEVELS: readonly MatchLevel[] = [
  "exact",
  "close",
  "swapped",
  "similar",
  "partial",
  "slight",
  "different",
];
export const LEVEL = Object.fromEntries(LEVELS.map((level, code) => [level, code])) as Record<
  MatchLevel,
  number
>;

const LEVELS_OF: Record<MatchComparison, MatchLevel[]> = {
  name: ["exact", "close", "swapped", "similar", "partial", "different"],
  text: ["exact", "close", "swapped", "similar", "partial", "slight", "different"],
  title: ["exact", "close", "swapped", "similar", "partial", "slight", "different"],
  code: ["exact", "close", "similar", "different"],
  date: ["exact", "close", "similar", "different"],
  number: ["exact", "close", "similar", "different"],
  category: ["exact", "different"],
};

/** Edit distance takes time by the square of the length; past this, words alone decide. */
const MAX_SPELT_LENGTH = 48;

export function levelsOf({ comparison, swapsWith }: ComparedColumn): number[] {
  return LEVELS_OF[comparison]
    .filter((level) => level !== "swapped" || swapsWith !== undefined)
    .map((level) => LEVEL[level]);
}

/** Whether the column can single out a record. Amounts and categories only support or oppose. */
export function isIdentifying({ comparison }: Pick<ComparedColumn, "comparison">): boolean {
  return comparison !== "number" && comparison !== "category";
}

export function hasWords({ comparison }: Pick<ComparedColumn, "comparison">): boolean {
  return comparison === "text" || comparison === "title";
}

/** A word in a record's list starts with a character that holds its weight. */
export const WORD_WEIGHT_BASE = 48;

/** A SELECT list of the costly measures of a pair, so that each is computed once. */
export function measuresOf(sql: Dialect, compared: ComparedColumn, index: number): string[] {
  const { editDistance, byteLength, sumShared } = SIMILARITY_SQL[sql.engine];
  const [a, b] = [`a.v${index}`, `b.v${index}`];
  const measures = [`${a} AS a${index}`, `${b} AS b${index}`];
  if (!isIdentifying(compared)) return measures;
  const [shorter, longer] = ["least", "greatest"].map(
    (pick) => `${pick}(${byteLength(a)}, ${byteLength(b)})`,
  );
  const mayBeNear = `${longer} <= ${MAX_SPELT_LENGTH} AND ${shorter} * 2 >= ${longer}`;
  measures.push(
    `${longer} AS length${index}`,
    `CASE WHEN ${a} = ${b} THEN 0 WHEN ${mayBeNear}
      THEN ${editDistance(a, b)} END AS edits${index}`,
  );
  if (!hasWords(compared)) return measures;
  const weightOf = (word: string): string => `ascii(${word}) - ${WORD_WEIGHT_BASE}`;
  const shared = sumShared(`a.words${index}`, `b.words${index}`, weightOf);
  return [
    ...measures,
    `CASE WHEN ${a} <> ${b} THEN ${shared} END AS shared${index}`,
    `a.mass${index} AS massA${index}`,
    `b.mass${index} AS massB${index}`,
  ];
}

/** One wrong, lost or added character, or two that have changed places. */
export function isTypo(sql: Dialect, index: number): string {
  const [a, b] = ["a", "b"].map((side) =>
    SIMILARITY_SQL[sql.engine].sortedCharacters(side + index),
  );
  return `(length${index} >= 3 AND CASE WHEN edits${index} = 2 THEN ${a} = ${b}
    ELSE edits${index} = 1 END)`;
}

/** The share of characters that need no edit, from 0 to 1. */
export function spellingScore(index: number): string {
  return `coalesce(1 - edits${index} / CAST(length${index} AS DOUBLE), 0)`;
}

/** The share of the words that both values hold, rare words counting for more, from 0 to 1. */
export function wordScore(index: number): string {
  return `shared${index} / sqrt(CAST(massA${index} AS DOUBLE) * massB${index})`;
}

function conditionsOf(
  sql: Dialect,
  { column, comparison, swapsWith }: ComparedColumn,
  index: number,
): Partial<Record<MatchLevel, string>> {
  const [a, b] = [`a${index}`, `b${index}`];
  const spelt = (least: number): string => `${spellingScore(index)} >= ${double(least)}`;
  const worded = (least: number): string => `${wordScore(index)} >= ${double(least)}`;
  const swapped = swapsWith === undefined ? undefined : `${a} = b${swapsWith}`;
  switch (comparison) {
    case "name":
      return {
        close: isTypo(sql, index),
        swapped,
        similar: spelt(0.66),
        partial: `${spelt(0.5)} OR instr(${a}, ${b}) = 1 OR instr(${b}, ${a}) = 1`,
      };
    case "text":
    case "title":
      return {
        close: `${isTypo(sql, index)} OR ${spelt(0.9)} OR ${worded(0.9)}`,
        swapped,
        similar: `${spelt(0.8)} OR ${worded(0.7)}`,
        partial: `${spelt(0.7)} OR ${worded(0.5)}
          OR shared${index} = least(massA${index}, massB${index})`,
        slight: `${spelt(0.6)} OR ${worded(0.25)}`,
      };
    case "code": {
      // As a phone number lies within the same one with its country code.
      const isWithin = `least(length(${a}), length(${b})) >= 5 AND (contains(${a}, ${b})
        OR contains(${b}, ${a}))`;
      return { close: isTypo(sql, index), similar: `${spelt(0.75)} OR ${isWithin}` };
    }
    case "date":
      return { close: isTypo(sql, index), similar: spelt(0.75) };
    case "number": {
      const within = (share: number): string =>
        `abs(${a} - ${b}) <= ${double(share)} * greatest(abs(${a}), abs(${b}))`;
      const isNext = column.type === "integer" ? ` OR abs(${a} - ${b}) = 1` : "";
      return { close: within(0.0001) + isNext, similar: within(0.01) };
    }
    case "category":
      return {};
  }
}

/** SQL for a pair's level in one column, over the fields of `measuresOf`. */
export function levelOf(sql: Dialect, compared: ComparedColumn, index: number): string {
  const branches = Object.entries(conditionsOf(sql, compared, index))
    .filter(([, condition]) => condition !== undefined)
    .map(([level, condition]) => `WHEN ${condition} THEN ${LEVEL[level as MatchLevel]}`);
  return `CAST(CASE WHEN a${index} IS NULL OR b${index} IS NULL THEN NULL
    WHEN a${index} = b${index} THEN ${LEVEL.exact} ${branches.join(" ")}
    ELSE ${LEVEL.different} END AS TINYINT)`;
}
