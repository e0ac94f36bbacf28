import { NumberedRowPage, RowsQuery } from "../schemas/summaries.ts";
import { storedRowPage } from "../src/analysis/rows.ts";
import type { App } from "./support/server/types.ts";
import { addReportRoute } from "./support/work/report-route.ts";

export async function rowRoutes(app: App): Promise<void> {
  addReportRoute(app, "rows", {
    operationId: "getRows",
    summary: "Read rows",
    description: "Rows come in file order, unless `sort` names a column.",
    tag: "datasets",
    query: RowsQuery,
    answer: NumberedRowPage,
    compute: storedRowPage,
  });
}
