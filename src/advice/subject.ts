import type { ColumnProfile } from "../../schemas/profile.ts";
import { stackable, stackedFrequencies } from "../analysis/frequency-table.ts";
import { groupBy, itemAt } from "../collections.ts";
import type { Table, TableColumn } from "../engine/table.ts";

/** A column that advice is given on, with its finished statistics. */
export interface Subject {
  table: Table;
  column: TableColumn;
  profile: ColumnProfile;
}

export function subjectsOf(table: Table, profiles: ColumnProfile[]): Subject[] {
  return table.columns.map((column, index) => ({ table, column, profile: itemAt(profiles, index) }));
}

/** Runs a query over the subjects' frequency tables (`k`, `v`, `n`), as few times as may be. It must select `k`. */
export async function queryFrequencies<Row>(
  subjects: Subject[],
  select: (frequencies: string, batch: Subject[]) => string,
): Promise<Map<Subject, Row[]>> {
  const results = new Map<Subject, Row[]>();
  const table = subjects[0]?.table;
  if (!table) return results;
  const byColumn = new Map(subjects.map((subject) => [subject.column, subject]));
  for (const columns of stackable(table, [...byColumn.keys()])) {
    const batch = columns.flatMap((column) => byColumn.get(column) ?? []);
    const rows = await table.session.query<Row & { k: number }>(select(stackedFrequencies(table, columns), batch));
    for (const [k, own] of groupBy(rows, (row) => row.k)) results.set(itemAt(batch, k), own);
  }
  return results;
}
