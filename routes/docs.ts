import swagger, { type StaticDocumentSpec } from "@fastify/swagger";
import swaggerUi from "@fastify/swagger-ui";
import type { RouteOptions } from "fastify";
import { openApiDocument } from "./support/openapi.ts";
import type { App } from "./support/types.ts";

/** Serves /openapi.json and /docs. Call it on the root app before any route is added, so that it sees them all. */
export async function documentRoutes(app: App): Promise<void> {
  const routes: RouteOptions[] = [];
  const document = {} as StaticDocumentSpec["document"];
  app.addHook("onRoute", (route) => void routes.push(route));
  app.addHook("onReady", async () => void Object.assign(document, openApiDocument(routes)));
  await app.register(swagger, { mode: "static", specification: { document } });
  await app.register(swaggerUi, {
    routePrefix: "/docs",
    staticCSP: true,
    validatorUrl: false,
    theme: { title: "Tablewash API" },
  });
  app.get("/openapi.json", async () => document);
}
