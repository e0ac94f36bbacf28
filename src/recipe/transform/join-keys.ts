import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumn, queryAggregates, type Table, type TableColumn } from "../../engine/table.ts";
import { allOf, asDouble } from "../../sql/builders/expressions.ts";
import { castExactly } from "../../sql/convert/casts.ts";
import { quoted, UserError, unprocessable } from "../../util/errors.ts";
import { isNumeric } from "../../values/types.ts";

export interface JoinKey {
  left: TableColumn;
  right: TableColumn;
  /** The right key as the left one's type; NULL where no left value could equal it. */
  rightValue: string;
}

export interface MatchCounts {
  /** Rows that an inner join would give. */
  pairs: number;
  unmatchedLeft: number;
  unmatchedRight: number;
  /** Left rows with more than one match. */
  multiplied: number;
}

/** As `findColumn`, with an error that says which side lacks the column. */
export function findRightColumn(other: Table, name: string): TableColumn {
  try {
    return findColumn(other, name);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw unprocessable(error.code, `In the joined dataset: ${error.message}`, error.details);
  }
}

export function joinKeys({ on }: StepOf<"join">, table: Table, other: Table): JoinKey[] {
  return on.map((names) => {
    const [left, right] = [findColumn(table, names.left), findRightColumn(other, names.right)];
    if (left.type === right.type || (isNumeric(left.type) && isNumeric(right.type))) {
      return { left, right, rightValue: castExactly(table.session.sql, right.field, right, left) };
    }
    throw unprocessable(
      "wrong_type",
      `The key ${quoted(left.name)} is ${left.type}, but the joined dataset's ${quoted(right.name)} is ${right.type}. Cast one of them to the other's type first.`,
      { column: left.name },
    );
  });
}

/** The right keys as `right_key0`, `right_key1`, … */
export function rightKeyValues(keys: JoinKey[]): string[] {
  return keys.map(({ rightValue }, index) => `${rightValue} AS right_key${index}`);
}

export function keysMatch(keys: JoinKey[]): string {
  return allOf(keys.map(({ left }, index) => `${left.field} = right_key${index}`));
}

/** A relation of each distinct right key and its count of rows, `right_rows`. */
export function rightKeyCounts(keys: JoinKey[], other: Table): string {
  const names = keys.map((_, index) => `right_key${index}`).join(", ");
  return `(SELECT ${names}, count(*) AS right_rows FROM (SELECT ${rightKeyValues(keys).join(", ")}
    FROM ${other.from}) GROUP BY ${names})`;
}

/**
 * Counts from the two sides' distinct keys, so a join that would be huge costs nothing to refuse.
 */
export async function countMatches(
  keys: JoinKey[],
  table: Table,
  other: Table,
): Promise<MatchCounts> {
  const fields = [...new Set(keys.map(({ left }) => left.field))].join(", ");
  const leftCounts = `(SELECT ${fields}, count(*) AS left_rows FROM ${table.from}
    GROUP BY ${fields})`;
  const totals = await queryAggregates<number | null>(
    table.session,
    `${leftCounts} AS l JOIN ${rightKeyCounts(keys, other)} AS r ON ${keysMatch(keys)}`,
    [
      `sum(${asDouble("left_rows")} * right_rows)`,
      "sum(left_rows)",
      "sum(right_rows)",
      "sum(CASE WHEN right_rows > 1 THEN left_rows END)",
    ],
  );
  const [pairs = 0, matchedLeft = 0, matchedRight = 0, multiplied = 0] = totals.map(Number);
  return {
    pairs,
    multiplied,
    unmatchedLeft: table.rowCount - matchedLeft,
    unmatchedRight: other.rowCount - matchedRight,
  };
}
