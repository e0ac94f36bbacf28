import { IdParams, Paging, RowPage } from "../schemas/common.ts";
import * as summaries from "../schemas/summaries.ts";
import { aggregateReport } from "../src/analysis/aggregate/report.ts";
import { frequenciesReport } from "../src/analysis/frequencies.ts";
import { histogramReport } from "../src/analysis/histogram.ts";
import { addReportRoute } from "./support/report-route.ts";
import type { App } from "./support/types.ts";
import { perform } from "./support/work.ts";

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
        body: summaries.AggregateRequest,
        response: { 200: RowPage },
      },
    },
    ({ params, query, body }, reply) =>
      perform(reply, (workspace) =>
        workspace.cachedReport(params.id, { report: "aggregate", query, body }, (table) =>
          aggregateReport(table, body, query),
        ),
      ),
  );
}
