import { z } from "zod";

export type Json = Record<string, unknown>;

const PREFIX = "#/components/schemas/";

function discriminatorOf(union: z.ZodDiscriminatedUnion): Json {
  const propertyName = union.def.discriminator;
  const mapping = (union.options as z.ZodObject[]).map((option) => [
    (option.shape[propertyName] as z.ZodLiteral).value,
    PREFIX + option.meta()?.id,
  ]);
  return { propertyName, mapping: Object.fromEntries(mapping) };
}

const SCALAR_TYPES = ["string", "number", "integer", "boolean", "null"];

/**
 * Generators wrap a union of plain values in a class of its own, so it becomes one nullable type,
 * or any value.
 */
function flattenUnion(schema: Json): void {
  const options = (schema.anyOf ?? [schema.type].flat().map((type) => ({ type }))) as Json[];
  if (options.length < 2 || !options.every(({ type }) => SCALAR_TYPES.includes(type as string)))
    return;
  const [only, ...others] = options.filter(({ type }) => type !== "null");
  delete schema.anyOf;
  if (others.length === 0) Object.assign(schema, only, { type: [only?.type, "null"] });
  else {
    delete schema.type;
    schema.description ??= `Of type ${options.map(({ type }) => type).join(" or ")}.`;
  }
}

/**
 * openapi-generator gives the enums of two maps in one class the same name, so the choices go in
 * words.
 */
function spellOutChoices(values: Json): void {
  values.description ??= `One of ${(values.enum as string[]).join(", ")}.`;
  delete values.enum;
}

function tidy({ zodSchema, jsonSchema }: { zodSchema: unknown; jsonSchema: Json }): void {
  if (zodSchema instanceof z.ZodDiscriminatedUnion)
    jsonSchema.discriminator = discriminatorOf(zodSchema);
  // With a default, a generated step's class fills in its own `op`.
  if (typeof jsonSchema.const === "string") jsonSchema.default = jsonSchema.const;
  // Every zod integer carries the safe range, which tells a reader nothing.
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) {
    delete jsonSchema.maximum;
    jsonSchema.format = "int64";
  }
  if (jsonSchema.format === "date-time") delete jsonSchema.pattern;
  delete jsonSchema.propertyNames;
}

/** Turns zod schemas into JSON Schema, and gathers those that have an `id` as named components. */
export class Components {
  private readonly schemas = new Map<string, Json>();

  convert(schema: z.ZodType): Json {
    // Wrapped, so that a named schema at the root becomes a reference like any other.
    const converted = z.toJSONSchema(z.object({ root: schema }), { io: "input", override: tidy });
    const text = JSON.stringify(converted).replaceAll('"#/$defs/', `"${PREFIX}`);
    const { $defs = {}, properties } = JSON.parse(text, (key, value) => {
      if (key === "additionalProperties" && value.enum) spellOutChoices(value);
      if (Array.isArray(value?.anyOf) || Array.isArray(value?.type)) flattenUnion(value);
      return value;
    });
    for (const [name, { id: _id, ...definition }] of Object.entries<Json>($defs))
      this.schemas.set(name, definition);
    return properties.root;
  }

  sorted(): Record<string, Json> {
    return Object.fromEntries([...this.schemas].sort(([a], [b]) => (a < b ? -1 : 1)));
  }
}
