import { NumberedRowPage, RowsQuery } from "../schemas/summaries.ts";
import { storedRowPage } from "../src/analysis/rows.ts";
import { compileCondition } from "../src/expression/compile.ts";
import { addReportRoute } from "./support/report-route.ts";
import type { App } from "./support/types.ts";

export async function rowRoutes(app: App): Promise<void> {
  addReportRoute(app, "rows", {
    operationId: "getRows",
    summary: "Read rows",
    description: "Rows come in file order.",
    tag: "datasets",
    query: RowsQuery,
    answer: NumberedRowPage,
    compute: (table, { where, ...paging }) =>
      storedRowPage(table, paging, where === undefined ? undefined : compileCondition(where, table)),
  });
}
