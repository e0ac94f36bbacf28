import type { Scalar } from "../../../schemas/base/common.ts";
import {
  cachedAggregates,
  fieldsOf,
  perTableCache,
  queryAggregates,
  type Table,
  type TableColumn,
} from "../../engine/table.ts";
import { chunks, groupBy, itemAt, mapSeries, sum } from "../../util/collections.ts";
import { findRepeats, hasEntries } from "./repeats.ts";
import {
  commonest,
  type Entries,
  type Frequency,
  placeAmongTop,
  TOP_VALUES,
  topOf,
} from "./top-values.ts";

/** One `GROUP BY` of a column's present values, which most of its statistics follow from. */
export interface FrequencyTable {
  column: TableColumn;
  count: number;
  distinct: number;
  /** Commonest first, ties by value. */
  top: Frequency[];
  /** A relation of each value `v` and its count `n`. */
  relation: string;
  /** Like `relation`, but quicker to scan, since a value may stand on several rows. */
  weighted?: string;
  /** The whole table, for an integer or float column with few enough values. */
  entries?: Entries;
  /** For a column that seemed unique, a relation of just the values with `n` over 1. */
  repeats?: string;
  /** For such a column of numbers, its values in order, if the engine keeps them so. */
  ranked?: string;
}

/** Up to this many rows, a query's fixed cost outweighs its work, so columns share queries. */
const SMALL_TABLE_ROWS = 32_768;
/**
 * Entries fetched for one column, and for all of a table. The engine answers for the columns past
 * either.
 */
const MAX_ENTRIES = 65_536;
const MAX_ENTRIES_IN_ALL = 12_000_000;
/**
 * The first rows that show how to count a column, and the share of them that must differ for it to
 * be sorted.
 */
const HEAD_ROWS = 20_000;
const NEARLY_UNIQUE = 0.95;
const CELLS_PER_QUERY = 500_000;
/** Each query plans all of a table's columns, so a wide table wants few of them. */
const MAX_STACKED_COLUMNS = 500;
const COLUMNS_PER_SCAN = 8;

const knownTables = perTableCache<FrequencyTable>();

export function isSmallTable(table: Table): boolean {
  return table.rowCount <= SMALL_TABLE_ROWS;
}

/** The frequency table, if this session has already paid for it. */
export function knownFrequencies(table: Table, column: TableColumn): FrequencyTable | undefined {
  return knownTables(table).get(column.field);
}

function countValues({ from }: Table, { field }: TableColumn): string {
  return `SELECT ${field} AS v, count(*) AS n FROM ${from} WHERE ${field} IS NOT NULL
    GROUP BY ${field}`;
}

/**
 * A relation of `k` (the position in `columns`), `v` and `n`: the frequency tables of columns of
 * one type.
 */
export function stackedFrequencies(table: Table, columns: TableColumn[]): string {
  if (isSmallTable(table)) {
    const cells = table.session.sql.unpivot(table.from, fieldsOf(columns));
    return `(SELECT k, v, count(*) AS n FROM (${cells}) WHERE v IS NOT NULL GROUP BY k, v)`;
  }
  const parts = columns.map(
    (column, k) =>
      `SELECT ${k} AS k, v, n FROM ${knownFrequencies(table, column)?.relation ?? `(${countValues(table, column)})`}`,
  );
  return `(${parts.join(" UNION ALL ")})`;
}

/** The same for sums over `n`, which it gives more quickly: a value may stand on several rows. */
export function weightedValues(table: Table, columns: TableColumn[]): string {
  const weighted = columns.length === 1 && knownFrequencies(table, itemAt(columns, 0))?.weighted;
  return weighted ? `(SELECT 0 AS k, v, n FROM ${weighted})` : stackedFrequencies(table, columns);
}

/** Groups of columns that `stackedFrequencies` can take at once. */
export function stackableBatches(table: Table, columns: TableColumn[]): TableColumn[][] {
  const size = isSmallTable(table)
    ? Math.min(MAX_STACKED_COLUMNS, Math.floor(CELLS_PER_QUERY / table.rowCount))
    : 1;
  const byType = groupBy(columns, (column) => table.session.sql.typeName(column) + column.type);
  return [...byType.values()].flatMap((sameType) => chunks(sameType, size));
}

function fromEntries(column: TableColumn, relation: string, entries: Entries): FrequencyTable {
  return {
    column,
    relation,
    entries,
    count: sum(entries.counts),
    distinct: entries.counts.length,
    top: commonest(entries),
  };
}

function roomForEntries(table: Table): number {
  return (
    MAX_ENTRIES_IN_ALL -
    sum([...knownTables(table).values()].map(({ entries }) => entries?.counts.length ?? 0))
  );
}

async function fetchWhole(table: Table, columns: TableColumn[]): Promise<FrequencyTable[]> {
  const [positions = [], values = [], counts = []] = await table.session.queryColumns(
    `SELECT k, v, n FROM ${stackedFrequencies(table, columns)} ORDER BY k, v`,
  );
  let end = 0;
  return columns.map((column, k) => {
    const start = end;
    while (positions[end] === k) end += 1;
    const entries = {
      values: values.slice(start, end),
      counts: counts.slice(start, end) as number[],
    };
    return fromEntries(column, `(${countValues(table, column)})`, entries);
  });
}

async function fetchTops(table: Table, columns: TableColumn[]): Promise<FrequencyTable[]> {
  const rows = await table.session.query<{ k: number; v: Scalar; n: number; kinds: number }>(
    `SELECT k, place, min(v) AS v, sum(n) AS n, count(*) AS kinds
     FROM (SELECT *, ${placeAmongTop(TOP_VALUES, "n DESC, v")} AS place
           FROM ${stackedFrequencies(table, columns)})
     GROUP BY k, place ORDER BY k, place`,
  );
  const byColumn = groupBy(rows, (row) => row.k);
  return columns.map((column, k) => {
    const top = byColumn.get(k) ?? [];
    return {
      column,
      relation: `(${countValues(table, column)})`,
      count: sum(top.map(({ n }) => n)),
      distinct: sum(top.map(({ kinds }) => kinds)),
      top: top.slice(0, TOP_VALUES).map(({ v, n }) => ({ value: v, count: n })),
    };
  });
}

async function fromCounts(
  table: Table,
  column: TableColumn,
  counts: string,
): Promise<FrequencyTable> {
  const { session } = table;
  const relation = await session.cache(counts);
  const [count = 0, distinct = 0] = await queryAggregates(session, relation, [
    "coalesce(sum(n), 0)",
    "count(*)",
  ]);
  if (hasEntries(column) && distinct <= Math.min(MAX_ENTRIES, roomForEntries(table))) {
    const [values = [], counts = []] = await session.queryColumns(
      `SELECT v, n FROM ${relation} ORDER BY v`,
    );
    return fromEntries(column, relation, { values, counts: counts as number[] });
  }
  return { column, relation, count, distinct, top: await topOf(table, relation) };
}

/**
 * Several groupings in one scan take longer than a scan each of stored columns, unless every scan
 * filters.
 */
async function groupValues(table: Table, columns: TableColumn[]): Promise<FrequencyTable[]> {
  if (!table.isFiltered || columns.length === 1) {
    return mapSeries(columns, (column) => fromCounts(table, column, countValues(table, column)));
  }
  const fields = fieldsOf(columns);
  const counts = await table.session.cache(
    `SELECT ${fields.join(", ")}, count(*) AS n FROM ${table.from}
      GROUP BY GROUPING SETS ((${fields.join("), (")}))`,
  );
  return mapSeries(columns, (column) =>
    fromCounts(
      table,
      column,
      `SELECT ${column.field} AS v, n FROM ${counts} WHERE ${column.field} IS NOT NULL`,
    ),
  );
}

/**
 * The columns whose first rows hardly repeat. It only chooses how to count: every count is exact
 * either way.
 */
export async function likelyUniqueColumns(
  table: Table,
  columns: TableColumn[],
): Promise<TableColumn[]> {
  if (isSmallTable(table)) return [];
  const head = `(SELECT ${fieldsOf(columns).join(", ")} FROM ${table.from} LIMIT ${HEAD_ROWS})`;
  const calls = columns.flatMap(({ field }) => [`count(DISTINCT ${field})`, `count(${field})`]);
  const counts = chunks(await cachedAggregates({ ...table, from: head }, calls), 2);
  return columns.filter((_, index) => {
    const [distinct = 0, present = 0] = itemAt(counts, index);
    return present >= HEAD_ROWS / 2 && distinct >= NEARLY_UNIQUE * present;
  });
}

/** One table a column, computed once a session. */
export async function frequencyTables(
  table: Table,
  columns: TableColumn[],
): Promise<FrequencyTable[]> {
  const known = knownTables(table);
  const unknown = columns.filter(({ field }) => !known.has(field));
  const keep = (results: FrequencyTable[]): void => {
    for (const result of results) known.set(result.column.field, result);
  };
  if (isSmallTable(table)) {
    const room = unknown.length > 0 ? roomForEntries(table) : 0;
    const fetched = new Set(unknown.filter(hasEntries).slice(0, room / (table.rowCount + 1)));
    await Promise.all([
      ...stackableBatches(table, [...fetched]).map((batch) => fetchWhole(table, batch).then(keep)),
      ...stackableBatches(
        table,
        unknown.filter((column) => !fetched.has(column)),
      ).map((batch) => fetchTops(table, batch).then(keep)),
    ]);
  } else {
    const unique = await likelyUniqueColumns(table, unknown);
    for (const column of unique) keep([await findRepeats(table, column)]);
    const repeating = unknown.filter((column) => !unique.includes(column));
    for (const batch of chunks(repeating, COLUMNS_PER_SCAN)) keep(await groupValues(table, batch));
  }
  return columns.map(({ field }) => known.get(field) as FrequencyTable);
}
