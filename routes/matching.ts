import { SimilarQuery, SimilarReport } from "../schemas/matching.ts";
import { similarReport } from "../src/matching/similar.ts";
import type { App } from "./support/server/types.ts";
import { addReportRoute } from "./support/work/report-route.ts";

const tag = "advice";

export async function matchingRoutes(app: App): Promise<void> {
  addReportRoute(app, "similar", {
    operationId: "getSimilar",
    summary: "Find rows that are probably one thing",
    description: "These are the clusters that the `matchRecords` step would make.",
    tag,
    query: SimilarQuery,
    answer: SimilarReport,
    cached: true,
    compute: similarReport,
  });
}
