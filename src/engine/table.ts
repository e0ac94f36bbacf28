import { parse as parseLosslessly } from "lossless-json";
import type { Column, Row, Scalar } from "../../schemas/base/common.ts";
import type { Source } from "../../schemas/files.ts";
import { exactNumber } from "../sql/builders/literals.ts";
import { itemAt } from "../util/collections.ts";
import { didYouMean, quoted, unprocessable } from "../util/errors.ts";
import { isNumeric } from "../values/types.ts";
import type { RowSource, Session } from "./engine.ts";

/** Users' column names are data. SQL sees only `field`, which is named by position. */
export interface TableColumn extends Column {
  field: string;
  /** Its name in the dataset, if a recipe's `columnMap` gave it another. */
  parentName?: string;
}

export interface Table {
  session: Session;
  /**
   * A relation of each column's field and `rn`, which orders the rows. In a stored dataset `rn` is
   * the row number; between the steps of a recipe it may have gaps.
   */
  from: string;
  columns: TableColumn[];
  rowCount: number;
  /** Each scan filters the rows anew, so queries do well to share one. */
  isFiltered?: boolean;
  /** How the file behind these rows was read, which shows how it writes numbers and dates. */
  source?: Source;
}

export function withFields(columns: Column[]): TableColumn[] {
  return publicColumns(columns).map((column, index) => ({ ...column, field: `c${index}` }));
}

export function publicColumns(columns: Column[]): Column[] {
  return columns.map(({ name, type, scale }) =>
    type === "decimal" ? { name, type, scale } : { name, type },
  );
}

export function fieldsOf(columns: TableColumn[]): string[] {
  return columns.map((column) => column.field);
}

export function rowsOf(table: Pick<Table, "from" | "columns">): RowSource {
  const integersOnly = table.columns.every(({ type }) => type === "integer");
  return {
    from: table.from,
    fields: fieldsOf(table.columns),
    names: table.columns.map(({ name }) => name),
    integersOnly,
  };
}

export function findColumn(table: Pick<Table, "columns">, name: string): TableColumn {
  const column = table.columns.find((candidate) => candidate.name === name);
  if (column) return column;
  const names = table.columns.map((candidate) => candidate.name);
  throw unprocessable(
    "unknown_column",
    `There is no column ${quoted(name)}.${didYouMean(name, names)}`,
    {
      column: name,
    },
  );
}

/** The named columns, each once; without names, every column that `suits`. */
export function findColumns(
  table: Pick<Table, "columns">,
  names: string[] | undefined,
  suits: (column: TableColumn) => boolean = () => true,
): TableColumn[] {
  return names
    ? [...new Set(names)].map((name) => findColumn(table, name))
    : table.columns.filter(suits);
}

export function requireNumeric(column: TableColumn, purpose: string): TableColumn {
  if (isNumeric(column.type)) return column;
  throw unprocessable(
    "wrong_type",
    `${purpose} needs numbers, but ${quoted(column.name)} is ${column.type}. Choose another column, or cast this one first.`,
    { column: column.name },
  );
}

/** The named columns, which must be numeric; without names, every numeric column. */
export function findNumericColumns(
  table: Table,
  names: string[] | undefined,
  purpose: string,
): TableColumn[] {
  return findColumns(table, names, ({ type }) => isNumeric(type)).map((column) =>
    requireNumeric(column, purpose),
  );
}

/** The one row of an aggregate. */
export async function queryOne<Result = Record<string, Scalar>>(
  session: Session,
  select: string,
): Promise<Result> {
  return itemAt(await session.query<Result>(select), 0);
}

/** The values of some aggregates over a relation, in their order. */
export async function queryAggregates<Value = number>(
  session: Session,
  from: string,
  calls: string[],
): Promise<Value[]> {
  if (calls.length === 0) return [];
  const named = calls.map((call, index) => `${call} AS a${index}`);
  const results = await session.queryColumns(`SELECT ${named.join(", ")} FROM ${from}`);
  return results.map((values) => values[0] as Value);
}

/**
 * A store of facts about tables, which lasts as long as their session: a relation's rows never
 * change.
 */
export function perTableCache<Fact>(): (table: Table) => Map<string, Fact> {
  const bySession = new WeakMap<Session, Map<string, Map<string, Fact>>>();
  return ({ session, from }) => {
    const byRelation = bySession.get(session) ?? new Map<string, Map<string, Fact>>();
    const facts = byRelation.get(from) ?? new Map<string, Fact>();
    bySession.set(session, byRelation.set(from, facts));
    return facts;
  };
}

const knownAggregates = perTableCache<unknown>();

/**
 * `aggregates` over a table, leaving out of the scan those that were asked for in this way before.
 */
export async function cachedAggregates<Value = number>(
  table: Table,
  calls: string[],
): Promise<Value[]> {
  const known = knownAggregates(table);
  const unknown = [...new Set(calls)].filter((call) => !known.has(call));
  const values = await queryAggregates(table.session, table.from, unknown);
  for (const [index, call] of unknown.entries()) known.set(call, values[index]);
  return calls.map((call) => known.get(call) as Value);
}

function nestedNumber(digits: string): number | string {
  return /^-?\d+$/.test(digits) ? exactNumber(digits) : Number(digits);
}

/** A query's value as the API shows it. */
export function toCell(value: Scalar | undefined, { type }: Pick<Column, "type">): unknown {
  if (type !== "json" || typeof value !== "string") return value ?? null;
  // The lossless parser is only needed for long integers, and is the less forgiving of the two
  // about keys.
  return /\d{16}/.test(value)
    ? parseLosslessly(value, null, {
        parseNumber: nestedNumber,
        onDuplicateKey: ({ newValue }) => newValue,
      })
    : JSON.parse(value);
}

/** A result row keyed by field, as the API shows it. */
export function toRow(result: Record<string, Scalar>, columns: TableColumn[]): Row {
  return Object.fromEntries(
    columns.map((column) => [column.name, toCell(result[column.field], column)]),
  );
}
