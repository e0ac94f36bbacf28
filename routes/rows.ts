import { IdParams, Paging, RowPage } from "../schemas/common.ts";
import { storedRowPage } from "../src/analysis/rows.ts";
import type { App } from "./support/types.ts";
import { perform } from "./support/work.ts";

export async function rowRoutes(app: App): Promise<void> {
  app.get(
    "/v1/datasets/:id/rows",
    {
      schema: {
        operationId: "getRows",
        summary: "Read rows",
        description: "Rows come in file order.",
        tags: ["datasets"],
        params: IdParams,
        querystring: Paging,
        response: { 200: RowPage },
      },
    },
    ({ params, query }, reply) =>
      perform(reply, async (workspace) => storedRowPage(await workspace.open(params.id), query)),
  );
}
