import type { FrequenciesQuery, FrequenciesReport } from "../../schemas/summaries.ts";
import { pageLength, queryPage } from "../engine/pages.ts";
import { findColumn, type Table, toCell } from "../engine/table.ts";
import { limitOffset } from "../sql/builders/expressions.ts";
import { itemAt } from "../util/collections.ts";
import { frequencyTables } from "./distribution/frequency-table.ts";

export async function frequenciesReport(
  table: Table,
  query: FrequenciesQuery,
): Promise<FrequenciesReport> {
  const column = findColumn(table, query.column);
  const { relation, count, distinct } = itemAt(await frequencyTables(table, [column]), 0);
  const rows = await queryPage(
    table.session,
    `SELECT v, n FROM ${relation} ORDER BY n DESC, v ${limitOffset(query)}`,
    {
      columns: [{ ...column, name: "value", field: "v" }],
      others: ["n"],
      length: pageLength(query, distinct),
    },
  );
  return {
    values: rows.map(({ v, n }) => ({ value: toCell(v, column), count: Number(n) })),
    total: distinct,
    missing: table.rowCount - count,
  };
}
