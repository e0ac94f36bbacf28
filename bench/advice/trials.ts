import type { Alert, AlertCode } from "../../schemas/alerts.ts";
import type { RowPage, Scalar } from "../../schemas/base/common.ts";
import type { Profile } from "../../schemas/profile.ts";
import { groupBy, itemAt } from "../../src/util/collections.ts";
import { type Call, type Grid, uploadGrid } from "./client.ts";
import { type CellFault, pick, type Random, type ROW_FAULTS } from "./faults.ts";

const MAX_ERRORS = 5;

/** One file with errors of one kind, and what the service made of it. */
export interface Trial {
  code: AlertCode;
  alerts: Alert[];
  /** The alert that names the errors, if it was raised. */
  hit?: Alert;
  /**
   * The spoilt cells or added rows, those that the alerts of this kind mark, and those that are
   * both.
   */
  cells?: { planted: number; marked: number; both: number };
}

export async function alertsOf(call: Call, path: string): Promise<Alert[]> {
  return (await call<Profile>(`${path}/profile`)).alerts;
}

/** A column's sure and doubtful cases of one kind are two alerts, and are scored as one. */
function oneForEachColumn(alerts: Alert[]): Alert[] {
  const groups = groupBy(alerts, ({ code, column }) => `${code} ${column}`);
  return [...groups.values()].map((alike) => ({
    ...itemAt(alike, 0),
    steps: alike.flatMap(({ steps }) => steps),
  }));
}

/** The places of the rows in which an alert's steps change or flag a cell. */
async function markedRows(
  call: Call,
  path: string,
  { column = "", steps }: Alert,
): Promise<number[]> {
  const before = await call<RowPage>(`${path}/rows?limit=10000`);
  const after = await call<RowPage>(`${path}/clean?dryRun=true&limit=10000`, { steps });
  return after.rows.flatMap((row, index) =>
    row[`${column}_outlier`] || row[column] !== before.rows[index]?.[column] ? index : [],
  );
}

export async function cellTrial(
  call: Call,
  grid: Grid,
  fault: CellFault,
  name: string,
  random: Random,
): Promise<Trial[]> {
  const at = grid.names.indexOf(name);
  const spoil = fault.spoiler(random);
  const size = 1 + Math.floor(random() * MAX_ERRORS);
  const struck = new Set(
    fault.wholeColumn ? grid.rows : Array.from({ length: size }, () => pick(grid.rows, random)),
  );
  const rows = grid.rows.map((row) =>
    struck.has(row) ? row.with(at, spoil(row[at] as Scalar)) : row,
  );
  const planted = rows.flatMap((row, index) => (row[at] === grid.rows[index]?.[at] ? [] : index));
  if (planted.length === 0) return [];
  const path = await uploadGrid(call, { ...grid, rows });
  const { alerts: raised, columns } = await call<Profile>(`${path}/profile`);
  const alerts = oneForEachColumn(raised);
  // Where the reader has seen through the spelling, no error is left to find.
  if (fault.wholeColumn && columns[at]?.type !== "text") return [];
  const { code } = fault;
  const hit = alerts.find((alert) => alert.code === code && alert.column === name);
  if (fault.wholeColumn) return [{ code, alerts, hit }];
  const marked = hit ? await markedRows(call, path, hit) : [];
  const both = marked.filter((index) => planted.includes(index)).length;
  return [{ code, alerts, hit, cells: { planted: planted.length, marked: marked.length, both } }];
}

export async function rowTrial(
  call: Call,
  grid: Grid,
  fault: (typeof ROW_FAULTS)[number],
  random: Random,
): Promise<Trial> {
  const rows = [...grid.rows];
  for (let left = 1 + Math.floor(random() * MAX_ERRORS); left > 0; left--)
    rows.push(fault.row(rows, random));
  const alerts = await alertsOf(call, await uploadGrid(call, { ...grid, rows }));
  return { code: fault.code, alerts, hit: alerts.find(({ code }) => code === fault.code) };
}
