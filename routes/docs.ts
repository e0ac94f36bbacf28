import swagger from "@fastify/swagger";
import swaggerUi from "@fastify/swagger-ui";
import type { RouteOptions } from "fastify";
import { openApiDocument } from "./support/openapi/document.ts";
import type { App } from "./support/server/types.ts";

/** Swagger UI needs inline styles. */
const DOCS_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; " +
  "connect-src 'self'; frame-ancestors 'none'; base-uri 'none'";

/**
 * Serves /openapi.json and /docs. Call it on the root app before any route is added, so that it
 * sees them all.
 */
export async function documentRoutes(app: App): Promise<void> {
  const routes: RouteOptions[] = [];
  app.addHook("onRoute", (route) => void routes.push(route));
  // The plugin cannot read zod, so it only keeps the document, which is built when it is first
  // asked for.
  await app.register(swagger, {
    openapi: {},
    transform: ({ url }) => ({ url, schema: { hide: true } }),
    transformObject: () => openApiDocument(routes),
  });
  await app.register(swaggerUi, {
    routePrefix: "/docs",
    staticCSP: DOCS_POLICY,
    validatorUrl: false,
    theme: { title: "Tablewash API" },
  });
  app.get("/openapi.json", async () => app.swagger());
}
