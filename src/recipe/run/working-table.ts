import { fieldsOf, type Table, withFields } from "../../engine/table.ts";
import { literal } from "../../sql/builders/literals.ts";
import type { Transform } from "../transform/step.ts";

/** A table between two steps. Its relation also has `origin`, the row's number in the parent. */
export interface WorkingTable extends Table {
  /** Whether `rn` counts from 1 without gaps. */
  numbered: boolean;
  /** The weight of the steps that a scan of it would compute again. */
  pending: number;
  /** Sort keys that the rows have yet to be put in order by. Until they are, `rn` means nothing. */
  orderBy?: string[];
  /** The name in the parent of each field that continues one of its columns. */
  parentNames: Map<string, string | undefined>;
}

/**
 * Nested queries are planned in more than linear time, so the rows are written out once this much
 * is pending.
 */
const MAX_PENDING = 16;
const COMPUTING_STEP = 4;
/** A value whose SQL is this long parses text or searches a long list. */
const COSTLY_LENGTH = 1000;

export function toWorkingTable(table: Table | WorkingTable): WorkingTable {
  if ("pending" in table) return table;
  const parentNames = new Map(
    table.columns.map(({ field, name, parentName }) => [field, parentName ?? name]),
  );
  return {
    ...table,
    from: `(SELECT *, rn AS origin FROM ${table.from})`,
    numbered: true,
    pending: 0,
    parentNames,
  };
}

/** A relation of no rows, with the table's fields, `rn` and `others`, which are integers. */
export function emptyRelation({ session, columns }: Table, ...others: string[]): string {
  const fields = [
    ...["rn", ...others].map((name) => `CAST(1 AS BIGINT) AS ${name}`),
    ...columns.map((column) => `${literal(session.sql, null, column)} AS ${column.field}`),
  ];
  return `(SELECT ${fields.join(", ")} WHERE FALSE)`;
}

export async function materialize({ orderBy, ...table }: WorkingTable): Promise<WorkingTable> {
  const fields = ["origin", ...fieldsOf(table.columns)];
  const from =
    table.rowCount === 0
      ? emptyRelation(table, "origin")
      : (await table.session.write({ from: table.from, fields, orderBy })).from;
  return { ...table, from, numbered: true, pending: 0, isFiltered: false };
}

/** The table in order, and with no more steps pending than any query can take. */
export async function applyOrder(table: WorkingTable): Promise<WorkingTable> {
  return table.orderBy || table.pending >= 2 * MAX_PENDING ? materialize(table) : table;
}

/**
 * The table that a step is about to read, written out first if the step or the backlog calls for
 * it.
 */
export function prepareForStep(
  table: WorkingTable,
  needsRowNumbers = false,
): Promise<WorkingTable> {
  return table.pending >= MAX_PENDING || (needsRowNumbers && !table.numbered)
    ? materialize(table)
    : applyOrder(table);
}

/**
 * Whether a step's values are cheap enough to compute once for its audit and again for its result.
 */
export function isCheap(transform: Transform): boolean {
  return weightOf(transform) < MAX_PENDING;
}

function weightOf({ columns, where, isExpensive: costly, rowKey }: Transform): number {
  // Row keys are far apart, and the next step may size a bitmap by the highest.
  if (rowKey) return MAX_PENDING;
  if (costly || columns.some(({ value }) => value.length > COSTLY_LENGTH)) return MAX_PENDING;
  return where !== undefined || columns.some(({ value, source }) => value !== source?.field)
    ? COMPUTING_STEP
    : 1;
}

export function applyTransform(
  input: WorkingTable,
  transform: Transform,
  rowCount: number,
): WorkingTable {
  const { columns, where, rowKey } = transform;
  // A join or a window does not keep the order of a scan.
  const orderBy = transform.orderBy ?? (transform.from && !rowKey ? ["rn"] : undefined);
  const sortKeys = (orderBy ?? []).map(
    (key) => /^(.*?)((?: (?:ASC|DESC))?(?: NULLS (?:FIRST|LAST))?)$/s.exec(key) ?? [],
  );
  const values = [
    rowKey ? `${rowKey} AS rn` : "rn",
    "origin",
    ...columns.map(({ value }, index) => `${value} AS c${index}`),
    ...sortKeys.map(([, value], index) => `${value} AS key${index}`),
  ];
  return {
    session: input.session,
    source: input.source,
    from: `(SELECT ${values.join(", ")} FROM ${transform.from ?? input.from}${
      where
        ? `
      WHERE ${where}`
        : ""
    })`,
    columns: withFields(columns),
    rowCount,
    numbered: input.numbered && !rowKey && rowCount === input.rowCount,
    pending: input.pending + weightOf(transform),
    isFiltered: input.isFiltered || where !== undefined,
    orderBy: orderBy && sortKeys.map(([, , direction], index) => `key${index}${direction}`),
    parentNames: new Map(
      columns.map(({ source }, index) => [
        `c${index}`,
        source && input.parentNames.get(source.field),
      ]),
    ),
  };
}
