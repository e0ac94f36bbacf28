import { existsSync } from "node:fs";
import { join } from "node:path";
import fastifyStatic from "@fastify/static";
import { UserError } from "../src/util/errors.ts";
import { PACKAGE_ROOT } from "../src/util/version.ts";
import type { App } from "./support/server/types.ts";

const FILES = join(PACKAGE_ROOT, "dist", "web");

const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // A chart is fetched with the API key, which <img> cannot send, and shown from memory.
  "img-src 'self' blob:",
  "connect-src 'self'",
  "frame-src 'self'",
  "frame-ancestors 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

/**
 * The frame that shows an HTML report allows its inline styles, and so allows no script and no
 * request.
 */
const REPORT_FRAME_POLICY = [
  "default-src 'none'",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "frame-ancestors 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

export async function workbenchRoutes(app: App): Promise<void> {
  if (!existsSync(join(FILES, "index.html"))) {
    app.get("/", async () => {
      const detail =
        "The workbench is not built. Run `npm run build` and restart. /docs lists the API's routes.";
      throw new UserError("notFound", "workbench_not_built", detail);
    });
    return;
  }
  app.addHook("onSend", async (request, reply) => {
    reply.headers({
      "content-security-policy":
        request.routeOptions.url === "/workbench/report-frame.html"
          ? REPORT_FRAME_POLICY
          : PAGE_POLICY,
      "x-content-type-options": "nosniff",
      "referrer-policy": "same-origin",
    });
  });
  await app.register(fastifyStatic, {
    root: FILES,
    prefix: "/workbench/",
    wildcard: false,
    index: false,
  });
  app.get("/", (_request, reply) => reply.sendFile("index.html"));
}
