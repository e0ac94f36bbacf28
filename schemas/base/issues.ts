// zod looks at all of an input, and reporting a fault costs far more than passing a value. This
// finds the first faults of a large input, part by part, and stops there.
import { z } from "zod";

/** The most faults that an error lists. */
export const MAX_ISSUES = 20;

/** A part of up to this many values is checked at once, in a few milliseconds at worst. */
const MAX_PART_VALUES = 500;

const RUN_LENGTH = 50;

type Issue = z.core.$ZodIssue;
type Part = [key: PropertyKey, schema: z.ZodType, value: unknown];
type ErrorMap = z.core.$ZodErrorMap;

/** Listing the keys of a huge object is slow, so it is done once. */
const keysOfLarge = new WeakMap<object, string[]>();

/** What is left of `budget` after counting the values in `input`. It stops below 0. */
function countDown(input: unknown, budget: number): number {
  let left = budget - 1;
  if (typeof input !== "object" || input === null) return left;
  if (keysOfLarge.has(input)) return -1;
  if (Array.isArray(input) && input.length > MAX_PART_VALUES) return -1;
  const keys = Object.keys(input);
  if (keys.length > MAX_PART_VALUES) keysOfLarge.set(input, keys);
  for (const key of keys) {
    if (left < 0) break;
    left = countDown((input as Record<string, unknown>)[key], left);
  }
  return left;
}

const isLarge = (input: unknown): boolean => countDown(input, MAX_PART_VALUES) < 0;

/** Leaves out runs of small items that pass together, which is far quicker than one by one. */
function* doubtfulItems(element: z.ZodType, items: unknown[]): Generator<Part> {
  const list = z.array(element);
  for (let start = 0; start < items.length; start += RUN_LENGTH) {
    const run = items.slice(start, start + RUN_LENGTH);
    if (!isLarge(run) && list.safeParse(run).success) continue;
    for (const [index, item] of run.entries()) yield [start + index, element, item];
  }
}

/** The schema that `input` is held to, among those that this one wraps or offers. */
function resolve(schema: unknown, input: object): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault)
    return resolve(schema.unwrap(), input);
  if (!(schema instanceof z.ZodDiscriminatedUnion)) return schema;
  const key = schema.def.discriminator;
  const given = (input as Record<string, string>)[key];
  return resolve(
    schema.options.find(({ _zod }) => _zod.propValues?.[key]?.has(given)),
    input,
  );
}

/** The complaint about the first unknown keys, if a strict object has a huge number of keys. */
function unknownKeyIssues(schema: unknown, input: object, error?: ErrorMap): Issue[] {
  const keys = keysOfLarge.get(input);
  if (!keys || !(schema instanceof z.ZodObject)) return [];
  const first = keys.slice(0, MAX_PART_VALUES).filter((key) => !Object.hasOwn(schema.shape, key));
  const parsed = schema.safeParse(Object.fromEntries(first.map((key) => [key, null])), { error });
  return parsed.error?.issues.filter(({ code }) => code === "unrecognized_keys") ?? [];
}

/** The parts of `input` that must each fit a schema of their own for the whole to fit. */
function* partsOf(schema: unknown, input: object): Generator<Part> {
  const fields = input as Record<string, unknown>;
  if (schema instanceof z.ZodArray && Array.isArray(input)) {
    yield* doubtfulItems(schema.element as z.ZodType, input);
  } else if (schema instanceof z.ZodObject) {
    for (const [key, field] of Object.entries(schema.shape))
      if (Object.hasOwn(fields, key)) yield [key, field, fields[key]];
  }
}

/** Some of a large input's faults. Those of its large parts as wholes are not among them. */
function issuesOfParts(schema: z.ZodType, input: unknown, error?: ErrorMap): Issue[] {
  const own = resolve(schema, input as object);
  const issues = unknownKeyIssues(own, input as object, error);
  for (const [key, partSchema, part] of partsOf(own, input as object)) {
    const found = isLarge(part)
      ? issuesOfParts(partSchema, part, error)
      : (partSchema.safeParse(part, { error }).error?.issues ?? []);
    for (const issue of found) issues.push({ ...issue, path: [key, ...issue.path] });
    if (issues.length >= MAX_ISSUES) break;
  }
  return issues;
}

/** Like `safeParse`, but with at most `MAX_ISSUES` issues. `data` is there if there are none. */
export function parseFirstIssues<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  error?: ErrorMap,
): { data?: z.output<Schema>; issues: Issue[] } {
  const early = isLarge(input) ? issuesOfParts(schema, input, error) : [];
  if (early.length > 0) return { issues: early.slice(0, MAX_ISSUES) };
  const parsed = schema.safeParse(input, { error });
  return { data: parsed.data, issues: parsed.error?.issues.slice(0, MAX_ISSUES) ?? [] };
}
