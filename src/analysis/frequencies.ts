import type { FrequenciesQuery, FrequenciesReport } from "../../schemas/summaries.ts";
import { itemAt } from "../collections.ts";
import { findColumn, type Table, toCell } from "../engine/table.ts";
import { page } from "../sql/expressions.ts";
import { frequencyTables } from "./frequency-table.ts";

export async function frequenciesReport(table: Table, query: FrequenciesQuery): Promise<FrequenciesReport> {
  const column = findColumn(table, query.column);
  const { relation, count, distinct } = itemAt(await frequencyTables(table, [column]), 0);
  const rows = await table.session.query(`SELECT v, n FROM ${relation} ORDER BY n DESC, v ${page(query)}`);
  return {
    values: rows.map(({ v, n }) => ({ value: toCell(v, column), count: Number(n) })),
    total: distinct,
    missing: table.rowCount - count,
  };
}
