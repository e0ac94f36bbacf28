import type {
  CorrelationMethod,
  Correlations,
  CorrelationsQuery,
} from "../../schemas/correlations.ts";
import type { ColumnRole } from "../../schemas/profile.ts";
import { findColumns, findNumericColumns, type Table, type TableColumn } from "../engine/table.ts";
import { cramersVMatrix } from "./cramers-v.ts";
import { type Matrix, pearsonMatrix } from "./pearson.ts";
import { rolesOf } from "./roles.ts";
import { spearmanMatrix } from "./spearman.ts";

interface Method {
  matrix(table: Table, columns: TableColumn[]): Promise<Matrix>;
  candidates(table: Table, names: string[] | undefined): TableColumn[];
  /** The roles in the default matrix, the most wanted first. */
  roles: ColumnRole[];
}

/** The work grows with the square of this. */
const DEFAULT_COLUMNS = 30;

const ofNumbers: Omit<Method, "matrix"> = {
  candidates: (table, names) => findNumericColumns(table, names, "This correlation"),
  roles: ["measure", "time", "category"],
};

const METHODS: Record<CorrelationMethod, Method> = {
  pearson: { ...ofNumbers, matrix: pearsonMatrix },
  spearman: { ...ofNumbers, matrix: spearmanMatrix },
  cramersV: { candidates: findColumns, roles: ["category"], matrix: cramersVMatrix },
};

async function withRoles(
  table: Table,
  columns: TableColumn[],
  wanted: ColumnRole[],
): Promise<TableColumn[]> {
  const roles = await rolesOf(table, columns);
  return wanted.flatMap((role) => columns.filter((_, index) => roles[index] === role));
}

export async function correlationsReport(
  table: Table,
  query: CorrelationsQuery,
): Promise<Correlations> {
  const method = METHODS[query.method];
  const candidates = method.candidates(table, query.columns);
  const suitable = query.columns ? candidates : await withRoles(table, candidates, method.roles);
  const chosen = new Set(query.columns ? suitable : suitable.slice(0, DEFAULT_COLUMNS));
  const columns = candidates.filter((column) => chosen.has(column));
  return {
    method: query.method,
    columns: columns.map(({ name }) => name),
    matrix: await method.matrix(table, columns),
    omitted: suitable.length - columns.length,
  };
}
