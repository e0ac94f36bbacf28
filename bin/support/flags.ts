// Flags are made from the schemas of the routes' queries, so an option of the API is a flag too.
import { parseArgs } from "node:util";
import { z } from "zod";
import { validatorCompiler } from "../../routes/support/request/validation.ts";
import { hyphenate } from "../../src/terminal/warnings.ts";
import { didYouMean, UserError } from "../../src/util/errors.ts";

export interface FlagGroup<Schema extends z.ZodObject = z.ZodObject> {
  title: string;
  schema: Schema;
  /** The flag of an option, where it is not the option's name with hyphens. */
  flagOf?(hyphenated: string): string;
}

export interface Flag {
  name: string;
  short?: string;
  /** The option of the group's schema. */
  key: string;
  group: FlagGroup;
  schema: z.core.JSONSchema.BaseSchema;
}

/** Each flag that was given, with every value that it was given. */
export type GivenFlags = Map<string, string[]>;

const SHORT_NAMES: Record<string, string> = { output: "o", help: "h", version: "v", quiet: "q" };

export function usageError(message: string): UserError {
  return new UserError("malformed", "invalid_request", message);
}

export function flagsOf(group: FlagGroup): Flag[] {
  const { properties = {}, $defs = {} } = z.toJSONSchema(group.schema, { io: "input" });
  return Object.entries(properties).map(([key, property]) => {
    const own = property as Flag["schema"];
    const name = group.flagOf?.(hyphenate(key)) ?? hyphenate(key);
    const schema = { ...$defs[own.$ref?.split("/").at(-1) ?? ""], ...own };
    return { name, short: SHORT_NAMES[name], key, group, schema };
  });
}

/**
 * A switch is `--header`, `--no-header` or `--header=false`; `--header false` is understood too.
 */
export function splitArguments(
  args: string[],
  flags: Flag[],
): { files: string[]; given: GivenFlags } {
  const options = Object.fromEntries(
    flags.map(({ name, short, schema }) => [
      name,
      { type: schema.type === "boolean" ? "boolean" : "string", ...(short && { short }) } as const,
    ]),
  );
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const files: string[] = [];
  const given: GivenFlags = new Map();
  let openSwitch: string | undefined;
  for (const token of tokens) {
    const lastSwitch = openSwitch;
    openSwitch = undefined;
    if (token.kind === "positional") {
      if (lastSwitch && /^(true|false)$/.test(token.value)) given.set(lastSwitch, [token.value]);
      else files.push(token.value);
    }
    if (token.kind !== "option") continue;
    const negated = flags.find(
      ({ name, schema }) => schema.type === "boolean" && token.name === `no-${name}`,
    );
    const flag = negated ?? flags.find(({ name }) => name === token.name);
    if (!flag) {
      const known = flags.map(({ name }) => `--${name}`);
      throw usageError(
        `${token.rawName} is not an option here.${didYouMean(token.rawName, known)}`,
      );
    }
    if (flag.schema.type === "boolean") {
      given.set(flag.name, [negated ? "false" : (token.value ?? "true")]);
      if (!negated && token.value === undefined) openSwitch = flag.name;
    } else if (token.value === undefined || (!token.inlineValue && /^--[a-z]/.test(token.value))) {
      throw usageError(`${token.rawName} needs a value.`);
    } else given.set(flag.name, [...(given.get(flag.name) ?? []), token.value]);
  }
  return { files, given };
}

/**
 * Reads a group's flags as a route reads its query. Of a repeated flag that is no list, the last
 * counts.
 */
export function readGroup<Schema extends z.ZodObject>(
  group: FlagGroup<Schema>,
  given: GivenFlags,
): z.output<Schema> {
  const flags = flagsOf(group);
  const query = flags.flatMap(({ name, key, schema }) => {
    const values = given.get(name);
    return values ? [[key, schema.type === "array" ? values : values.at(-1)]] : [];
  });
  const read = validatorCompiler({
    schema: group.schema,
    httpPart: "querystring",
    method: "",
    url: "",
  });
  const { value, error } = read(Object.fromEntries(query)) as {
    value: z.output<Schema>;
    error?: UserError;
  };
  if (!error) return value;
  const faults = error.details.errors?.map(({ pointer, detail }) => {
    const flag = flags.find(({ key }) => key === pointer.split("/")[1]);
    return `--${flag?.name}: ${detail.replace(/(?<![.?])$/, ".")}`;
  });
  throw usageError(faults?.join(" ") ?? error.message);
}
