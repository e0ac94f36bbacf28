import { Dataset } from "../schemas/dataset.ts";
import { Registration } from "../schemas/spark.ts";
import { registerDataset } from "../src/ingest/register-dataset.ts";
import type { App } from "./support/server/types.ts";
import { runWork } from "./support/work/run-work.ts";

export async function sparkRoutes(app: App): Promise<void> {
  app.post(
    "/v1/datasets/register",
    {
      schema: {
        operationId: "registerDataset",
        summary: "Register data where it lies, as a dataset on Spark",
        description:
          "The data is never copied, changed or deleted. The cluster writes what is cleaned from it under " +
          "TABLEWASH_SPARK_OUTPUT, and each dataset's `location` says where its rows are.",
        tags: ["datasets"],
        deferrable: true,
        body: Registration,
        response: { 201: Dataset },
      },
    },
    ({ body }, reply) => runWork(reply.code(201), (workspace) => registerDataset(workspace, body)),
  );
}
