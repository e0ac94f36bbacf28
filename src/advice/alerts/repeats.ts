import type { Scalar } from "../../../schemas/base/common.ts";
import type { ColumnProfile } from "../../../schemas/profile.ts";
import { isSmallTable } from "../../analysis/distribution/frequency-table.ts";
import { countDuplicateRows, duplicateCandidates, idReport } from "../../analysis/duplicates.ts";
import { fieldsOf, type TableColumn } from "../../engine/table.ts";
import { literal } from "../../sql/builders/literals.ts";
import { itemAt, sum } from "../../util/collections.ts";
import { quoted } from "../../util/errors.ts";
import {
  ANY_CASE,
  about,
  counted,
  type Finding,
  listed,
  MAX_EXAMPLES,
  percent,
  shareOf,
} from "./finding.ts";
import type { ProfiledColumn } from "./profiled-column.ts";

/** Matches are a finding when chance would give no more than this share of them. */
const BY_CHANCE = 0.1;
/** In fewer rows than this, the repeats themselves make up the frequencies that chance is judged from. */
const ENOUGH_FOR_CHANCE = 30;
/** Below this share by chance, even columns that go together would not explain the matches. */
const BEYOND_CHANCE = 1e-4;
/** Each column that is left out to look for near repeats costs a scan. */
const MAX_LEFT_OUT = 8;
/** Where more of the rows than this share their other columns, those columns describe kinds and not records. */
const MAX_REPEATED_RECORDS = 0.25;
/** An id that repeats more than this points at another table's rows. */
const NEARLY_UNIQUE = 0.9;

/** What an export calls its own numbering, which says nothing of the records. */
const ROW_COUNTER = /^(index|idx|row|unnamed|column_1$)/i;

const pairsAmong = (count: number): number => (count * (count - 1)) / 2;

/** The chance that two rows agree in the column. Values past the top ten are taken to be equally common. */
function agreement({ top, count, missing, distinct }: ColumnProfile): number {
  const others = distinct - top.length;
  const rest =
    others > 0 ? others * pairsAmong((count - sum(top.map((entry) => entry.count))) / others) : 0;
  return (
    (sum(top.map((entry) => pairsAmong(entry.count))) + pairsAmong(missing) + rest) /
    pairsAmong(count + missing)
  );
}

/** The pairs of rows that would agree in all the columns, if these were independent. */
function chancePairs(subjects: ProfiledColumn[]): number {
  const { rowCount } = itemAt(subjects, 0).table;
  return subjects.reduce((pairs, { profile }) => pairs * agreement(profile), pairsAmong(rowCount));
}

/**
 * Columns that go together, such as a flight's hour and distance, agree more often than independent ones. That shows in
 * rows that agree in all columns but one: if these are many, some would agree in that one too.
 */
async function isExplainedByChance(subjects: ProfiledColumn[], count: number): Promise<boolean> {
  const ifIndependent = chancePairs(subjects) / count;
  if (ifIndependent > BY_CHANCE) return true;
  if (ifIndependent < BEYOND_CHANCE || subjects.length < 3) return false;
  const varied = subjects.filter(({ profile }) => agreement(profile) <= 0.5);
  for (const { table, column, profile } of varied.slice(0, MAX_LEFT_OUT)) {
    const others = subjects.map((subject) => subject.column).filter((other) => other !== column);
    const nearRepeats = (await countDuplicateRows(table, others)) - count;
    const odds = agreement(profile) / (1 - agreement(profile));
    if (nearRepeats * odds > BY_CHANCE * count) return true;
  }
  return false;
}

/** Numbers of rows that repeat an earlier one in these columns; with `id`, under another id. */
async function exampleRows(subjects: ProfiledColumn[], id?: TableColumn): Promise<Scalar[]> {
  const { table, column, profile } = subjects.reduce((a, b) =>
    b.profile.distinct > a.profile.distinct ? b : a,
  );
  const columns = subjects.map((subject) => subject.column);
  const differs = id ? `count(DISTINCT ${id.field}) > 1` : "count(*) > 1";
  const search = async (from: string): Promise<Scalar[]> => {
    const [rows = []] = await table.session.queryColumns(
      `SELECT max(rn) AS latest FROM ${from} GROUP BY ${fieldsOf(columns).join(", ")} HAVING ${differs}
       ORDER BY latest LIMIT ${MAX_EXAMPLES}`,
    );
    return rows;
  };
  if (isSmallTable(table) || column.type === "json" || profile.count === 0)
    return search(duplicateCandidates(table, columns));
  // The commonest values of the most varied column nearly always lead to some, for the price of a filter.
  const likely = profile.top.map(({ value }) =>
    literal(table.session.sql, value as Scalar, column),
  );
  const found = await search(`${table.from} WHERE ${column.field} IN (${likely.join(", ")})`);
  return found.length > 0 ? found : search(duplicateCandidates(table, columns));
}

export async function duplicateRowFindings(
  subjects: ProfiledColumn[],
  count: number,
): Promise<Finding[]> {
  if (count === 0) return [];
  const { rowCount } = itemAt(subjects, 0).table;
  const figures = shareOf(count, rowCount);
  const hasId = subjects.some(({ profile }) => profile.role === "id");
  const isSafe =
    hasId || rowCount < ENOUGH_FOR_CHANCE || !(await isExplainedByChance(subjects, count));
  const doubt = isSafe
    ? ""
    : " With no id and so few different values, they may be separate cases that happen to agree.";
  return [
    {
      code: "duplicate_rows",
      severity: isSafe ? "high" : "low",
      message: `An earlier row is repeated exactly in ${counted(count, "row")} (${percent(figures.fraction)}).${doubt}`,
      figures,
      threshold: ANY_CASE,
      examples: await exampleRows(subjects),
      steps: [{ op: "dropDuplicates" }],
      isSafe,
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

export async function repeatedRecordFindings(
  subjects: ProfiledColumn[],
  duplicateRows: number,
): Promise<Finding[]> {
  const keys = keysOf(subjects, duplicateRows);
  const others = subjects.filter((subject) => !keys.includes(subject));
  const [key] = keys;
  if (!key || others.length < 2) return [];
  const { table } = key;
  const most = (table.rowCount < ENOUGH_FOR_CHANCE ? 0.5 : MAX_REPEATED_RECORDS) * table.rowCount;
  const expectedByChance = chancePairs(others);
  if (expectedByChance > BY_CHANCE * most) return [];
  const columns = others.map(({ column }) => column);
  const count = (await countDuplicateRows(table, columns)) - duplicateRows;
  const least = Math.max(1, Math.ceil(expectedByChance / BY_CHANCE));
  if (count < least || count > most) return [];
  const ignore = keys.map(({ column }) => column.name);
  return [
    {
      code: "duplicate_records",
      severity: "high",
      message: `An earlier row is repeated, but for ${listed(ignore)}, in ${counted(count, "row")}: the same record under another id.`,
      column: key.column.name,
      figures: { ...shareOf(count, table.rowCount), expectedByChance },
      threshold: { figure: "count", value: least },
      examples: await exampleRows(others, key.column),
      steps: [{ op: "dropDuplicates", ignore }],
    },
  ];
}

export async function idConflictFindings(
  subjects: ProfiledColumn[],
  duplicateRows: number,
): Promise<Finding[]> {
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
