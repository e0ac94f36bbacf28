import type { Paging } from "../../schemas/base/common.ts";
import type { NumberedRowPage, RowsQuery } from "../../schemas/summaries.ts";
import { pageLength, queryPage } from "../engine/pages.ts";
import { fieldsOf, findColumn, queryAggregates, type Table, toRow } from "../engine/table.ts";
import { limitOffset } from "../sql/builders/expressions.ts";

type Page = Omit<NumberedRowPage, "total">;

async function fetchPage(table: Table, clauses: string, paging: Paging): Promise<Page> {
  const results = await queryPage<{ rn: number }>(
    table.session,
    `SELECT rn, ${fieldsOf(table.columns).join(", ")} FROM ${table.from} ${clauses}`,
    { columns: table.columns, others: ["rn"], length: pageLength(paging, table.rowCount) },
  );
  return {
    rows: results.map((result) => toRow(result, table.columns)),
    rowNumbers: results.map(({ rn }) => rn),
  };
}

/** Sorts the key alone, so that a page deep in a wide table does not hold every row before it. */
async function sortedPage(table: Table, name: string, query: RowsQuery): Promise<Page> {
  const direction = query.descending ? "DESC" : "ASC";
  const order = `ORDER BY ${findColumn(table, name).field} ${direction} NULLS LAST, rn`;
  const [rowNumbers = []] = await table.session.queryColumns(
    `SELECT rn FROM ${table.from} ${order} ${limitOffset(query)}`,
  );
  if (rowNumbers.length === 0) return { rows: [], rowNumbers: [] };
  return fetchPage(
    table,
    `WHERE rn IN (${rowNumbers.join(", ")}) ${order} LIMIT ${query.limit}`,
    query,
  );
}

async function pageOf(table: Table, query: RowsQuery): Promise<Page> {
  if (query.sort !== undefined) return sortedPage(table, query.sort, query);
  if (query.descending) return fetchPage(table, `ORDER BY rn DESC ${limitOffset(query)}`, query);
  if (table.isFiltered) return fetchPage(table, `ORDER BY rn ${limitOffset(query)}`, query);
  // The row numbers say where the page lies, without a sort.
  const { offset, limit } = query;
  const from = (await table.session.narrow?.(table.from, query)) ?? table.from;
  const range = `rn > ${offset} AND rn <= ${offset + limit}`;
  return fetchPage({ ...table, from }, `WHERE ${range} ORDER BY rn LIMIT ${limit}`, query);
}

async function onlyRows(table: Table, rowNumbers: number[]): Promise<Table> {
  const from = `(SELECT * FROM ${table.from} WHERE rn IN (${rowNumbers.join(", ")}))`;
  const [rowCount = 0] = await queryAggregates(table.session, from, ["count(*)"]);
  return { ...table, from, rowCount, isFiltered: true };
}

/** A page of a stored dataset, which `narrowTable` may have narrowed. */
export async function storedRowPage(table: Table, query: RowsQuery): Promise<NumberedRowPage> {
  const chosen = query.rowNumbers ? await onlyRows(table, query.rowNumbers) : table;
  return { ...(await pageOf(chosen, query)), total: chosen.rowCount };
}
