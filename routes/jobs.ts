import { IdParams, Paging } from "../schemas/base/common.ts";
import { Job, JobPage } from "../schemas/jobs.ts";
import type { App } from "./support/server/types.ts";

const tags = ["jobs"];

export async function jobRoutes(app: App): Promise<void> {
  app.get(
    "/v1/jobs",
    {
      schema: {
        operationId: "listJobs",
        summary: "List jobs",
        tags,
        querystring: Paging,
        response: { 200: JobPage },
      },
    },
    async ({ owner, query }) => app.jobs.list(owner, query),
  );

  app.get(
    "/v1/jobs/:id",
    {
      schema: {
        operationId: "getJob",
        summary: "Get a job",
        tags,
        params: IdParams,
        response: { 200: Job },
      },
    },
    ({ owner, params }) => app.jobs.get(owner, params.id),
  );

  app.delete(
    "/v1/jobs/:id",
    {
      schema: {
        operationId: "cancelJob",
        summary: "Cancel a job",
        description:
          "Answers once the job has stopped and its files are freed. A job that has ended stays as it is.",
        tags,
        params: IdParams,
        response: { 200: Job },
      },
    },
    ({ owner, params }) => app.jobs.cancel(owner, params.id),
  );
}
