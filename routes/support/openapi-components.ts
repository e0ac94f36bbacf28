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

function tidy({ zodSchema, jsonSchema }: { zodSchema: unknown; jsonSchema: Json }): void {
  if (zodSchema instanceof z.ZodDiscriminatedUnion) jsonSchema.discriminator = discriminatorOf(zodSchema);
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
    const { $defs = {}, properties } = JSON.parse(JSON.stringify(converted).replaceAll('"#/$defs/', `"${PREFIX}`));
    for (const [name, { id: _id, ...definition }] of Object.entries<Json>($defs)) this.schemas.set(name, definition);
    return properties.root;
  }

  sorted(): Record<string, Json> {
    return Object.fromEntries([...this.schemas].sort(([a], [b]) => (a < b ? -1 : 1)));
  }
}
