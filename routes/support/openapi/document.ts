import type { RouteOptions } from "fastify";
import { VERSION } from "../../../src/util/version.ts";
import { needsKey } from "../request/access.ts";
import { Components, type Json } from "./components.ts";
import { describeOperation } from "./operation.ts";

const API_KEY = {
  type: "http",
  scheme: "bearer",
  description: "One of TABLEWASH_API_KEYS, if the service sets any.",
};

/** Describes every route that has an operation id. */
export function openApiDocument(routes: RouteOptions[]): Json {
  const components = new Components();
  const paths: Record<string, Json> = {};
  for (const { method, url, schema } of routes) {
    if (!schema?.operationId || method === "HEAD") continue;
    const path = url.replace(/:(\w+)/g, "{$1}");
    const operation = {
      ...describeOperation(components, schema),
      security: needsKey(url) ? undefined : [],
    };
    paths[path] = { ...paths[path], [String(method).toLowerCase()]: operation };
  }
  return {
    openapi: "3.1.0",
    info: {
      title: "Tablewash",
      version: VERSION,
      description:
        "Profiles and cleans tables: exact, lossless and repeatable. A list in a query repeats its key.",
      license: { name: "MIT", identifier: "MIT" },
    },
    security: [{ apiKey: [] }, {}],
    paths,
    components: { securitySchemes: { apiKey: API_KEY }, schemas: components.sorted() },
  };
}
