import type { Paging } from "../../schemas/base/common.ts";
import type {
  DuplicateGroup,
  DuplicatesQuery,
  DuplicatesReport,
  IdReport,
} from "../../schemas/reports.ts";
import { pageLength, queryPage } from "../engine/pages.ts";
import {
  fieldsOf,
  findColumn,
  findColumns,
  perTableCache,
  queryAggregates,
  type Table,
  type TableColumn,
  toCell,
  toRow,
} from "../engine/table.ts";
import { asDouble, limitOffset } from "../sql/builders/expressions.ts";
import { SCANS } from "../sql/dialects/scans.ts";
import { groupBy } from "../util/collections.ts";
import { unprocessable } from "../util/errors.ts";
import {
  type FrequencyTable,
  frequencyTables,
  isSmallTable,
  knownFrequencies,
  likelyUniqueColumns,
} from "./distribution/frequency-table.ts";

const ROW_NUMBERS_PER_GROUP = 100;
const MAX_KEY_CANDIDATES = 10;
const HASHED_COLUMNS = 24;
/** Up to this share of repeats, the candidates are worth keeping. */
const FEW_REPEATS = 0.05;

export function comparedColumns(
  table: Table,
  { columns, ignore }: { columns?: string[]; ignore?: string[] },
): TableColumn[] {
  const ignored = findColumns(table, ignore ?? []);
  const compared = findColumns(table, columns, (column) => !ignored.includes(column));
  if (compared.length > 0) return compared;
  throw unprocessable(
    "no_columns",
    "Every column is ignored, so there is nothing to compare. Ignore fewer.",
  );
}

/** The columns that have been counted, the most varied first. */
function bySelectivity(table: Table, columns: TableColumn[]): FrequencyTable[] {
  const known = columns.flatMap((column) => knownFrequencies(table, column) ?? []);
  return known.sort((a, b) => b.distinct - a.distinct);
}

/**
 * Rows that are equal in all columns are equal in a few of them, so a wide row need not be hashed
 * whole.
 */
function hashedColumns(table: Table, columns: TableColumn[]): TableColumn[] {
  const varied = bySelectivity(table, columns).slice(0, HASHED_COLUMNS);
  const tellRowsApart =
    varied.reduce((kinds, { distinct }) => kinds * distinct, 1) > table.rowCount ** 3;
  return tellRowsApart && varied.length > 0 ? varied.map(({ column }) => column) : columns;
}

/** A column without gaps whose few repeated values lead to every repeated row. */
function narrowingColumn(table: Table, columns: TableColumn[]): FrequencyTable | undefined {
  const [selective] = bySelectivity(table, columns);
  return selective?.repeats && selective.count === table.rowCount ? selective : undefined;
}

/** Whether `duplicateCandidates` keeps its rows, so that asking again costs no scan. */
export function hasFewCandidates(table: Table, columns: TableColumn[]): boolean {
  const { count = Infinity, distinct = 0 } = narrowingColumn(table, columns) ?? {};
  return count - distinct <= FEW_REPEATS * table.rowCount;
}

const keptCandidates = perTableCache<Promise<string>>();

/**
 * A relation that holds every row that equals another in these columns, and few others. Values
 * decide after it. It has `rn` and the fields of `carried`.
 */
export async function duplicateCandidates(
  table: Table,
  columns: TableColumn[],
  carried: TableColumn[] = columns,
): Promise<string> {
  const { from, rowCount } = table;
  if (bySelectivity(table, columns)[0]?.distinct === rowCount)
    return `(SELECT * FROM ${from} WHERE FALSE)`;
  if (isSmallTable(table) && columns.length <= HASHED_COLUMNS) return from;
  const narrowing = narrowingColumn(table, columns);
  const [value, repeats] = narrowing
    ? [narrowing.column.field, narrowing.repeats]
    : [rowHash(table, columns), repeatedHashes(table, columns)];
  const select = `SELECT rn, ${fieldsOf(carried).join(", ")} FROM ${from}
    WHERE ${value} IN (SELECT v FROM ${repeats})`;
  if (!hasFewCandidates(table, columns)) return `(${select})`;
  const kept = keptCandidates(table).get(select) ?? table.session.cache(select);
  keptCandidates(table).set(select, kept);
  return kept;
}

function rowHash(table: Table, columns: TableColumn[]): string {
  return table.session.sql.hash(fieldsOf(hashedColumns(table, columns)));
}

function repeatedHashes(table: Table, columns: TableColumn[]): string {
  return `(${SCANS[table.session.sql.engine].repeatedValues(table.from, rowHash(table, columns))})`;
}

/**
 * Counts an integer key, if the columns seem to have one: its repeats narrow the search for less
 * than a hash does.
 */
async function countKey(table: Table, columns: TableColumn[]): Promise<void> {
  const integers = columns.filter(({ type }) => type === "integer").slice(0, MAX_KEY_CANDIDATES);
  await frequencyTables(table, (await likelyUniqueColumns(table, integers)).slice(0, 1));
}

/** The rows that dropping duplicates would remove. */
export function countDuplicateRows(table: Table, columns: TableColumn[]): Promise<number> {
  return sumOverGroups(table, columns, "n - 1");
}

/** The pairs of rows that are equal in these columns. */
export function countEqualPairs(table: Table, columns: TableColumn[]): Promise<number> {
  return sumOverGroups(table, columns, `${asDouble("n")} * (n - 1) / 2`);
}

/** `term` is SQL of a group's size `n`, and is 0 for a row by itself. */
async function sumOverGroups(table: Table, columns: TableColumn[], term: string): Promise<number> {
  if (bySelectivity(table, columns)[0]?.distinct === table.rowCount) return 0;
  // Grouping by hundreds of columns is expensive even with no rows to group.
  if (isSmallTable(table) && columns.length > HASHED_COLUMNS) {
    const [candidates] = await queryAggregates(table.session, repeatedHashes(table, columns), [
      "count(*)",
    ]);
    if (candidates === 0) return 0;
  }
  const groups = `(SELECT count(*) AS n FROM ${await duplicateCandidates(table, columns)} GROUP BY ${fieldsOf(columns).join(", ")})`;
  const [total = 0] = await queryAggregates(table.session, groups, [`coalesce(sum(${term}), 0)`]);
  return total;
}

/**
 * A SELECT of each repeated row's `rn` and fields, its `place` in its group, and the group's `size`
 * and `head` row.
 */
export async function duplicateRowsQuery(table: Table, columns: TableColumn[]): Promise<string> {
  await countKey(table, columns);
  const fields = fieldsOf(columns).join(", ");
  const group = `PARTITION BY ${fields} ORDER BY rn`;
  return `SELECT * FROM (
    SELECT rn, ${fields}, row_number() OVER (${group}) AS place, first_value(rn) OVER (${group}) AS head,
      count(*) OVER (${group} ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) AS size
    FROM ${await duplicateCandidates(table, columns)}) WHERE size > 1`;
}

async function groupPage(
  table: Table,
  repeats: string,
  columns: TableColumn[],
  paging: Paging,
  groupCount: number,
): Promise<DuplicateGroup[]> {
  const heads = `SELECT * FROM ${repeats} WHERE place = 1 ORDER BY rn ${limitOffset(paging)}`;
  const groups = await queryPage<{ rn: number; size: number }>(table.session, heads, {
    columns,
    others: ["rn", "size"],
    length: pageLength(paging, groupCount),
  });
  if (groups.length === 0) return [];
  const members = await table.session.query<{ head: number; rn: number }>(
    `SELECT head, rn FROM ${repeats}
     WHERE place <= ${ROW_NUMBERS_PER_GROUP} AND head BETWEEN ${groups[0]?.rn} AND ${groups.at(-1)?.rn} ORDER BY rn`,
  );
  const byHead = groupBy(members, ({ head }) => head);
  return groups.map((group) => ({
    count: group.size,
    rowNumbers: (byHead.get(group.rn) ?? []).map(({ rn }) => rn),
    values: toRow(group, columns),
  }));
}

/** A conflict is one id on rows that differ in `columns`. */
export async function idReport(
  table: Table,
  id: TableColumn,
  columns: TableColumn[],
  paging: Paging,
): Promise<IdReport> {
  const { session } = table;
  const carried = [id, ...columns.filter(({ field }) => field !== id.field)];
  const fields = fieldsOf(carried).join(", ");
  const repeatedIds = await session.cache(
    `SELECT ${id.field} AS v, count(*) AS versions, sum(n) AS n
     FROM (SELECT ${fields}, count(*) AS n FROM ${await duplicateCandidates(table, [id], carried)} WHERE ${id.field} IS NOT NULL GROUP BY ${fields})
     GROUP BY ${id.field} HAVING sum(n) > 1`,
  );
  const [count = 0] = await queryAggregates(session, table.from, [`count(${id.field})`]);
  const [surplus = 0, conflictCount = 0] = await queryAggregates(session, repeatedIds, [
    "coalesce(sum(n - 1), 0)",
    "count(CASE WHEN versions > 1 THEN 1 END)",
  ]);
  const [conflicts = []] = await session.queryColumns(
    `SELECT v FROM ${repeatedIds} WHERE versions > 1 ORDER BY v ${limitOffset(paging)}`,
  );
  return {
    count,
    distinct: count - surplus,
    conflictCount,
    conflicts: conflicts.map((value) => toCell(value, id)),
  };
}

export async function duplicatesReport(
  table: Table,
  query: DuplicatesQuery,
): Promise<DuplicatesReport> {
  const columns = comparedColumns(table, query);
  const id = query.idColumn === undefined ? undefined : findColumn(table, query.idColumn);
  const repeats = await table.session.cache(await duplicateRowsQuery(table, columns));
  const [repeated = 0, groupCount = 0] = await queryAggregates(table.session, repeats, [
    "count(*)",
    "count(CASE WHEN place = 1 THEN 1 END)",
  ]);
  const duplicateRows = repeated - groupCount;
  // Comparing by the id alone still leaves the whole row to say whether two of its rows differ.
  const content = columns.some((column) => column !== id) ? columns : table.columns;
  return {
    rowCount: table.rowCount,
    distinctRows: table.rowCount - duplicateRows,
    duplicateRows,
    groupCount,
    groups: await groupPage(table, repeats, columns, query, groupCount),
    ...(id && { id: await idReport(table, id, content, query) }),
  };
}
