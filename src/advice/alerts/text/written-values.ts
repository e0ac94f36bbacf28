import type { Spelling } from "../../../../schemas/advice.ts";
import { knownFrequencies } from "../../../analysis/distribution/frequency-table.ts";
import { totalCount } from "../../../analysis/spellings/clusters.ts";
import { trimmed } from "../../../sql/builders/text.ts";
import { sum } from "../../../util/collections.ts";
import { isNullWord } from "../../../values/null-words.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";

/**
 * The share of a text column's values that must read as numbers, or as dates, for it to be a column
 * of them.
 */
export const READABLE_SHARE = 0.8;

/** A text column's values without its null words, which may turn out to be numbers or dates. */
export interface WrittenValues {
  /** A relation of each trimmed value `v` and its count `n`. */
  relation: string;
  /** The same for sums over `n`, which it gives more quickly: a value may stand on several rows. */
  weighted: string;
  count: number;
  commonest: string[];
  nullWords: Spelling[];
}

export function writtenValues(
  { table, column, profile }: ProfiledColumn,
  nullWords: Spelling[],
): WrittenValues {
  const { sql } = table.session;
  const words = nullWords.map(({ value }) => sql.text(value));
  const where = words.length > 0 ? ` WHERE v NOT IN (${words.join(", ")})` : "";
  const value = profile.text?.padded ? trimmed(sql, "v") : "v";
  const { relation, weighted = relation } = knownFrequencies(table, column) ?? {};
  const written = (from?: string): string =>
    `(SELECT ${value} AS v, n FROM (SELECT v, n FROM ${from}${where}))`;
  return {
    relation: written(relation),
    weighted: written(weighted),
    count: profile.count - totalCount(nullWords),
    commonest: profile.top
      .map((entry) => String(entry.value).trim())
      .filter((text) => !isNullWord(text)),
    nullWords,
  };
}

/**
 * Whether the profile's commonest values and shapes leave it possible that most values are of this
 * kind.
 */
export function mayBeMostly(
  { profile }: ProfiledColumn,
  { count, commonest }: WrittenValues,
  looksRight: RegExp,
): boolean {
  if (count === 0) return false;
  const wordy = (profile.text?.shapes ?? []).filter(({ value }) => !String(value).includes("9"));
  const withoutDigits = sum(wordy.map((shape) => shape.count)) - (profile.count - count);
  const alike = commonest.filter((value) => looksRight.test(value));
  return withoutDigits <= (1 - READABLE_SHARE) * count + 1 && 2 * alike.length >= commonest.length;
}

export function weightWhere(condition: string): string {
  return `coalesce(sum(CASE WHEN ${condition} THEN n END), 0)`;
}
