import { z } from "zod";
import { IdParams, Paging } from "../schemas/base/common.ts";
import { Dataset, DatasetPage } from "../schemas/dataset.ts";
import type { App } from "./support/server/types.ts";
import { runWork } from "./support/work/run-work.ts";

const tags = ["datasets"];

export async function datasetRoutes(app: App): Promise<void> {
  app.get(
    "/v1/datasets",
    {
      schema: {
        operationId: "listDatasets",
        summary: "List datasets",
        tags,
        querystring: Paging,
        response: { 200: DatasetPage },
      },
    },
    ({ query }, reply) =>
      runWork(reply, async ({ store, owner }) => store.catalog.list(owner, query)),
  );

  app.get(
    "/v1/datasets/:id",
    {
      schema: {
        operationId: "getDataset",
        summary: "Get a dataset",
        tags,
        params: IdParams,
        response: { 200: Dataset },
      },
    },
    ({ params }, reply) =>
      runWork(reply, async ({ store, owner }) => store.catalog.get(owner, params.id).dataset),
  );

  app.delete(
    "/v1/datasets/:id",
    {
      schema: {
        operationId: "deleteDataset",
        summary: "Delete a dataset",
        description: "Datasets that were cleaned from it stay whole, but for temporary ones.",
        tags,
        params: IdParams,
        response: { 204: z.undefined().describe("The dataset is gone.") },
      },
    },
    async ({ params }, reply) => {
      await runWork(reply, async ({ store, owner }) => {
        await store.remove(store.catalog.get(owner, params.id));
        // No list shows these, so their owner could not find them to delete.
        for (const entry of store.catalog.entries)
          if (entry.dataset.temporary && entry.dataset.parentId === params.id)
            await store.remove(entry);
      });
      return reply.code(204).send(undefined);
    },
  );
}
