// Chooses the columns to compare, and how, from a sample of their values.

import type { Scalar } from "../../../schemas/base/common.ts";
import { MAX_MATCH_COLUMNS, type MatchComparison } from "../../../schemas/base/match-model.ts";
import { queryAggregates, type Table, type TableColumn } from "../../engine/table.ts";
import { double } from "../../sql/builders/expressions.ts";
import { seededFraction } from "../../sql/builders/random.ts";
import { groupBy, itemAt, sum } from "../../util/collections.ts";
import { isNumeric, isTemporal } from "../../values/types.ts";
import { type ComparedColumn, isIdentifying } from "./levels.ts";
import { namingColumns } from "./naming.ts";
import { MAX_LENGTH, WORD_PATTERN } from "./normalize.ts";

const SAMPLE_ROWS = 3000;
const SAMPLE_CELLS = 150_000;
const MAX_COPIES = 3;
/** Unless columns are named. More of them cost time, and mostly repeat each other. */
const MAX_CHOSEN_COLUMNS = 16;
/** A column whose values are equal more often than this is a category. */
const CATEGORY_COLLISION = 1 / 25;
/** Fewer values than this can be unique, or few, by chance. */
const CONVINCING_COUNT = 20;
/** Two columns may be swapped if this share of their values turn up in both. */
const MIN_SWAP_OVERLAP = 0.01;

interface Sampled extends ComparedColumn {
  values: string[];
  /** The chance that two of the values are equal. */
  collision: number;
  /** The share of rows that have a value. */
  presence: number;
}

function shareOf(values: string[], holds: (value: string) => boolean): number {
  return values.filter(holds).length / values.length;
}

/**
 * Whole numbers of one width, such as postcodes and phone numbers, are no amounts. Nor are years
 * codes.
 */
function areCodes(values: string[]): boolean {
  const width = itemAt(
    values.map(({ length }) => length).sort((a, b) => a - b),
    values.length >> 1,
  );
  return (
    width >= 4 &&
    shareOf(values, ({ length }) => length === width) >= (width >= 7 ? 0.5 : 0.85) &&
    shareOf(values, (value) => /^(1[5-9]|20)\d\d$/.test(value)) < 0.9 &&
    shareOf(values, (value) => value.endsWith("00")) < 0.5
  );
}

function comparisonOf({ type }: TableColumn, values: string[], collision: number): MatchComparison {
  const isCategory =
    values.length >= CONVINCING_COUNT &&
    collision > CATEGORY_COLLISION &&
    new Set(values).size <= values.length / 4;
  if (type === "boolean" || shareOf(values, ({ length }) => length <= 1) > 0.9) return "category";
  if (isCategory) return "category";
  if (isTemporal(type)) return "date";
  if (isNumeric(type) && type !== "integer") return "number";
  if (shareOf(values, (value) => /^-?\d+$/.test(value)) > 0.9)
    return areCodes(values) ? "code" : type === "integer" ? "number" : "category";
  if (shareOf(values, (value) => /^-?\d*\.\d+$|^-?\d{1,3}$/.test(value)) > 0.9) return "number";
  const spaced = values.map((value) => value.replace(/[^\p{L}\p{M}\p{N}]+/gu, " ").trim());
  const characters = spaced.join("").replaceAll(" ", "");
  if (characters.replace(/\D/g, "").length >= characters.length / 2) return "code";
  const words = sum(spaced.map((value) => value.match(new RegExp(WORD_PATTERN, "g"))?.length ?? 0));
  return words >= 1.5 * values.length ? "text" : "name";
}

function describe(column: TableColumn, cells: Scalar[]): Sampled {
  const values = cells.map((cell) => `${cell ?? ""}`.trim().toLowerCase()).filter(Boolean);
  const groups = [...groupBy(values, (value) => value).values()];
  const equalPairs = sum(groups.map(({ length }) => length * (length - 1)));
  const collision = (equalPairs + 1) / (values.length * (values.length - 1) + 1);
  return {
    column,
    values,
    collision,
    presence: values.length / Math.max(1, cells.length),
    comparison: values.length > 0 ? comparisonOf(column, values, collision) : "name",
  };
}

async function sampleColumns(table: Table, columns: TableColumn[]): Promise<Sampled[]> {
  const { session, from, rowCount } = table;
  const share = Math.min(SAMPLE_ROWS, SAMPLE_CELLS / columns.length) / Math.max(1, rowCount);
  const texts = columns.map(
    (column) => `substr(${session.sql.toText(column.field, column)}, 1, ${MAX_LENGTH})`,
  );
  const cells = await session.queryColumns(
    `SELECT ${texts.map((text, index) => `${text} AS t${index}`).join(", ")} FROM ${from}
     WHERE ${seededFraction("rn", 0)} < ${double(share)} ORDER BY rn`,
  );
  // Many copies of one row, with ids or without, would make its values look like categories.
  const repeating = cells.filter((values) => new Set(values).size < values.length);
  const sampled = (cells[0] ?? []).map((_, row) => row);
  const alike = groupBy(sampled, (row) => JSON.stringify(repeating.map((values) => values[row])));
  const kept =
    repeating.length > cells.length / 2
      ? [...alike.values()].flatMap((rows) => rows.slice(0, MAX_COPIES))
      : sampled;
  return columns.map((column, index) => {
    const [all, thinned] = [sampled, kept].map((rows) =>
      describe(
        column,
        rows.map((row) => cells[index]?.[row] ?? null),
      ),
    ) as [Sampled, Sampled];
    return thinned.collision < all.collision / 2 ? thinned : all;
  });
}

/** Row ids: numbers or codes that never repeat. Neighbouring ones would pass for typos. */
async function findRowIds(table: Table, sampled: Sampled[]): Promise<Sampled[]> {
  const isCounter = ({ values }: Sampled): boolean => {
    const numbers = values.map((value) => Number(/^\D*(\d+)$/.exec(value)?.[1]));
    return Math.max(...numbers) - Math.min(...numbers) < 2 * table.rowCount;
  };
  const looksLikeKeys = ({ values }: Sampled): boolean =>
    values.length >= CONVINCING_COUNT &&
    values.every((value) => /^[\w-]*\d[\w-]*$/.test(value) && value.length === values[0]?.length);
  const suspects = sampled.filter(
    (one) =>
      one.presence === 1 &&
      new Set(one.values).size === one.values.length &&
      (isCounter(one) || (isIdentifying(one) && one.comparison !== "date" && looksLikeKeys(one))),
  );
  const counts = suspects.map(({ column }) => `count(DISTINCT ${column.field})`);
  const distinct = await queryAggregates(table.session, table.from, counts);
  return suspects.filter((_, index) => distinct[index] === table.rowCount);
}

/** Pairs each column of words with the one that shares most of its values, and marks the titles. */
function relateColumns(sampled: Sampled[]): ComparedColumn[] {
  const compared = sampled.map(
    ({ column, comparison }): ComparedColumn => ({ column, comparison }),
  );
  const worded = sampled.flatMap(({ comparison, values }, index) =>
    comparison === "name" || comparison === "text" ? [{ index, values: new Set(values) }] : [],
  );
  const overlaps = worded.flatMap((one, place) =>
    worded.slice(place + 1).map((other) => ({
      one: one.index,
      other: other.index,
      overlap:
        [...one.values].filter((value) => other.values.has(value)).length /
        Math.max(1, Math.min(one.values.size, other.values.size)),
    })),
  );
  for (const { one, other, overlap } of overlaps.sort((a, b) => b.overlap - a.overlap)) {
    const [first, second] = [itemAt(compared, one), itemAt(compared, other)];
    if (overlap < MIN_SWAP_OVERLAP || (first.swapsWith ?? second.swapsWith) !== undefined) continue;
    [first.swapsWith, second.swapsWith] = [other, one];
  }
  for (const index of namingColumns(compared)) {
    const one = itemAt(compared, index);
    if (one.comparison === "text") one.comparison = "title";
  }
  return compared;
}

/**
 * The columns that say most about which record a row is. Those that the user named are all kept.
 */
export async function chooseColumns(
  table: Table,
  columns: TableColumn[],
  areNamed: boolean,
): Promise<ComparedColumn[]> {
  const sampled = await sampleColumns(table, columns);
  if (areNamed) return relateColumns(sampled.slice(0, MAX_MATCH_COLUMNS));
  const ids = await findRowIds(table, sampled);
  const information = (one: Sampled): number =>
    -Math.log2(one.collision) * one.presence * (isIdentifying(one) ? 2 : 1);
  const best = sampled
    .filter((one) => one.values.length > 0 && !ids.includes(one))
    .sort((a, b) => information(b) - information(a))
    .slice(0, MAX_CHOSEN_COLUMNS);
  return relateColumns(sampled.filter((one) => best.includes(one)));
}
