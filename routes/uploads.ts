import { Dataset, UploadQuery } from "../schemas/dataset.ts";
import { createDataset } from "../src/ingest/create-dataset.ts";
import { acceptUploads } from "./support/request/uploads.ts";
import type { App } from "./support/server/types.ts";
import { runUploadWork } from "./support/work/run-work.ts";

export async function uploadRoutes(app: App): Promise<void> {
  await acceptUploads(app);

  app.post(
    "/v1/datasets",
    {
      schema: {
        operationId: "uploadDataset",
        summary: "Upload a file as a dataset",
        description:
          "The format, encoding, dialect and types come from the content. Each option overrides detection.",
        tags: ["datasets"],
        upload: "file",
        deferrable: true,
        querystring: UploadQuery,
        response: { 201: Dataset },
      },
    },
    ({ query }, reply) =>
      runUploadWork(reply.code(201), (workspace, { upload }) =>
        createDataset(workspace, upload, query),
      ),
  );
}
