/** Whether equal rows may be separate cases that happen to agree. */

import type { ColumnProfile } from "../../../../schemas/profile.ts";
import { countEqualPairs } from "../../../analysis/duplicates.ts";
import { isIdName } from "../../../analysis/roles.ts";
import { itemAt, sum } from "../../../util/collections.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";

/**
 * Chance explains equal rows if it would give this share of them. Lower keeps more true repeats.
 */
export const BY_CHANCE = 0.05;
/** Each column that is left out to look for near repeats costs a scan. */
const MAX_LEFT_OUT = 12;
/** A column that agrees more often than this says too little when it differs. */
const MAX_AGREEMENT = 0.6;
/** No scale of answers has more steps than this. */
const SCALE_STEPS = 12;

const pairsAmong = (count: number): number => (count * (count - 1)) / 2;

/**
 * The chance that two rows agree in the column. Values past the top ten count as equally common.
 */
function agreement({ top, count, missing, distinct }: ColumnProfile): number {
  const others = distinct - top.length;
  const inOthers = count - sum(top.map((entry) => entry.count));
  const rest = others > 0 ? others * pairsAmong(inOthers / others) : 0;
  const inTop = sum(top.map((entry) => pairsAmong(entry.count)));
  return (inTop + pairsAmong(missing) + rest) / pairsAmong(count + missing);
}

/** The pairs of rows that would agree in all the columns, if these were independent. */
export function chancePairs(subjects: ProfiledColumn[]): number {
  const { rowCount } = itemAt(subjects, 0).table;
  return subjects.reduce((pairs, { profile }) => pairs * agreement(profile), pairsAmong(rowCount));
}

/** Whether a column holds more than a choice from a short list, which many people make alike. */
function isOpenEnded(
  { name, type, distinct, numeric }: ColumnProfile,
  distinctRows: number,
): boolean {
  if (isIdName(name)) return true;
  const isScale = type === "integer" && Number(numeric?.max) - Number(numeric?.min) < SCALE_STEPS;
  if (type === "boolean" || isScale) return false;
  return distinct > SCALE_STEPS || distinct >= 0.8 * distinctRows;
}

/**
 * The least varied columns tell the most, and the most varied are the likeliest to be independent.
 */
function worthLeavingOut(subjects: ProfiledColumn[]): ProfiledColumn[] {
  const varied = subjects
    .filter(({ profile }) => agreement(profile) <= MAX_AGREEMENT)
    .sort((a, b) => agreement(b.profile) - agreement(a.profile));
  return [...new Set([...varied.slice(0, MAX_LEFT_OUT - 4), ...varied.slice(-4)])];
}

/**
 * Columns that go together, such as an item and its price, agree far more often than independent
 * ones. That shows in the rows that agree in all columns but one, or in one half of the columns.
 */
async function isExplainedByNearRepeats(subjects: ProfiledColumn[]): Promise<boolean> {
  const { table } = itemAt(subjects, 0);
  const pairsIn = (some: ProfiledColumn[]): Promise<number> =>
    countEqualPairs(
      table,
      some.map(({ column }) => column),
    );
  const exact = await pairsIn(subjects);
  for (const left of worthLeavingOut(subjects)) {
    const near = (await pairsIn(subjects.filter((other) => other !== left))) - exact;
    const odds = agreement(left.profile) / (1 - agreement(left.profile));
    // One near repeat is as likely a corrected entry as a sign of chance.
    if ((near - 1) * odds > BY_CHANCE * exact) return true;
  }
  const half = subjects.length >> 1;
  const first = (await pairsIn(subjects.slice(0, half))) - exact;
  const second = (await pairsIn(subjects.slice(half))) - exact;
  return (first * second) / pairsAmong(table.rowCount) > BY_CHANCE * exact;
}

/** `count` rows repeat an earlier one in these columns. */
export async function isExplainedByChance(
  subjects: ProfiledColumn[],
  count: number,
): Promise<boolean> {
  const distinctRows = itemAt(subjects, 0).table.rowCount - count;
  if (!subjects.some(({ profile }) => isOpenEnded(profile, distinctRows))) return true;
  if (chancePairs(subjects) > BY_CHANCE * count) return true;
  return subjects.length > 2 && isExplainedByNearRepeats(subjects);
}
