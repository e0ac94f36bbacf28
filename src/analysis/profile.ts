import type { ColumnType } from "../../schemas/base/common.ts";
import type { ColumnProfile, Profile } from "../../schemas/profile.ts";
import { type Table, type TableColumn, toCell } from "../engine/table.ts";
import { itemAt, mapSeries, sum } from "../util/collections.ts";
import { isNumeric, isTemporal } from "../values/types.ts";
import { correlationsReport } from "./correlations.ts";
import { distributionOf } from "./distribution/choose.ts";
import { frequencyTables, isSmallTable } from "./distribution/frequency-table.ts";
import { countDuplicateRows } from "./duplicates.ts";
import { countRowsWithMissing, missingFraction } from "./missing.ts";
import { numericProfile } from "./numeric-profile.ts";
import { rolesOf } from "./roles.ts";
import { temporalProfiles } from "./temporal-profile.ts";
import { textProfiles } from "./text-profile.ts";

/** A profile's figures, without the alerts that are drawn from them. */
export type Statistics = Omit<Profile, "alerts" | "findings">;

export async function columnProfiles(table: Table): Promise<ColumnProfile[]> {
  const ofType = (suits: (type: ColumnType) => boolean): TableColumn[] =>
    table.columns.filter(({ type }) => suits(type));
  const tables = await frequencyTables(table, table.columns);
  const [roles, texts, temporals, numerics] = await Promise.all([
    rolesOf(table, table.columns),
    textProfiles(
      table,
      ofType((type) => type === "text"),
    ),
    temporalProfiles(table, ofType(isTemporal)),
    mapSeries(tables, async (frequencies) => {
      const { column } = frequencies;
      return isNumeric(column.type)
        ? numericProfile(frequencies, await distributionOf(table, column))
        : undefined;
    }),
  ]);
  return tables.map((frequencies, index) => {
    const { column, count, distinct, top } = frequencies;
    const missing = table.rowCount - count;
    return {
      name: column.name,
      type: column.type,
      role: itemAt(roles, index),
      count,
      missing,
      missingFraction: missingFraction(missing, table),
      distinct,
      top: top.map((entry) => ({ ...entry, value: toCell(entry.value, column) })),
      numeric: numerics[index],
      text: texts.get(column.field),
      temporal: temporals.get(column.field),
    };
  });
}

/** Told that `done` of `total` parts of the work are over. */
export type OnProgress = (done: number, total: number) => void;

export async function statisticsOf(table: Table, onProgress?: OnProgress): Promise<Statistics> {
  const batches = isSmallTable(table) ? [table.columns] : table.columns.map((column) => [column]);
  // What looks at whole rows takes about as long again as the columns do.
  const parts = 2 * batches.length;
  const columns: ColumnProfile[] = [];
  for (const [index, batch] of batches.entries()) {
    onProgress?.(index, parts);
    columns.push(...(await columnProfiles({ ...table, columns: batch })));
  }
  onProgress?.(1, 2);
  const cells = sum(columns.map(({ missing }) => missing));
  const gappy = table.columns.filter((_, index) => itemAt(columns, index).missing > 0);
  const [duplicateRows, correlations, rows] = await Promise.all([
    countDuplicateRows(table, table.columns),
    correlationsReport(table, { method: "pearson" }),
    gappy.length > 1 ? countRowsWithMissing(table, gappy) : cells,
  ]);
  return {
    rowCount: table.rowCount,
    columnCount: columns.length,
    duplicates: { distinctRows: table.rowCount - duplicateRows, duplicateRows },
    missing: { cells, rows },
    correlations,
    columns,
  };
}
