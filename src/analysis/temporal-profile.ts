import type { TemporalProfile } from "../../schemas/profile.ts";
import { queryAggregates, type Table, type TableColumn } from "../engine/table.ts";
import type { TypeOf } from "../values/types.ts";

export const DAY_MS = 86_400_000;

export function epochMs(value: string, { type }: TypeOf): number {
  if (type === "time") return Date.parse(`1970-01-01T${value}Z`);
  // JavaScript wants a sign and six digits for a year past 9999.
  const spelt = value.replace(/^\+?(\d{5,6})-/, (_, year: string) => `+${year.padStart(6, "0")}-`);
  return Date.parse(type === "timestamp" ? `${spelt}Z` : spelt);
}

/** By field, for the date and time columns that have a value. */
export async function temporalProfiles(
  table: Table,
  columns: TableColumn[],
): Promise<Map<string, TemporalProfile>> {
  const calls = columns.flatMap(({ field }) => [`min(${field})`, `max(${field})`]);
  const ends = await queryAggregates<string | null>(table.session, table.from, calls);
  const profiles = new Map<string, TemporalProfile>();
  for (const [index, column] of columns.entries()) {
    const [min, max] = ends.slice(2 * index, 2 * index + 2);
    if (!min || !max) continue;
    const span = (epochMs(max, column) - epochMs(min, column)) / DAY_MS;
    profiles.set(column.field, { min, max, spanDays: Number.isNaN(span) ? null : span });
  }
  return profiles;
}
