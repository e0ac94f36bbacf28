import { IdParams, Paging } from "../schemas/base/common.ts";
import {
  ChangePage,
  ChangesQuery,
  CleanQuery,
  CleanResult,
  DryRunResult,
  Lineage,
  Recipe,
} from "../schemas/recipe.ts";
import { cleanDataset } from "../src/recipe/clean.ts";
import { dryRun } from "../src/recipe/dry-run.ts";
import { changesOf, lineageOf } from "../src/recipe/history.ts";
import type { App } from "./support/server/types.ts";
import { runWork } from "./support/work/run-work.ts";

export async function recipeRoutes(app: App): Promise<void> {
  app.post(
    "/v1/datasets/:id/clean",
    {
      schema: {
        operationId: "cleanDataset",
        summary: "Run a recipe",
        description: "Makes a new dataset (201), or with `dryRun` shows what it would hold (200).",
        tags: ["recipes"],
        deferrable: true,
        params: IdParams,
        querystring: CleanQuery,
        body: Recipe,
        response: { 200: DryRunResult, 201: CleanResult },
      },
    },
    ({ params, query, body }, reply) =>
      query.dryRun
        ? runWork(reply, (workspace) => dryRun(workspace, params.id, body, query))
        : runWork(reply.code(201), (workspace) => cleanDataset(workspace, params.id, body, query)),
  );

  app.get(
    "/v1/datasets/:id/lineage",
    {
      schema: {
        operationId: "getLineage",
        summary: "List a dataset's parents and their recipes",
        description: "The line stays whole when a parent is deleted.",
        tags: ["recipes"],
        params: IdParams,
        querystring: Paging,
        response: { 200: Lineage },
      },
    },
    ({ params, query }, reply) =>
      runWork(reply, (workspace) => lineageOf(workspace, params.id, query)),
  );

  app.get(
    "/v1/datasets/:id/changes",
    {
      schema: {
        operationId: "getChanges",
        summary: "List every cell that a recipe changed and every row it dropped",
        description:
          "Computed when asked, from the parent and any joined or appended datasets, which must still exist.",
        tags: ["recipes"],
        params: IdParams,
        querystring: ChangesQuery,
        response: { 200: ChangePage },
      },
    },
    ({ params, query }, reply) =>
      runWork(reply, (workspace) => changesOf(workspace, params.id, query)),
  );
}
