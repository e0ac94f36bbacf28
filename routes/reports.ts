import { IdParams } from "../schemas/base/common.ts";
import { Correlations, CorrelationsQuery } from "../schemas/correlations.ts";
import { Profile, ProfileQuery } from "../schemas/profile.ts";
import * as reports from "../schemas/reports.ts";
import { datasetProfile } from "../src/advice/profile.ts";
import { correlationsReport } from "../src/analysis/correlations.ts";
import { duplicatesReport } from "../src/analysis/duplicates.ts";
import { missingReport } from "../src/analysis/missing.ts";
import { outliersReport } from "../src/analysis/outliers.ts";
import { quantilesReport } from "../src/analysis/quantiles.ts";
import type { App } from "./support/server/types.ts";
import { addReportRoute } from "./support/work/report-route.ts";
import { runWork } from "./support/work/run-work.ts";

export async function reportRoutes(app: App): Promise<void> {
  app.get(
    "/v1/datasets/:id/profile",
    {
      schema: {
        operationId: "getProfile",
        summary: "Profile a dataset",
        description:
          "Counts, statistics, correlations and alerts over every row. A repeat comes from the catalog.",
        tags: ["reports"],
        deferrable: true,
        params: IdParams,
        querystring: ProfileQuery,
        response: { 200: Profile },
      },
    },
    ({ params, query }, reply) =>
      runWork(reply, (workspace) =>
        datasetProfile(workspace, params.id, query.columns, query.where),
      ),
  );

  addReportRoute(app, "duplicates", {
    operationId: "getDuplicates",
    summary: "Find repeated rows",
    description:
      "Exact repeats; with `ignore`, the same record under another id; with `idColumn`, one id on different records.",
    query: reports.DuplicatesQuery,
    answer: reports.DuplicatesReport,
    compute: duplicatesReport,
  });

  addReportRoute(app, "missing", {
    operationId: "getMissing",
    summary: "Count missing values by column and by row",
    query: reports.MissingQuery,
    answer: reports.MissingReport,
    compute: missingReport,
  });

  addReportRoute(app, "outliers", {
    operationId: "getOutliers",
    summary: "Find outliers",
    query: reports.OutliersQuery,
    answer: reports.OutliersReport,
    compute: outliersReport,
  });

  addReportRoute(app, "quantiles", {
    operationId: "getQuantiles",
    summary: "Compute exact quantiles",
    query: reports.QuantilesQuery,
    answer: reports.QuantilesReport,
    compute: quantilesReport,
  });

  addReportRoute(app, "correlations", {
    operationId: "getCorrelations",
    summary: "Correlate columns",
    query: CorrelationsQuery,
    answer: Correlations,
    cached: true,
    compute: correlationsReport,
  });
}
