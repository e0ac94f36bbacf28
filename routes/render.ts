import { IdParams } from "../schemas/base/common.ts";
import { ChartParams, ChartQuery, VegaLiteChart } from "../schemas/charts.ts";
import { chartOf } from "../src/render/charts/chart.ts";
import { draw } from "../src/render/charts/draw.ts";
import { REPORT_POLICY } from "../src/render/report/page.ts";
import { datasetReport } from "../src/render/report/report.ts";
import type { App } from "./support/server/types.ts";
import { runWork } from "./support/work/run-work.ts";

const tags = ["pictures"];
const PICTURE_TYPES = { svg: "image/svg+xml", png: "image/png" };

export async function renderRoutes(app: App): Promise<void> {
  app.get(
    "/v1/datasets/:id/charts/:kind",
    {
      schema: {
        operationId: "getChart",
        summary: "Draw a chart",
        description:
          "The engine aggregates, so a chart's size does not grow with the rows. `histogram`, `bar`, `line` and `pie` need `x`; `box` needs `y`; `scatter` needs both; `correlation` and `missing` need neither.",
        tags,
        params: ChartParams,
        querystring: ChartQuery,
        files: Object.values(PICTURE_TYPES),
        response: { 200: VegaLiteChart },
      },
    },
    ({ params, query }, reply) =>
      runWork(reply, async (workspace) => {
        const chart = await chartOf(
          await workspace.open(params.id),
          params.kind,
          query,
          workspace.limits,
        );
        if (query.format === "vega-lite") return chart;
        const picture = await draw({ chart, format: query.format }, workspace.signal);
        reply
          .type(PICTURE_TYPES[query.format])
          .header("content-security-policy", "default-src 'none'");
        return picture as never;
      }),
  );

  app.get(
    "/v1/datasets/:id/report",
    {
      schema: {
        operationId: "getReport",
        summary: "Write the HTML report",
        description:
          "One file with no script, which opens with no network and prints. For a cleaned dataset it adds the recipe, the audit, and before beside after.",
        tags,
        params: IdParams,
        files: ["text/html"],
      },
    },
    ({ params }, reply) =>
      runWork(reply, async (workspace) => {
        const page = await datasetReport(workspace, params.id);
        reply.type("text/html; charset=utf-8").header("content-security-policy", REPORT_POLICY);
        return page;
      }),
  );
}
