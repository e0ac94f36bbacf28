import type { ColumnProfile } from "../../../../schemas/profile.ts";
import {
  stackableBatches,
  stackedFrequencies,
} from "../../../analysis/distribution/frequency-table.ts";
import type { Table, TableColumn } from "../../../engine/table.ts";
import { groupBy, itemAt } from "../../../util/collections.ts";

/** A column that advice is given on, with its finished statistics. */
export interface ProfiledColumn {
  table: Table;
  column: TableColumn;
  profile: ColumnProfile;
}

export function profiledColumns(table: Table, profiles: ColumnProfile[]): ProfiledColumn[] {
  return table.columns.map((column, index) => ({
    table,
    column,
    profile: itemAt(profiles, index),
  }));
}

/**
 * Runs a query over the subjects' frequency tables (`k`, `v`, `n`), as few times as may be. It must
 * select `k`.
 */
export async function queryFrequencies<Row>(
  subjects: ProfiledColumn[],
  select: (frequencies: string, batch: ProfiledColumn[]) => string,
  stack: typeof stackedFrequencies = stackedFrequencies,
): Promise<Map<ProfiledColumn, Row[]>> {
  const results = new Map<ProfiledColumn, Row[]>();
  const table = subjects[0]?.table;
  if (!table) return results;
  const byColumn = new Map(subjects.map((subject) => [subject.column, subject]));
  for (const columns of stackableBatches(table, [...byColumn.keys()])) {
    const batch = columns.flatMap((column) => byColumn.get(column) ?? []);
    const rows = await table.session.query<Row & { k: number }>(
      select(stack(table, columns), batch),
    );
    for (const [k, own] of groupBy(rows, (row) => row.k)) results.set(itemAt(batch, k), own);
  }
  return results;
}
