import type { FastifyReply, FastifyRequest } from "fastify";
import type { z } from "zod";
import { IdParams } from "../../../schemas/base/common.ts";
import type { Table } from "../../../src/engine/table.ts";
import { narrowTable } from "../../../src/expression/narrow.ts";
import type { Workspace } from "../../../src/store/workspace.ts";
import type { App } from "../server/types.ts";
import { runWork } from "./run-work.ts";

interface ReportRoute<Query extends z.ZodType, Answer extends z.ZodType> {
  operationId: string;
  summary: string;
  description?: string;
  /** Default: `reports`. */
  tag?: string;
  query: Query;
  answer: Answer;
  /** Keep the answer in the catalog. */
  cached?: boolean;
  compute(table: Table, query: z.output<Query>, workspace: Workspace): Promise<z.output<Answer>>;
}

/**
 * Adds `GET /v1/datasets/{id}/<name>`, which computes JSON from the dataset's rows. If the query
 * has `where`, `compute` gets only the rows that meet it.
 */
export function addReportRoute<Query extends z.ZodType, Answer extends z.ZodType>(
  app: App,
  name: string,
  {
    query: querystring,
    answer,
    compute,
    cached,
    tag = "reports",
    ...description
  }: ReportRoute<Query, Answer>,
): void {
  const schema = {
    ...description,
    tags: [tag],
    params: IdParams,
    querystring,
    response: { 200: answer },
  };
  app.get(
    `/v1/datasets/:id/${name}`,
    { schema: schema as object },
    (request: FastifyRequest, reply: FastifyReply) => {
      const { id } = request.params as z.infer<typeof IdParams>;
      const query = request.query as z.output<Query>;
      const { where } = request.query as { where?: string };
      return runWork(reply, async (workspace) => {
        const report = async (table: Table): Promise<unknown> =>
          compute(await narrowTable(table, where, workspace.limits), query, workspace);
        return cached
          ? workspace.cachedReport(id, { report: name, query }, report)
          : report(await workspace.open(id));
      });
    },
  );
}
