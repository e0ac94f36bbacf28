import type { Correlations, CorrelationsQuery } from "../../schemas/correlations.ts";
import type { ColumnRole } from "../../schemas/profile.ts";
import { findNumericColumns, type Table, type TableColumn } from "../engine/table.ts";
import { pearsonMatrix } from "./pearson.ts";
import { rolesOf } from "./roles.ts";

/** The work grows with the square of this. */
const DEFAULT_COLUMNS = 30;
const PREFERRED_ROLES: ColumnRole[] = ["measure", "time", "category"];

async function suitableColumns(table: Table, numeric: TableColumn[]): Promise<TableColumn[]> {
  const roles = await rolesOf(table, numeric);
  return PREFERRED_ROLES.flatMap((role) => numeric.filter((_, index) => roles[index] === role));
}

export async function correlationsReport(table: Table, query: CorrelationsQuery): Promise<Correlations> {
  const numeric = findNumericColumns(table, query.columns, "A correlation");
  const suitable = query.columns ? numeric : await suitableColumns(table, numeric);
  const chosen = new Set(query.columns ? suitable : suitable.slice(0, DEFAULT_COLUMNS));
  const columns = numeric.filter((column) => chosen.has(column));
  return {
    method: query.method,
    columns: columns.map(({ name }) => name),
    matrix: await pearsonMatrix(table, columns),
    omitted: suitable.length - columns.length,
  };
}
