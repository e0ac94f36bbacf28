import {
  DependenciesQuery,
  DependenciesReport,
  SimilarQuery,
  SimilarReport,
} from "../schemas/matching.ts";
import { similarReport } from "../src/matching/similar.ts";
import { dependenciesReport } from "../src/repair/dependencies.ts";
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

  addReportRoute(app, "dependencies", {
    operationId: "getDependencies",
    summary: "Find columns that settle others",
    description: "As a postcode does its city. Give the true ones to the `repair` step.",
    tag,
    query: DependenciesQuery,
    answer: DependenciesReport,
    cached: true,
    compute: dependenciesReport,
  });
}
