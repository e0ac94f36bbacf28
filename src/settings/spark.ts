import { readFileSync } from "node:fs";
import { z } from "zod";
import {
  type AllowedPlaces,
  LOCATION_FORM,
  parseLocation,
  parseTableName,
  TABLE_FORM,
  uriOf,
} from "./spark-locations.ts";
import { List, Timeout } from "./value-schemas.ts";

export interface SparkAddress {
  /** `host:port`. */
  target: string;
  tls: boolean;
  /** The certificates to trust in place of the usual ones. */
  authority?: Buffer;
  user: string;
  headers: Record<string, string>;
}

export interface SparkSettings {
  address: SparkAddress;
  allowed: AllowedPlaces;
  /** Where the cluster writes what is cleaned from registered data. */
  output?: string;
  conf: Record<string, string>;
  /** In milliseconds, as is the next. */
  queryTimeout: number;
  /** How long the server may take over a call that runs no job. */
  connectTimeout: number;
}

const HEADER_VALUE = /^[ -~]+$/;

function parsedBy<Value>(
  parse: (text: string) => Value | undefined,
  expected: string,
): z.ZodType<Value, string> {
  return z.string().transform((text, context) => {
    try {
      const value = parse(text.trim());
      if (value !== undefined) return value;
    } catch {
      // The message never repeats the text, which may hold a token.
    }
    context.addIssue({ code: "custom", message: `Expected ${expected}` });
    return z.NEVER;
  });
}

function listOf<Value>(item: z.ZodType<Value, string>): z.ZodType<Value[], string | undefined> {
  return List.pipe(z.array(item)).default([]);
}

function parsePair(text: string): [string, string] | undefined {
  const [, key, value = ""] = /^([\w.-]+)=(.+)$/.exec(text) ?? [];
  return key ? [key, value] : undefined;
}

/** A connection string as PySpark reads it: `sc://host:port/;name=value;…`. */
function parseUrl(
  text: string,
): { host: string; port: number; parameters: Record<string, string> } | undefined {
  const [, host, port = "15002", rest = ""] =
    /^sc:\/\/([\w.-]+|\[[\da-f:]+\])(?::(\d+))?\/?(;.*)?$/i.exec(text) ?? [];
  const pairs = rest
    .split(";")
    .flatMap((pair) => (pair ? [parsePair(decodeURIComponent(pair)) ?? ["", ""]] : []));
  if (!host || Number(port) > 65_535 || pairs.some(([, value = ""]) => !HEADER_VALUE.test(value)))
    return undefined;
  const parameters = Object.fromEntries(pairs);
  return /^(true|false)$/i.test(parameters.use_ssl ?? "true")
    ? { host, port: Number(port), parameters }
    : undefined;
}

const Location = parsedBy(parseLocation, LOCATION_FORM);

export const SparkEnvironment = z.object({
  TABLEWASH_SPARK_URL: parsedBy(
    parseUrl,
    "sc://host:port, or sc://host:port/;use_ssl=true",
  ).optional(),
  TABLEWASH_SPARK_TOKEN: z
    .string()
    .trim()
    .regex(HEADER_VALUE, "Expected printable ASCII")
    .optional(),
  TABLEWASH_SPARK_CA_FILE: parsedBy(
    (path) => readFileSync(path),
    "the path of a readable PEM file",
  ).optional(),
  TABLEWASH_SPARK_LOCATIONS: listOf(Location),
  TABLEWASH_SPARK_TABLES: listOf(
    parsedBy((text) => parseTableName(text.toLowerCase()), TABLE_FORM),
  ),
  TABLEWASH_SPARK_OUTPUT: Location.optional(),
  TABLEWASH_SPARK_CONF: listOf(parsedBy(parsePair, "name=value pairs with commas between")),
  TABLEWASH_SPARK_QUERY_TIMEOUT: Timeout.prefault("1h"),
  TABLEWASH_SPARK_CONNECT_TIMEOUT: Timeout.prefault("30s"),
});
type SparkEnvironment = z.infer<typeof SparkEnvironment>;

function wrongSetting(fault: string): Error {
  return new Error(`The settings are wrong:\n  ${fault}`);
}

function addressOf(
  url: NonNullable<SparkEnvironment["TABLEWASH_SPARK_URL"]>,
  environment: SparkEnvironment,
): SparkAddress {
  const {
    use_ssl: useSsl,
    user_id: user = "tablewash",
    token: urlToken,
    ...headers
  } = url.parameters;
  const { TABLEWASH_SPARK_TOKEN: token = urlToken, TABLEWASH_SPARK_CA_FILE: authority } =
    environment;
  const tokenLeavesMachine =
    token !== undefined && !/^(localhost|127(\.\d+){3}|\[::1\])$/i.test(url.host);
  const tls = useSsl
    ? useSsl.toLowerCase() === "true"
    : tokenLeavesMachine || authority !== undefined;
  if (tokenLeavesMachine && !tls) {
    throw wrongSetting(
      "TABLEWASH_SPARK_URL: A token goes to another machine only over TLS. Remove use_ssl=false.",
    );
  }
  if (token) headers.authorization = `Bearer ${token}`;
  return { target: `${url.host}:${url.port}`, tls, authority, user, headers };
}

export function sparkSettings(environment: SparkEnvironment): SparkSettings | undefined {
  const { TABLEWASH_SPARK_URL: url, TABLEWASH_SPARK_OUTPUT: output } = environment;
  if (!url) return undefined;
  const allowed = {
    locations: environment.TABLEWASH_SPARK_LOCATIONS,
    tables: environment.TABLEWASH_SPARK_TABLES,
  };
  if (!output && allowed.locations.length + allowed.tables.length > 0) {
    throw wrongSetting(
      "TABLEWASH_SPARK_OUTPUT: Registered data needs a location where the cluster may write.",
    );
  }
  return {
    address: addressOf(url, environment),
    allowed,
    output: output && uriOf(output).replace(/\/$/, ""),
    conf: Object.fromEntries(environment.TABLEWASH_SPARK_CONF),
    queryTimeout: environment.TABLEWASH_SPARK_QUERY_TIMEOUT,
    connectTimeout: environment.TABLEWASH_SPARK_CONNECT_TIMEOUT,
  };
}
