import type { FastifySchema, RouteOptions } from "fastify";
import type { z } from "zod";
import { Problem } from "../../schemas/problem.ts";
import { Recipe } from "../../schemas/recipe.ts";
import { VERSION } from "../../src/version.ts";
import { Components, type Json } from "./openapi-components.ts";

const FILE = { type: "string", format: "binary" };

function parameters(components: Components, schema: unknown, place: "path" | "query"): Json[] {
  if (!schema) return [];
  const { properties = {}, required = [] } = components.convert(schema as z.ZodType) as {
    properties?: Record<string, Json>;
    required?: string[];
  };
  return Object.entries(properties).map(([name, { description, ...rest }]) => ({
    name,
    in: place,
    required: required.includes(name),
    description,
    schema: rest,
  }));
}

function requestBody(components: Components, { body, upload }: FastifySchema): Json | undefined {
  if (body)
    return { required: true, content: { "application/json": { schema: components.convert(body as z.ZodType) } } };
  if (!upload) return undefined;
  const properties = { file: FILE, ...(upload === "fileAndRecipe" && { recipe: components.convert(Recipe) }) };
  return {
    required: true,
    description: "The file, as the multipart field `file` or as the raw body under any content type.",
    content: { "multipart/form-data": { schema: { type: "object", properties, required: ["file"] } } },
  };
}

function responses(components: Components, { response = {}, files = [] }: FastifySchema): Json {
  const answers: Record<string, { description: string; content?: Json }> = {};
  for (const [status, schema] of Object.entries(response as Record<string, z.ZodType>)) {
    const content = status === "204" ? undefined : { "application/json": { schema: components.convert(schema) } };
    answers[status] = { description: schema.description ?? "Done.", content };
  }
  if (files.length > 0) {
    const content = Object.fromEntries(files.map((type) => [type, { schema: FILE }]));
    answers[200] = { description: "The file.", ...answers[200], content: { ...answers[200]?.content, ...content } };
  }
  const problem = { "application/problem+json": { schema: components.convert(Problem) } };
  return { ...answers, default: { description: "An error, with its cause and the mend.", content: problem } };
}

/** Describes every route that has an operation id. */
export function openApiDocument(routes: RouteOptions[]): Json {
  const components = new Components();
  const paths: Record<string, Json> = {};
  for (const { method, url, schema } of routes) {
    if (!schema?.operationId || method === "HEAD") continue;
    const path = url.replace(/:(\w+)/g, "{$1}");
    const { operationId, summary, description, tags } = schema;
    paths[path] = {
      ...paths[path],
      [String(method).toLowerCase()]: {
        operationId,
        summary,
        description,
        tags,
        parameters: [
          ...parameters(components, schema.params, "path"),
          ...parameters(components, schema.querystring, "query"),
        ],
        requestBody: requestBody(components, schema),
        responses: responses(components, schema),
      },
    };
  }
  return {
    openapi: "3.1.0",
    info: {
      title: "Tablewash",
      version: VERSION,
      description: "Profiles and cleans tables: exact, lossless and repeatable. A list in a query repeats its key.",
      license: { name: "MIT", identifier: "MIT" },
    },
    paths,
    components: { schemas: components.sorted() },
  };
}
