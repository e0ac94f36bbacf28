import { AggregateRequest } from "../schemas/base/aggregates.ts";
import { IdParams, Paging, RowPage } from "../schemas/base/common.ts";
import * as summaries from "../schemas/summaries.ts";
import { aggregateReport } from "../src/analysis/aggregate/report.ts";
import { frequenciesReport } from "../src/analysis/frequencies.ts";
import { histogramReport } from "../src/analysis/histogram.ts";
import type { App } from "./support/server/types.ts";
import { addReportRoute } from "./support/work/report-route.ts";
import { runWork } from "./support/work/run-work.ts";

export async function summaryRoutes(app: App): Promise<void> {
  addReportRoute(app, "frequencies", {
    operationId: "getFrequencies",
    summary: "Count a column's values",
    query: summaries.FrequenciesQuery,
    answer: summaries.FrequenciesReport,
    compute: frequenciesReport,
  });

  addReportRoute(app, "histogram", {
    operationId: "getHistogram",
    summary: "Count a column's values in bins",
    query: summaries.HistogramQuery,
    answer: summaries.HistogramReport,
    compute: (table, query, { limits }) => histogramReport(table, query, limits.bins),
  });

  app.post(
    "/v1/datasets/:id/aggregate",
    {
      schema: {
        operationId: "aggregateDataset",
        summary: "Compute figures by group",
        tags: ["reports"],
        params: IdParams,
        querystring: Paging,
        body: AggregateRequest,
        response: { 200: RowPage },
      },
    },
    ({ params, query, body }, reply) =>
      runWork(reply, (workspace) =>
        workspace.cachedReport(params.id, { report: "aggregate", query, body }, (table) =>
          aggregateReport(table, body, query),
        ),
      ),
  );
}
