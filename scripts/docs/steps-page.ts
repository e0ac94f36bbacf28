// Writes docs/steps.md from the steps' schemas.
import { z } from "zod";
import { Step } from "../../schemas/recipe.ts";
import { markdownPage, markdownTable } from "./markdown.ts";

type Schema = z.core.JSONSchema.JSONSchema;
type Definitions = Record<string, Schema>;

const INTRODUCTION = [
  "# Steps",
  "Look up a step's options here. A step is an object with its name as `op`, and a recipe is a list of steps:",
  '```json\n{"steps": [{"op": "dropDuplicates"}, {"op": "fillMissing", "columns": ["age"], "strategy": "median"}]}\n```',
  "An option in **bold** is required. `by[].column` means the field `column` of each item of `by`, and `merges.*` the\n" +
    "value under any column's name. [recipes.md](recipes.md) shows how to run, preview and replay a recipe.",
];

/** Options that many steps share, and that the page describes once. */
const SHARED_OPTIONS = ["note", "fittedOn"];

/** Replaces a reference by what it names. The referring side's own description wins. */
function resolve(schema: unknown, definitions: Definitions): Schema {
  const { $ref, ...own } = (schema ?? {}) as Schema;
  return $ref ? { ...resolve(definitions[$ref.replace(/.*\//, "")], definitions), ...own } : own;
}

/** zod bounds every integer at the largest safe one, which tells a reader nothing. */
function rangeOf({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Schema): string {
  const bounds = Object.entries({
    from: minimum,
    above: exclusiveMinimum,
    "up to": maximum,
    below: exclusiveMaximum,
  });
  return bounds
    .filter(([, bound]) => Math.abs(Number(bound)) < Number.MAX_SAFE_INTEGER)
    .map(([word, bound]) => ` ${word} ${bound}`)
    .join("");
}

function describeType(given: unknown, definitions: Definitions): string {
  const schema = resolve(given, definitions);
  const { type, items, maxItems, additionalProperties } = schema;
  const values = "const" in schema ? [schema.const] : schema.enum;
  if (values) return values.map((value) => `\`${value}\``).join(", ");
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices)
    return [...new Set(choices.map((one) => describeType(one, definitions)))].join(" or ");
  if (type === "array")
    return `list${maxItems ? ` (at most ${maxItems})` : ""} of ${describeType(items, definitions)}`;
  if (type === "object" && !schema.properties && additionalProperties)
    return `object of ${describeType(additionalProperties, definitions)}`;
  if (type === "number" || type === "integer") return `${type}${rangeOf(schema)}`;
  return [type ?? "any value"].flat().join(" or ");
}

function optionRow(path: string, isRequired: boolean, option: Schema, all: Definitions): string[] {
  const name = isRequired ? `**\`${path}\`**` : `\`${path}\``;
  return [name, describeType(option, all), option.description ?? ""];
}

/** A row for each field of an object, and of the objects inside it. */
function optionRows(given: unknown, path: string, definitions: Definitions): string[][] {
  const schema = resolve(given, definitions);
  const { items, properties, required = [], additionalProperties } = schema;
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.flatMap((choice) => optionRows(choice, path, definitions));
  if (items) return optionRows(items, `${path}[]`, definitions);
  if (!properties)
    return additionalProperties ? optionRows(additionalProperties, `${path}.*`, definitions) : [];
  return Object.entries(properties).flatMap(([name, field]) => {
    const fieldPath = path ? `${path}.${name}` : name;
    const option = resolve(field, definitions);
    return [
      optionRow(fieldPath, required.includes(name), option, definitions),
      ...optionRows(option, fieldPath, definitions),
    ];
  });
}

function optionsTable(step: Schema, names: string[], definitions: Definitions): string {
  const properties = Object.fromEntries(
    Object.entries(step.properties ?? {}).filter(([name]) => names.includes(name)),
  );
  const rows = optionRows({ ...step, properties }, "", definitions);
  return rows.length > 0 ? markdownTable(["Option", "Takes", "Meaning"], rows) : "No options.";
}

export function stepsPage(): string {
  const root = z.toJSONSchema(z.array(Step), { io: "input" });
  const definitions = root.$defs ?? {};
  const union = resolve(root.items, definitions);
  const steps = (union.oneOf ?? union.anyOf ?? [])
    .map((choice) => resolve(choice, definitions))
    .map((schema) => ({
      schema,
      op: String(resolve(schema.properties?.op, definitions).const),
      names: Object.keys(schema.properties ?? {}).filter((name) => name !== "op"),
    }))
    .sort((one, other) => (one.op < other.op ? -1 : 1));
  const link = ({ op }: { op: string }): string => `[${op}](#${op.toLowerCase()})`;

  const sections = steps.flatMap(({ op, schema, names }) => {
    const own = names.filter((name) => !SHARED_OPTIONS.includes(name));
    return [`## ${op}`, schema.description ?? "", optionsTable(schema, own, definitions)];
  });
  const shared = SHARED_OPTIONS.flatMap((name) => {
    const takers = steps.filter(({ names }) => names.includes(name));
    const who = takers.length === steps.length ? "every step" : takers.map(link).join(", ");
    return [`Taken by ${who}:`, optionsTable(takers[0]?.schema ?? {}, [name], definitions)];
  });
  const index = steps.map(link).join(" ·\n");
  return markdownPage("schemas/steps", [
    ...INTRODUCTION,
    index,
    ...sections,
    "## Shared options",
    ...shared,
  ]);
}
