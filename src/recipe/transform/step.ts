import type { Column } from "../../../schemas/base/common.ts";
import type { AuditEntry, Step } from "../../../schemas/recipe.ts";
import { queryAggregates, type Table, type TableColumn } from "../../engine/table.ts";
import type { Limits } from "../../settings/settings.ts";
import type { Growth } from "../../sql/builders/growth.ts";
import { quoted, type UserError, unprocessable } from "../../util/errors.ts";
import type { Conversion } from "./conversion.ts";

export interface OutputColumn extends Column {
  /** SQL over the input's fields. */
  value: string;
  /**
   * The input column that this one continues. The audit and the list of changes compare the two.
   */
  source?: TableColumn;
  /** True in just the rows where the cell changes, if that is cheaper to tell than by comparing. */
  changedWhere?: string;
  /**
   * A number keeps its exact value or goes missing, so the two need not be compared digit by digit.
   */
  exact?: boolean;
  /**
   * Computing it may overflow. The audit computes it, so that this step is blamed and not a later
   * one.
   */
  mayFail?: boolean;
}

export type Counts = Pick<AuditEntry, "rowsAfter" | "rowsDropped" | "cellsChanged">;

/**
 * What a step does, as data: the runner builds the query, the audit and the list of changes from
 * it.
 */
export interface Transform {
  columns: OutputColumn[];
  /** The rows that stay. Rows are dropped in no other way, so that each drop can be listed. */
  where?: string;
  /**
   * Stands in for the input, to add fields by a join or a window. It keeps every input row with its
   * fields, `rn` and `origin` (the parent's row number, NULL on a row that a step added). A row
   * that this step adds has no `rn` either.
   */
  from?: string;
  /** The new order of the rows, with null ordering spelt out. Default: by `rn`. */
  orderBy?: string[];
  /**
   * For a `from` that makes several rows of each and keeps the order of a scan: an ascending
   * integer for each row, which spares a sort.
   */
  rowKey?: string;
  /**
   * The values are expensive to compute, so they are written out and later steps do not compute
   * them again.
   */
  isExpensive?: boolean;
  /**
   * The texts that may come out longer than they went in. The runner holds them to the limits
   * first.
   */
  growths?: Growth[];
  /** For a step that knows these without a scan. */
  counts?: Counts;
  audit?: Partial<AuditEntry>;
}

export interface StepContext {
  /** `limits.ts` has checks against these. */
  limits: Limits;
  /** The table is an empty stand-in, and the run only checks columns and types. */
  isSchemaCheck?: boolean;
  /**
   * Tells the check that the values decide the columns' types, or which columns come out (on the
   * empty table, all that might), or what new columns are called. It leaves the errors that this
   * may cause to the real run.
   */
  markDataDependent?(about: "types" | "columns" | "names"): void;
  /** Only the last step's rows will be read, so steps may be run and audited together. */
  mayFuse?: boolean;
  /** Told as each step starts. */
  onStep?(index: number): void;
  /** Another of the owner's datasets, on the same engine. */
  open(id: string): Promise<Table>;
}

/**
 * A step has two phases, and asks in neither which engine it is on. Each also runs once on an empty
 * table, as a check.
 */
export interface StepDefinition<Options extends Step> {
  /**
   * Asks the data for means, bounds and the like, and gives an ordinary step with them written in.
   */
  fit?(step: Options, table: Table, context: StepContext): Promise<Step>;
  /** Takes a fitted step. Absent where `fit` always gives another op. */
  apply?(step: Options, table: Table, context: StepContext): Transform | Promise<Transform>;
  /**
   * Whether the step is fitted and applied without a look at the rows, and so may follow others
   * unwritten.
   */
  isRowWise?(step: Options): boolean;
  /** `rn` must count the rows from 1 without gaps. */
  needsRowNumbers?: boolean;
  /**
   * The columns whose types the fitted step relies on. The runner writes them into it, as
   * `fittedOn`.
   */
  typedColumns?(step: Options, table: Table): TableColumn[];
}

export function passThrough(column: TableColumn): OutputColumn {
  return {
    name: column.name,
    type: column.type,
    scale: column.scale,
    value: column.field,
    source: column,
  };
}

/** The table's columns, with a new value, and perhaps type, for those that `change` answers for. */
export function mapColumns(
  table: Table,
  change: (column: TableColumn) => Partial<OutputColumn> | undefined,
): OutputColumn[] {
  return table.columns.map((column) => ({ ...passThrough(column), ...change(column) }));
}

/** A step that gives each of some columns a new value, and perhaps type. */
export function rewriteColumns(
  table: Table,
  columns: TableColumn[],
  rewrite: (column: TableColumn) => Partial<OutputColumn>,
): Transform {
  const chosen = new Set(columns);
  return {
    columns: mapColumns(table, (column) => (chosen.has(column) ? rewrite(column) : undefined)),
  };
}

export function convertColumns(table: Table, conversions: Conversion[]): Transform {
  const byColumn = new Map(
    conversions.map(({ column, ...change }) => [column, { ...change, exact: true }]),
  );
  return { columns: mapColumns(table, (column) => byColumn.get(column)) };
}

/**
 * A step whose results replace the columns of the same names in place, and are otherwise appended.
 */
export function assignColumns(table: Table, results: OutputColumn[]): Transform {
  const columns = table.columns.map(passThrough);
  const places = new Map(table.columns.map(({ name }, index) => [name, index]));
  for (const result of results) {
    const place = places.get(result.name) ?? columns.length;
    places.delete(result.name);
    columns[place] = { ...result, source: table.columns[place] };
  }
  return { columns };
}

export function wrongType(
  column: Column,
  need: string,
  fix = "Choose another column, or cast this one first.",
): UserError {
  return unprocessable(
    "wrong_type",
    `${need}, but ${quoted(column.name)} is ${column.type}. ${fix}`,
    {
      column: column.name,
    },
  );
}

export function appendColumns(table: Table, added: OutputColumn[]): OutputColumn[] {
  return [...table.columns.map(passThrough), ...added];
}

export function filterRows(table: Table, where: string): Transform {
  return { columns: table.columns.map(passThrough), where };
}

/** A step that keeps, or drops, just the rows whose `rn` a SELECT gives, each once. */
export async function selectRowsByNumber(
  table: Table,
  action: "keep" | "drop",
  select: string,
): Promise<Transform> {
  const [highest] = await queryAggregates<number | null>(table.session, table.from, ["max(rn)"]);
  const { contains, size } = await table.session.rowSet(select, highest ?? 0);
  const rowsDropped = action === "drop" ? size : table.rowCount - size;
  return {
    columns: table.columns.map(passThrough),
    where: rowsDropped > 0 ? `${action === "drop" ? "NOT " : ""}${contains}` : undefined,
    counts: { rowsAfter: table.rowCount - rowsDropped, rowsDropped, cellsChanged: 0 },
  };
}

/** The columns that some SQL reads. */
export function columnsIn(table: Table, sql: string): TableColumn[] {
  const words = new Set(sql.replace(/'[^']*'/g, "").match(/\w+/g));
  return table.columns.filter(({ field }) => words.has(field));
}
