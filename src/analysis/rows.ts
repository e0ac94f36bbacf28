import type { Paging, Scalar } from "../../schemas/base/common.ts";
import type { NumberedRowPage } from "../../schemas/summaries.ts";
import { fieldsOf, queryAggregates, type Table, toRow } from "../engine/table.ts";
import { limitOffset } from "../sql/builders/expressions.ts";

async function fetchPage(
  table: Table,
  where: string,
  paging: Paging,
): Promise<Omit<NumberedRowPage, "total">> {
  const results = await table.session.query<Record<string, Scalar> & { rn: number }>(
    `SELECT rn, ${fieldsOf(table.columns).join(", ")} FROM ${table.from} WHERE ${where} ORDER BY rn ${limitOffset(paging)}`,
  );
  return {
    rows: results.map((result) => toRow(result, table.columns)),
    rowNumbers: results.map(({ rn }) => rn),
  };
}

/** A page of any table, whatever gaps its `rn` has. */
export async function rowPage(
  table: Table,
  paging: Paging,
): Promise<Omit<NumberedRowPage, "rowNumbers">> {
  return { rows: (await fetchPage(table, "TRUE", paging)).rows, total: table.rowCount };
}

/** A page of a stored dataset, or of its rows that meet a condition. */
export async function storedRowPage(
  table: Table,
  paging: Paging,
  condition?: string,
): Promise<NumberedRowPage> {
  if (condition) {
    const [total = 0] = await queryAggregates(table.session, `${table.from} WHERE ${condition}`, [
      "count(*)",
    ]);
    return { ...(await fetchPage(table, condition, paging)), total };
  }
  // The row numbers say where the page lies, without a sort.
  const { offset, limit } = paging;
  const from = (await table.session.narrow?.(table.from, paging)) ?? table.from;
  return {
    ...(await fetchPage({ ...table, from }, `rn > ${offset} AND rn <= ${offset + limit}`, {
      offset: 0,
      limit,
    })),
    total: table.rowCount,
  };
}
