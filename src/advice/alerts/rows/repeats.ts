/** Rows that repeat exactly, records that repeat under another id, and ids that repeat. */
import type { ColumnRole } from "../../../../schemas/profile.ts";
import { countDuplicateRows, idReport } from "../../../analysis/duplicates.ts";
import { isIdName } from "../../../analysis/roles.ts";
import { itemAt } from "../../../util/collections.ts";
import { quoted } from "../../../util/errors.ts";
import {
  ANY_CASE,
  about,
  counted,
  listed,
  MAX_EXAMPLES,
  type Observation,
  percent,
  shareOf,
} from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";
import { BY_CHANCE, chancePairs, isExplainedByChance } from "./chance.ts";
import { exampleRows } from "./example-rows.ts";

/** In fewer rows than this, an id that points at another table may be unique by luck. */
const ENOUGH_FOR_KEY = 20;
/** If more of the rows than this share their other columns, those describe kinds, not records. */
const MAX_REPEATED_RECORDS = 0.25;
/** An id that repeats more than this points at another table's rows. */
const NEARLY_UNIQUE = 0.9;
/** A key may have a few conflicts. Any more, and a second row under one id is ordinary here. */
const KEY_UNIQUE = 0.99;

/** What an export calls its own numbering, which says nothing of the records. */
const ROW_COUNTER = /^(index|idx|row|unnamed|column_1$)/i;

/** Whether the column is an id that only exact repeats of rows keep from being unique. */
export function isKey(
  { name, role, distinct }: { name: string; role?: ColumnRole; distinct: number },
  distinctRows: number,
): boolean {
  const isId = (role === "id" || isIdName(name)) && distinctRows >= ENOUGH_FOR_KEY;
  return distinct >= KEY_UNIQUE * distinctRows && (isId || name.toLowerCase() === "id");
}

/** Why equal rows may be separate cases. Undefined where the table shows that they are not. */
export async function repeatDoubt(
  subjects: ProfiledColumn[],
  count: number,
): Promise<string | undefined> {
  const distinctRows = itemAt(subjects, 0).table.rowCount - count;
  const profiles = subjects.map(({ profile }) => profile);
  if (profiles.some((profile) => isKey(profile, distinctRows))) return undefined;
  const unique = profiles.filter(({ distinct }) => distinct >= KEY_UNIQUE * distinctRows);
  const shared = profiles.filter(
    ({ distinct, count: present }) =>
      distinct + 1 < NEARLY_UNIQUE * Math.min(distinctRows, present),
  );
  const clock = shared.find(({ type }) => type === "time" || type.startsWith("timestamp"));
  const reference = shared.find(({ name }) => isIdName(name));
  const telling = unique.length === 0 ? (clock ?? reference) : undefined;
  if (telling)
    return `Different rows share their ${quoted(telling.name)}, so these may be separate events.`;
  return (await isExplainedByChance(subjects, count))
    ? "No id tells rows apart, so they may be separate cases that happen to agree."
    : undefined;
}

export function repeatsOf(count: number, rowCount: number): string {
  return `An earlier row is repeated exactly in ${counted(count, "row")} (${percent(count / rowCount)}).`;
}

export async function duplicateRowAlerts(
  subjects: ProfiledColumn[],
  count: number,
): Promise<Observation[]> {
  if (count === 0) return [];
  const figures = shareOf(count, itemAt(subjects, 0).table.rowCount);
  const doubt = await repeatDoubt(subjects, count);
  const claim = repeatsOf(count, itemAt(subjects, 0).table.rowCount);
  return [
    {
      code: "duplicate_rows",
      severity: doubt ? "low" : "high",
      message: doubt ? `${claim} ${doubt}` : claim,
      figures,
      threshold: ANY_CASE,
      examples: await exampleRows(subjects),
      steps: [{ op: "dropDuplicates" }],
      appliesAt: doubt ? undefined : "conservative",
    },
  ];
}

/** The id columns that are meant to differ on every row, the most distinct first. */
function keysOf(subjects: ProfiledColumn[], duplicateRows: number): ProfiledColumn[] {
  return subjects
    .filter(({ profile: { name, role, count, distinct } }) => {
      const isUnique = distinct + 1 >= NEARLY_UNIQUE * (count - duplicateRows);
      return role === "id" && (isUnique || name.toLowerCase() === "id");
    })
    .sort((a, b) => b.profile.distinct - a.profile.distinct);
}

/** No level drops these, since rows with different ids may be different things. */
export async function repeatedRecordAlerts(
  subjects: ProfiledColumn[],
  duplicateRows: number,
): Promise<Observation[]> {
  const keys = keysOf(subjects, duplicateRows);
  const others = subjects.filter((subject) => !keys.includes(subject));
  const [key] = keys;
  if (!key || others.length < 2) return [];
  const { table } = key;
  const most = (table.rowCount < ENOUGH_FOR_KEY ? 0.5 : MAX_REPEATED_RECORDS) * table.rowCount;
  const expectedByChance = chancePairs(others);
  if (expectedByChance > BY_CHANCE * most) return [];
  const columns = others.map(({ column }) => column);
  const count = (await countDuplicateRows(table, columns)) - duplicateRows;
  const least = Math.max(1, Math.ceil(expectedByChance / BY_CHANCE));
  if (count < least || count > most) return [];
  if (await isExplainedByChance(others, count + duplicateRows)) return [];
  const ignore = keys.map(({ column }) => column.name);
  return [
    {
      code: "duplicate_records",
      severity: "high",
      message: `An earlier row is repeated, but for ${listed(ignore)}, in ${counted(count, "row")}, which may be the same record under another id.`,
      column: key.column.name,
      figures: { ...shareOf(count, table.rowCount), expectedByChance },
      threshold: { figure: "count", value: least },
      examples: await exampleRows(others, key.column),
      steps: [{ op: "dropDuplicates", ignore }],
    },
  ];
}

export async function idConflictAlerts(
  subjects: ProfiledColumn[],
  duplicateRows: number,
): Promise<Observation[]> {
  const keys = keysOf(subjects, duplicateRows);
  const key = keys.find(({ column }) => !ROW_COUNTER.test(column.name)) ?? keys[0];
  if (!key) return [];
  const { table, column, profile } = key;
  const repeatedIds = profile.count - profile.distinct;
  if (repeatedIds === 0 || (profile.missing === 0 && repeatedIds === duplicateRows)) return [];
  const report = await idReport(table, column, table.columns, { offset: 0, limit: MAX_EXAMPLES });
  if (report.conflictCount === 0) return [];
  let name = `new_${column.name}`;
  while (table.columns.some((other) => other.name.toLowerCase() === name.toLowerCase()))
    name = `new_${name}`;
  return [
    about(key, {
      code: "id_conflicts",
      severity: "high",
      message: `has ${counted(report.conflictCount, "id")} on rows that differ, such as ${quoted(report.conflicts[0])}.`,
      figures: shareOf(report.conflictCount, profile.distinct),
      threshold: ANY_CASE,
      examples: report.conflicts,
      steps: [{ op: "addId", name }],
    }),
  ];
}
