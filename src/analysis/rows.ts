import type { Paging, RowPage } from "../../schemas/common.ts";
import { fieldsOf, type Table, toRow } from "../engine/table.ts";
import { page } from "../sql/expressions.ts";

/** A page of any table, whatever gaps its `rn` has. */
export async function rowPage(table: Table, paging: Paging): Promise<RowPage> {
  const results = await table.session.query(
    `SELECT ${fieldsOf(table.columns).join(", ")} FROM ${table.from} ORDER BY rn ${page(paging)}`,
  );
  return { rows: results.map((result) => toRow(result, table.columns)), total: table.rowCount };
}

/** A page of a stored dataset, whose row numbers say where the page lies without a sort. */
export function storedRowPage(table: Table, { offset, limit }: Paging): Promise<RowPage> {
  const from = `(SELECT * FROM ${table.from} WHERE rn > ${offset} AND rn <= ${offset + limit})`;
  return rowPage({ ...table, from }, { offset: 0, limit });
}
