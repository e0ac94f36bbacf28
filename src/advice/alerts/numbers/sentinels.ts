import type { NumericProfile } from "../../../../schemas/profile.ts";
import { knownFrequencies } from "../../../analysis/distribution/frequency-table.ts";
import type { Frequency } from "../../../analysis/distribution/top-values.ts";
import { totalCount } from "../../../analysis/spellings/clusters.ts";
import { literal } from "../../../sql/builders/literals.ts";
import {
  ANY_CASE,
  about,
  counted,
  listed,
  type Observation,
  shareOf,
} from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";
import { type End, type TailValue, tailOf } from "./tails.ts";

const SENTINEL = /^(-1|-9|-?9{2,}(\.9+)?|-?9{2,}8|-?2147483647|-2147483648|-32768|32767|65535)$/;
/** What spreadsheets, databases and clocks give for no date. */
const NEVER = /^(9999-12-31|0001-01-01|1753-01-01|1899-12-3[01])/;
const EPOCH = /^(1900|1970)-01-01(T00:00:00Z?)?$/;

/** How many times the next value a sentinel must be for `modeling` to take it as missing. */
const FAR_BEYOND = 5;

/**
 * A sentinel is a telling number that stands apart from the rest. The shorter it is, the more proof
 * it takes.
 */
function standsApart(
  { value, count }: TailValue,
  next: TailValue,
  { profile }: ProfiledColumn,
  bulk: number,
): boolean {
  const gap = Math.abs(value - next.value);
  const isOnlyNegative = value < 0 && next.value >= 0;
  if (value === -1)
    return (
      isOnlyNegative && count > 1 && profile.distinct > 12 && (gap > 2 || count > 5 * next.count)
    );
  if (isOnlyNegative) return value < -9 || count > 1;
  return (
    (count > 1 || Math.abs(value) > 100) &&
    gap > Math.abs(next.value - bulk) * (count > 2 ? 0.5 : 1)
  );
}

async function sentinelsAt(
  subject: ProfiledColumn,
  numeric: NumericProfile,
  end: End,
): Promise<TailValue[]> {
  if (!SENTINEL.test(String(numeric[end])) || Number(numeric[end]) < 0 !== (end === "min"))
    return [];
  const tail = await tailOf(subject, end);
  const regular = tail.findIndex(({ value }) => !SENTINEL.test(String(value)));
  // Where sentinels fill half the column, the median is one of them.
  const bulk = Number(SENTINEL.test(String(numeric.median)) ? tail.at(-1)?.value : numeric.median);
  for (let size = regular; size > 0; size--) {
    const [innermost, next] = tail.slice(size - 1);
    if (innermost && next && standsApart(innermost, next, subject, bulk))
      return tail.slice(0, size);
  }
  return [];
}

async function placeholderDates(
  { table, column, profile }: ProfiledColumn,
  ends: string[],
): Promise<Frequency[]> {
  const { session } = table;
  const suspects = ends.filter((end) => NEVER.test(end) || EPOCH.test(end));
  if (suspects.length === 0) return [];
  const found = await session.query<Frequency>(
    `SELECT v AS value, n AS count FROM ${knownFrequencies(table, column)?.relation}
     WHERE v IN (${suspects.map((end) => literal(session.sql, end, column)).join(", ")}) ORDER BY v`,
  );
  // A series may well start on an epoch, so only a pile of rows on it tells.
  const usual =
    profile.top.find(({ value }) => !suspects.includes(String(value)))?.count ?? Infinity;
  return found.filter(({ value, count }) => NEVER.test(String(value)) || count >= 3 * usual);
}

/** Values that no real one could be taken for: many times the rest, or the only negative. */
async function isOutOfReach(
  subject: ProfiledColumn,
  end: End,
  found: TailValue[],
): Promise<boolean> {
  const { role, numeric } = subject.profile;
  const next = (await tailOf(subject, end))[found.length]?.value ?? 0;
  const innermost = found.at(-1)?.value ?? 0;
  // One returned item is -1.
  if (end === "min") return innermost < -1 && (next >= 0 || innermost <= FAR_BEYOND * next);
  // Where amounts run over orders of magnitude, a row of nines is the most that the form could
  // hold.
  const hasLongTail = next > FAR_BEYOND * Math.abs(Number(numeric?.q3));
  return role === "category" || (innermost >= FAR_BEYOND * next && !hasLongTail);
}

function sentinelAlert(subject: ProfiledColumn, found: Frequency[], isSure: boolean): Observation {
  const values = found.map(({ value }) => value);
  const count = totalCount(found);
  const other = Number(values[0]) > 0 ? "or for any value above it" : "or be real";
  const meaning = isSure
    ? "looks like a stand-in for a missing value"
    : `may stand for a missing value, ${other}`;
  return about(subject, {
    code: "sentinel_values",
    severity: isSure ? "high" : "medium",
    message: `has ${listed(values)} in ${counted(count, "row")}, which ${meaning}.`,
    cause: `have a value that ${meaning}`,
    brief: `${listed(values)} in ${counted(count, "row")}`,
    figures: shareOf(count, subject.profile.count),
    threshold: ANY_CASE,
    examples: values,
    steps: [
      {
        op: "replace",
        columns: [subject.column.name],
        map: values.map((from) => ({ from, to: null })),
      },
    ],
    appliesAt: isSure ? "modeling" : undefined,
  });
}

export async function sentinelAlerts(subject: ProfiledColumn): Promise<Observation[]> {
  const { role, numeric, temporal } = subject.profile;
  if (role === "id" || role === "constant") return [];
  if (temporal) {
    const dates = await placeholderDates(subject, [temporal.min, temporal.max]);
    return dates.length > 0 ? [sentinelAlert(subject, dates, true)] : [];
  }
  const alerts: Observation[] = [];
  for (const end of ["min", "max"] as const) {
    const found = numeric ? await sentinelsAt(subject, numeric, end) : [];
    if (found.length === 0) continue;
    alerts.push(sentinelAlert(subject, found, await isOutOfReach(subject, end, found)));
  }
  return alerts;
}

export function infinityAlerts(subject: ProfiledColumn): Observation[] {
  const count = subject.profile.numeric?.infinite ?? 0;
  if (count === 0) return [];
  const map = ["Infinity", "-Infinity"].map((from) => ({ from, to: null }));
  return [
    about(subject, {
      code: "infinite_values",
      severity: "high",
      message: `is infinite in ${counted(count, "row")}, as after a division by zero.`,
      figures: shareOf(count, subject.profile.count),
      threshold: ANY_CASE,
      examples: [],
      cause: "have infinite values",
      brief: counted(count, "row"),
      appliesAt: "modeling",
      steps: [{ op: "replace", columns: [subject.column.name], map }],
    }),
  ];
}
