// Reads the service's OpenAPI document, from which forms are built.
/** The part of JSON Schema that forms are built from. */
export interface Schema {
  $ref?: string;
  type?: string | string[];
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  allOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema;
  minItems?: number;
  maxItems?: number;
  minLength?: number;
  minimum?: number;
  maximum?: number;
}

interface Operation {
  operationId: string;
  parameters: {
    name: string;
    in: string;
    required?: boolean;
    description?: string;
    schema: Schema;
  }[];
}

/** The service's OpenAPI document. */
export interface Spec {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

/** Follows references, and spells each way of writing a union as `anyOf`. */
export function resolve(spec: Spec, { $ref, allOf = [], oneOf, ...own }: Schema): Schema {
  const named = $ref ? [spec.components.schemas[$ref.slice($ref.lastIndexOf("/") + 1)] ?? {}] : [];
  const schema: Schema = Object.assign(
    {},
    ...[...named, ...allOf].map((part) => resolve(spec, part)),
    own,
  );
  if (oneOf) return { ...schema, anyOf: oneOf };
  if (!Array.isArray(schema.type)) return schema;
  const { description, type, ...limits } = schema;
  return { description, anyOf: type.map((each) => ({ ...limits, type: each })) };
}

/** Each step's schema, by its `op`. */
export function stepSchemas(spec: Spec): Map<string, Schema> {
  const steps = (resolve(spec, { $ref: "Step" }).anyOf ?? []).map((step) => resolve(spec, step));
  const opOf = ({ properties: { op = {} } = {} }: Schema): string =>
    String(op.const ?? op.enum?.[0]);
  return new Map(steps.map((step) => [opOf(step), step]));
}

/** An operation's query parameters, as the schema of one object. */
export function querySchema(spec: Spec, operationId: string): Schema {
  const operations = Object.values(spec.paths).flatMap((methods) => Object.values(methods));
  const { parameters = [] } =
    operations.find((operation) => operation.operationId === operationId) ?? {};
  const inQuery = parameters.filter((parameter) => parameter.in === "query");
  return {
    properties: Object.fromEntries(
      inQuery.map(({ name, schema, description }) => [
        name,
        { ...schema, ...(description && { description }) },
      ]),
    ),
    required: inQuery.filter(({ required }) => required).map(({ name }) => name),
  };
}

export function without(schema: Schema, ...names: string[]): Schema {
  const kept = Object.entries(schema.properties ?? {}).filter(([name]) => !names.includes(name));
  return { ...schema, properties: Object.fromEntries(kept) };
}
