import type { FastifyReply } from "fastify";
import { OneCallCleanQuery, ReadOptions, type Warning } from "../schemas/files.ts";
import { FileProfile } from "../schemas/profile.ts";
import type { AuditEntry } from "../schemas/recipe.ts";
import { profileOf } from "../src/advice/profile.ts";
import { cleanSafely } from "../src/advice/suggestions/suggest.ts";
import { EXPORT_CONTENT_TYPES, exportTable } from "../src/export/export-table.ts";
import { oneCallExportOptions } from "../src/export/one-call-options.ts";
import { uploadName } from "../src/ingest/create-dataset.ts";
import { readTable } from "../src/ingest/read-table.ts";
import { runRecipe } from "../src/recipe/clean.ts";
import { REPORT_POLICY } from "../src/render/report/page.ts";
import { tableReport } from "../src/render/report/report.ts";
import { chooseMediaType } from "./support/request/headers.ts";
import { acceptUploads } from "./support/request/uploads.ts";
import { sendDownload } from "./support/response/downloads.ts";
import type { App } from "./support/server/types.ts";
import { runUploadWork } from "./support/work/run-work.ts";

const tags = ["oneCall"];
/** Proxies commonly allow 4 kB of headers in all. */
const HEADER_BUDGET = 1500;

/** As many of the items as fit a header, in ASCII JSON. */
function jsonHeader(items: object[]): string {
  const ascii = JSON.stringify(items).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return ascii.length <= HEADER_BUDGET
    ? ascii
    : jsonHeader(items.slice(0, Math.floor(items.length * 0.9)));
}

/** The body is the file, so headers say what was done to it. */
function describeCleaning(reply: FastifyReply, audit: AuditEntry[], warnings: Warning[]): void {
  reply.header("x-step-count", audit.length);
  reply.header(
    "x-audit",
    jsonHeader(
      audit.map(({ op, rowsDropped, cellsChanged }) => ({ op, rowsDropped, cellsChanged })),
    ),
  );
  if (warnings.length > 0)
    reply.header("x-warnings", jsonHeader(warnings.map(({ code, column }) => ({ code, column }))));
}

export async function oneCallRoutes(app: App): Promise<void> {
  await acceptUploads(app);

  app.post(
    "/v1/profile",
    {
      schema: {
        operationId: "profileFile",
        summary: "Profile a file, keeping nothing",
        description: "With `Accept: text/html` the answer is the HTML report.",
        tags,
        upload: "file",
        deferrable: true,
        files: ["text/html"],
        querystring: ReadOptions,
        response: { 200: FileProfile },
      },
    },
    ({ query }, reply) => {
      const type = chooseMediaType(reply, ["application/json", "text/html"]);
      return runUploadWork(reply, async (workspace, { upload }) => {
        const { table, source, warnings } = await readTable(workspace, upload, query);
        if (type === "application/json") {
          const profile = await profileOf(table, (done, total) => workspace.phase(done, total));
          return { ...profile, source, warnings };
        }
        const html = await tableReport(table, uploadName(upload, query), { source, warnings });
        reply.type("text/html; charset=utf-8").header("content-security-policy", REPORT_POLICY);
        return html as never;
      });
    },
  );

  app.post(
    "/v1/clean",
    {
      schema: {
        operationId: "cleanFile",
        summary: "Clean a file, keeping nothing",
        description:
          "Without a `recipe` field it applies the conservative suggestions. The headers `X-Audit` and `X-Warnings` say, in JSON, what each step did and what the reading noticed.",
        tags,
        upload: "fileAndRecipe",
        files: EXPORT_CONTENT_TYPES,
        querystring: OneCallCleanQuery,
      },
    },
    ({ query }, reply) =>
      runUploadWork(reply, async (workspace, { upload, recipe }) => {
        const { table, source, warnings } = await readTable(workspace, upload, query);
        const cleaned = await (recipe
          ? runRecipe(workspace, table, recipe)
          : cleanSafely(workspace, table));
        const name = uploadName(upload, query);
        const file = await exportTable(
          workspace,
          cleaned.table,
          name,
          oneCallExportOptions(query, source),
        );
        describeCleaning(reply, cleaned.audit, warnings);
        return sendDownload(reply, file);
      }),
  );
}
