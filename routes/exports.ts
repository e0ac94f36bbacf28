import { IdParams } from "../schemas/base/common.ts";
import { Where } from "../schemas/base/where.ts";
import { ExportOptions } from "../schemas/files.ts";
import { EXPORT_CONTENT_TYPES, exportTable } from "../src/export/export-table.ts";
import { narrowTable } from "../src/expression/narrow.ts";
import { sendDownload } from "./support/response/downloads.ts";
import type { App } from "./support/server/types.ts";
import { runWork } from "./support/work/run-work.ts";

export async function exportRoutes(app: App): Promise<void> {
  app.get(
    "/v1/datasets/:id/export",
    {
      schema: {
        operationId: "exportDataset",
        summary: "Download a dataset",
        description:
          "The header `X-Escaped-Cells` counts the cells that were kept from becoming formulas.",
        tags: ["datasets"],
        params: IdParams,
        querystring: ExportOptions.safeExtend({ where: Where }),
        files: EXPORT_CONTENT_TYPES,
      },
    },
    ({ params, query }, reply) =>
      runWork(reply, async (workspace) => {
        const { dataset } = await workspace.record(params.id);
        return sendDownload(
          reply,
          await exportTable(
            workspace,
            await narrowTable(await workspace.open(params.id), query.where, workspace.limits),
            dataset.name,
            query,
          ),
        );
      }),
  );
}
