import type { FastifySchema } from "fastify";
import { z } from "zod";
import { IdempotencyKey, Job, Prefer } from "../../../schemas/jobs.ts";
import { Problem } from "../../../schemas/problem.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Components, Json } from "./components.ts";

type Answers = Record<string, z.ZodType>;

const FILE = { type: "string", format: "binary" };

/** Text, since generators do not agree on how to send an object in a form. */
const RECIPE_FIELD = {
  type: "string",
  description: "A `Recipe`, as JSON text.",
  examples: [JSON.stringify({ steps: [{ op: "dropDuplicates" }] } satisfies Recipe)],
};

function parameters(
  components: Components,
  schema: unknown,
  place: "path" | "query" | "header",
): Json[] {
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

function headers({ deferrable, takesIdempotencyKey, response = {} }: FastifySchema): z.ZodType {
  const takesKey = takesIdempotencyKey || 201 in (response as Answers);
  return z
    .object({
      ...(deferrable && { Prefer }),
      ...(takesKey && { "Idempotency-Key": IdempotencyKey }),
    })
    .partial();
}

function requestBody(components: Components, { body, upload }: FastifySchema): Json | undefined {
  if (body) {
    return {
      required: true,
      content: { "application/json": { schema: components.convert(body as z.ZodType) } },
    };
  }
  if (!upload) return undefined;
  const properties = { file: FILE, recipe: upload === "fileAndRecipe" ? RECIPE_FIELD : undefined };
  const form = {
    schema: { type: "object", properties, required: ["file"], additionalProperties: false },
  };
  return {
    required: true,
    description:
      "The file, as the multipart field `file` or as the raw body under any other content type.",
    content: { "multipart/form-data": form },
  };
}

/**
 * A Java method has one return type, so 200 and 201 share a schema, which requires what both have.
 */
function shareOneSchema({ operationId = "", response = {} }: FastifySchema): Answers {
  const { 200: shown, 201: made } = response as Answers;
  if (!(shown instanceof z.ZodObject && made instanceof z.ZodObject)) return response as Answers;
  const only = (one: z.ZodObject, other: z.ZodObject): string[] =>
    Object.keys(one.shape).filter((key) => !(key in other.shape));
  const fields = Object.entries<z.ZodType>({ ...made.shape, ...shown.shape }).map(
    ([key, field]) => [key, key in shown.shape && key in made.shape ? field : field.optional()],
  );
  const shared = z.object(Object.fromEntries(fields)).meta({
    id: `${operationId.charAt(0).toUpperCase()}${operationId.slice(1)}Result`,
    description:
      `With status 201 it has ${only(made, shown).join(", ")}. ${made.description} ` +
      `With status 200 it has ${only(shown, made).join(", ")}. ${shown.description}`,
  });
  return { 200: shared, 201: shared };
}

function schemaOfFile(mediaType: string): Json {
  if (/[/+]json\b/.test(mediaType)) return {};
  return mediaType.startsWith("text/") ? { type: "string" } : FILE;
}

function locationHeader(description: string): Json {
  return { Location: { description, schema: { type: "string" } } };
}

function responses(components: Components, schema: FastifySchema): Json {
  const { response, files = [], deferrable } = schema;
  const json = (type: z.ZodType): Json => ({
    "application/json": { schema: components.convert(type) },
  });
  const answers: Record<string, { description: string; headers?: Json; content?: Json }> = {};
  for (const [status, type] of Object.entries(shareOneSchema(schema))) {
    const description = (response as Answers)[status]?.description ?? "Done.";
    answers[status] = { description, content: status === "204" ? undefined : json(type) };
  }
  if (answers[201]) answers[201].headers = locationHeader("The new dataset's address.");
  if (files.length > 0) {
    // Generators decode an answer by its first type, and only bytes suit every format.
    const types =
      answers[200] || files.length === 1 ? files : ["application/octet-stream", ...files];
    const content = Object.fromEntries(types.map((type) => [type, { schema: schemaOfFile(type) }]));
    answers[200] = {
      description: "The file.",
      ...answers[200],
      content: { ...answers[200]?.content, ...content },
    };
  }
  if (deferrable) {
    answers[202] = {
      description: "Only with `Prefer: respond-async`.",
      headers: locationHeader("The job's address."),
      content: json(Job),
    };
  }
  const problem = { "application/problem+json": { schema: components.convert(Problem) } };
  return {
    ...answers,
    default: { description: "An error, with its cause and the fix.", content: problem },
  };
}

export function describeOperation(components: Components, schema: FastifySchema): Json {
  const { operationId, summary, description, tags } = schema;
  return {
    operationId,
    summary,
    description,
    tags,
    parameters: [
      ...parameters(components, schema.params, "path"),
      ...parameters(components, schema.querystring, "query"),
      ...parameters(components, headers(schema), "header"),
    ],
    requestBody: requestBody(components, schema),
    responses: responses(components, schema),
  };
}
