import { IdParams } from "../schemas/common.ts";
import { ExportOptions } from "../schemas/files.ts";
import { EXPORT_CONTENT_TYPES, exportTable } from "../src/export/export-table.ts";
import { download } from "./support/downloads.ts";
import type { App } from "./support/types.ts";
import { perform } from "./support/work.ts";

export async function exportRoutes(app: App): Promise<void> {
  app.get(
    "/v1/datasets/:id/export",
    {
      schema: {
        operationId: "exportDataset",
        summary: "Download a dataset",
        description: "The header `X-Escaped-Cells` counts the cells that were kept from becoming formulas.",
        tags: ["datasets"],
        params: IdParams,
        querystring: ExportOptions,
        files: EXPORT_CONTENT_TYPES,
      },
    },
    ({ params, query }, reply) =>
      perform(reply, async (workspace) => {
        const { dataset } = await workspace.record(params.id);
        return download(reply, await exportTable(workspace, await workspace.open(params.id), dataset.name, query));
      }),
  );
}
