import { IdParams } from "../schemas/common.ts";
import { CleanQuery, CleanResult, DryRunResult, Recipe } from "../schemas/recipe.ts";
import { cleanDataset, dryRun } from "../src/recipe/clean.ts";
import type { App } from "./support/types.ts";
import { perform } from "./support/work.ts";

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
        ? perform(reply, (workspace) => dryRun(workspace, params.id, body, query))
        : perform(reply.code(201), (workspace) => cleanDataset(workspace, params.id, body, query.name)),
  );
}
