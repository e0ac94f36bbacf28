import { fieldsOf, type Table, withFields } from "../engine/table.ts";
import type { Transform } from "./step.ts";

/** A table between two steps. Its relation also has `origin`, the row's number in the parent. */
export interface WorkingTable extends Table {
  /** Whether `rn` counts from 1 without gaps. */
  numbered: boolean;
  /** The weight of the steps that a scan of it would compute again. */
  pending: number;
}

/** Nested queries are planned in more than linear time, so the rows are written out once this much is pending. */
const MOST_PENDING = 16;
const COMPUTING_STEP = 4;

export function startFrom(table: Table): WorkingTable {
  return { ...table, from: `(SELECT *, rn AS origin FROM ${table.from})`, numbered: true, pending: 0 };
}

export async function writeOut(table: WorkingTable, orderBy?: string[]): Promise<WorkingTable> {
  const { from } = await table.session.write({
    from: table.from,
    fields: ["origin", ...fieldsOf(table.columns)],
    orderBy,
  });
  return { ...table, from, numbered: true, pending: 0 };
}

/** The table that a step is about to read, written out first if the step or the backlog calls for it. */
export async function readyFor(table: WorkingTable, needsRowNumbers = false): Promise<WorkingTable> {
  return table.pending >= MOST_PENDING || (needsRowNumbers && !table.numbered) ? writeOut(table) : table;
}

export async function transformed(input: WorkingTable, transform: Transform, rowCount: number): Promise<WorkingTable> {
  const { columns, where, costly } = transform;
  // A join or a window does not keep the order of a scan.
  const orderBy = transform.orderBy ?? (transform.from ? ["rn"] : undefined);
  const sortKeys = (orderBy ?? []).map(
    (key) => /^(.*?)((?: (?:ASC|DESC))?(?: NULLS (?:FIRST|LAST))?)$/s.exec(key) ?? [],
  );
  const values = [
    "rn",
    "origin",
    ...columns.map(({ value }, index) => `${value} AS c${index}`),
    ...sortKeys.map(([, value], index) => `${value} AS key${index}`),
  ];
  const computes = where !== undefined || columns.some(({ value, source }) => value !== source?.field);
  const output: WorkingTable = {
    session: input.session,
    from: `(SELECT ${values.join(", ")} FROM ${transform.from ?? input.from}${where ? ` WHERE ${where}` : ""})`,
    columns: withFields(columns),
    rowCount,
    numbered: input.numbered && rowCount === input.rowCount,
    pending: input.pending + (costly ? MOST_PENDING : computes ? COMPUTING_STEP : 1),
  };
  return orderBy
    ? writeOut(
        output,
        sortKeys.map(([, , direction], index) => `key${index}${direction}`),
      )
    : output;
}
