import type { FastifySchemaCompiler } from "fastify";
import { z } from "zod";
import { MAX_ISSUES, parseFirstIssues } from "../../../schemas/base/issues.ts";
import type { FieldError } from "../../../schemas/problem.ts";
import { didYouMean, quoted, UserError } from "../../../src/util/errors.ts";
import { pointerTo } from "./json.ts";

type JsonSchema = z.core.JSONSchema.BaseSchema;

function knownKeys(schema: unknown): string[] {
  return schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
}

/** Words zod's two vaguest complaints, while the schema that made them is at hand. */
const explainIssue: z.core.$ZodErrorMap = (issue) => {
  if (issue.code === "unrecognized_keys") {
    const known = knownKeys(issue.inst);
    return issue.keys
      .slice(0, MAX_ISSUES)
      .map((key) => `${quoted(key)} is not an option here.${didYouMean(key, known)}`)
      .join("\n");
  }
  if (issue.code === "invalid_union" && issue.inst instanceof z.ZodDiscriminatedUnion) {
    const key = issue.inst.def.discriminator;
    const known = [...(issue.inst._zod.propValues[key] ?? [])].map(String);
    const given = (issue.input as Record<string, unknown>)[key];
    const fault =
      typeof given === "string"
        ? `${quoted(given)} is not known.${didYouMean(given, known)}`
        : `${key} is required.`;
    return `${fault} Choose from: ${known.join(", ")}.`;
  }
  return undefined;
};

function fieldErrors(issue: z.core.$ZodIssue): FieldError[] {
  if (issue.code !== "unrecognized_keys")
    return [{ pointer: pointerTo(issue.path), detail: issue.message }];
  const details = issue.message.split("\n");
  return issue.keys.slice(0, MAX_ISSUES).map((key, index) => ({
    pointer: pointerTo([...issue.path, key]),
    detail: details[index] ?? "",
  }));
}

/** Throws an error that points at each fault. `subject` is what the user would call the input. */
export function parseOrThrow<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  subject: string,
): z.output<Schema> {
  const { data, issues } = parseFirstIssues(schema, input, explainIssue);
  if (issues.length === 0) return data as z.output<Schema>;
  const errors = issues.flatMap(fieldErrors).slice(0, MAX_ISSUES);
  const faults = errors
    .slice(0, 3)
    .map(
      ({ pointer, detail }) => `${pointer && `${pointer}: `}${detail.replace(/(?<![.?])$/, ".")}`,
    );
  throw new UserError(
    "malformed",
    "invalid_request",
    `The ${subject} is not valid. ${faults.join(" ")}`,
    { errors },
  );
}

/**
 * A query holds only text. What does not read as its declared type stays text, for zod to refuse.
 */
function fromQuery(value: unknown, schema: JsonSchema | undefined): unknown {
  if (schema?.type === "array")
    return [value].flat().map((item) => fromQuery(item, schema.items as JsonSchema));
  if (typeof value !== "string") return value;
  if (schema?.type === "boolean" && /^(true|false)$/i.test(value))
    return value.toLowerCase() === "true";
  const isNumeric = schema?.type === "number" || schema?.type === "integer";
  return isNumeric && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value) ? Number(value) : value;
}

function queryReader(schema: z.ZodType): (query: object) => unknown {
  const declared = new Map(
    Object.entries(z.toJSONSchema(schema, { io: "input" }).properties ?? {}),
  );
  return (query) =>
    Object.fromEntries(
      Object.entries(query).map(([key, value]) => [
        key,
        fromQuery(value, declared.get(key) as JsonSchema),
      ]),
    );
}

export const validatorCompiler: FastifySchemaCompiler<z.ZodType> = ({ schema, httpPart }) => {
  const readQuery = httpPart === "querystring" ? queryReader(schema) : undefined;
  return (input) => {
    try {
      return {
        value: parseOrThrow(
          schema,
          readQuery ? readQuery(input) : input,
          readQuery ? "query" : `${httpPart}`,
        ),
      };
    } catch (error) {
      return { error: error as Error };
    }
  };
};
