import { availableParallelism, totalmem } from "node:os";
import { resolve } from "node:path";
import { z } from "zod";
import { didYouMean } from "../util/errors.ts";
import { type ApiKey, ApiKeys } from "./api-keys.ts";
import { type DatabaseSettings, isDatabaseSetting, readDatabaseSettings } from "./databases.ts";
import { SparkEnvironment, type SparkSettings, sparkSettings } from "./spark.ts";
import { Count, Duration, List, Origin, Size, Switch, Timeout } from "./value-schemas.ts";

/**
 * Far above what a client needs; it is there to stop a runaway loop from starving the other keys.
 */
const REQUESTS_PER_KEY = 60_000;

/**
 * Half of what the container, or else the machine, has: DuckDB's limit covers its buffers but not
 * the process.
 */
function defaultMemoryLimit(): number {
  return Math.floor(Math.min(process.constrainedMemory() || Infinity, totalmem()) / 2);
}

const Environment = z.object({
  PORT: z.coerce.number().int().min(0).max(65_535).default(8080),
  HOST: z.string().default("127.0.0.1"),
  TABLEWASH_DATA_DIR: z.string().default("data"),
  TABLEWASH_LOG_LEVEL: z.enum(["silent", "error", "warn", "info", "debug"]).default("info"),
  TABLEWASH_LOG_ERROR_TEXT: Switch,
  TABLEWASH_API_KEYS: ApiKeys.default([]),
  TABLEWASH_METRICS_READERS: List.optional(),
  TABLEWASH_ALLOW_NO_KEYS: Switch,
  TABLEWASH_ALLOWED_HOSTS: List.pipe(
    z.array(z.hostname("Expected host names, with no scheme or port")),
  ).default([]),
  TABLEWASH_CORS_ORIGINS: List.pipe(z.array(Origin)).default([]),
  TABLEWASH_RATE_LIMIT: Count.optional(),
  TABLEWASH_CONCURRENCY: Count.default(4),
  TABLEWASH_MAX_QUEUE: Count.default(256),
  TABLEWASH_WORK_TIMEOUT: Timeout.prefault("2h"),
  TABLEWASH_STALL_TIMEOUT: Timeout.prefault("60s"),
  TABLEWASH_DRAIN_TIMEOUT: Timeout.prefault("25s"),
  TABLEWASH_DATASET_TTL: Duration.optional(),
  TABLEWASH_JOB_TTL: Duration.prefault("1d"),
  TABLEWASH_TIDY_INTERVAL: Timeout.prefault("15s"),
  TABLEWASH_MEMORY_LIMIT: Size.pipe(z.number().min(100e6, "Expected at least 100MB")).default(
    defaultMemoryLimit,
  ),
  TABLEWASH_THREADS: Count.default(availableParallelism),
  TABLEWASH_MAX_UPLOAD: Size.prefault("10GB"),
  TABLEWASH_MAX_STORED: Size.prefault("1TB"),
  TABLEWASH_MAX_UNPACKED: Size.prefault("20GB"),
  TABLEWASH_MAX_COLUMNS: Count.default(5000),
  TABLEWASH_MAX_CELL: Size.prefault("8MB"),
  TABLEWASH_MAX_PAGE: Size.prefault("100MB").pipe(z.number().max(500e6, "Expected at most 500MB")),
  TABLEWASH_MAX_JSON_DEPTH: Count.default(64),
  TABLEWASH_MAX_STEPS: Count.default(500),
  TABLEWASH_MAX_BINS: Count.default(10_000),
  TABLEWASH_MAX_JOIN_ROWS: Count.default(500_000_000),
  ...SparkEnvironment.shape,
});

export const SETTING_NAMES: string[] = Object.keys(Environment.shape);

export interface Limits {
  uploadBytes: number;
  storedBytes: number;
  unpackedBytes: number;
  columns: number;
  cellBytes: number;
  /** The text that one thread may compute at a time, which the engine does not count as memory. */
  batchBytes: number;
  pageBytes: number;
  jsonDepth: number;
  steps: number;
  bins: number;
  joinRows: number;
}

export interface Access {
  keys: ApiKey[];
  /** The names of the keys that may read the metrics; undefined if every key may. */
  metricsReaders: string[] | undefined;
  allowNoKeys: boolean;
  allowedHosts: string[];
  corsOrigins: string[];
  requestsPerMinute: number | undefined;
}

/** Times are in milliseconds. */
export interface Settings {
  port: number;
  host: string;
  dataDir: string;
  logLevel: string;
  logErrorText: boolean;
  access: Access;
  concurrency: number;
  queueLength: number;
  workTimeout: number;
  stallTimeout: number;
  drainTimeout: number;
  datasetTtl: number | undefined;
  jobTtl: number;
  tidyInterval: number;
  memoryLimit: number;
  threads: number;
  limits: Limits;
  spark: SparkSettings | undefined;
  databases: DatabaseSettings;
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

function accessOf(environment: z.output<typeof Environment>): Access {
  const {
    HOST: host,
    TABLEWASH_API_KEYS: keys,
    TABLEWASH_METRICS_READERS: metricsReaders,
    TABLEWASH_ALLOW_NO_KEYS: allowNoKeys,
  } = environment;
  if (keys.length === 0 && !allowNoKeys && !isLoopback(host)) {
    throw new Error(
      `HOST is ${host} and there are no keys, so anyone who can reach this machine could read and delete the data. ` +
        "Set TABLEWASH_API_KEYS, or TABLEWASH_ALLOW_NO_KEYS=true if something else keeps strangers out.",
    );
  }
  // The entry is not quoted, since it may be a key that was given in place of its name.
  const names = new Set(keys.map(({ name }) => name));
  const unknown = (metricsReaders ?? []).findIndex((reader) => !names.has(reader));
  if (unknown >= 0) {
    throw new Error(
      `Entry ${unknown + 1} of TABLEWASH_METRICS_READERS names no key of TABLEWASH_API_KEYS. ` +
        "For the key `ops:secret`, write `ops`.",
    );
  }
  return {
    keys,
    metricsReaders,
    allowNoKeys,
    allowedHosts: environment.TABLEWASH_ALLOWED_HOSTS.map((name) => name.toLowerCase()),
    corsOrigins: environment.TABLEWASH_CORS_ORIGINS,
    requestsPerMinute:
      environment.TABLEWASH_RATE_LIMIT ?? (keys.length > 0 ? REQUESTS_PER_KEY : undefined),
  };
}

/**
 * Throws an error that lists every wrong or misspelt variable. An empty variable counts as unset.
 */
export function readSettings(variables: Record<string, string | undefined>): Settings {
  const given = Object.fromEntries(Object.entries(variables).filter(([, value]) => value));
  const parsed = Environment.safeParse(given);
  const { databases, faults: databaseFaults } = readDatabaseSettings(given);
  const faults = [
    ...databaseFaults,
    ...(parsed.error?.issues ?? []).map((issue) => `${String(issue.path[0])}: ${issue.message}.`),
    ...Object.keys(given)
      .filter((name) => name.startsWith("TABLEWASH_") && !SETTING_NAMES.includes(name))
      .filter((name) => !isDatabaseSetting(name))
      // Kubernetes adds these for a service that is called tablewash.
      .filter((name) => !/_(PORT|SERVICE_HOST)(_|$)/.test(name))
      .map((name) => `${name} is not a setting.${didYouMean(name, SETTING_NAMES)}`),
  ];
  if (!parsed.success || faults.length > 0)
    throw new Error(`The settings are wrong:\n  ${faults.join("\n  ")}`);
  const environment = parsed.data;
  return {
    port: environment.PORT,
    host: environment.HOST,
    dataDir: resolve(environment.TABLEWASH_DATA_DIR),
    logLevel: environment.TABLEWASH_LOG_LEVEL,
    logErrorText: environment.TABLEWASH_LOG_ERROR_TEXT,
    access: accessOf(environment),
    concurrency: environment.TABLEWASH_CONCURRENCY,
    queueLength: environment.TABLEWASH_MAX_QUEUE,
    workTimeout: environment.TABLEWASH_WORK_TIMEOUT,
    stallTimeout: environment.TABLEWASH_STALL_TIMEOUT,
    drainTimeout: environment.TABLEWASH_DRAIN_TIMEOUT,
    datasetTtl: environment.TABLEWASH_DATASET_TTL,
    jobTtl: environment.TABLEWASH_JOB_TTL,
    tidyInterval: environment.TABLEWASH_TIDY_INTERVAL,
    memoryLimit: environment.TABLEWASH_MEMORY_LIMIT,
    threads: environment.TABLEWASH_THREADS,
    limits: {
      uploadBytes: environment.TABLEWASH_MAX_UPLOAD,
      storedBytes: environment.TABLEWASH_MAX_STORED,
      unpackedBytes: environment.TABLEWASH_MAX_UNPACKED,
      columns: environment.TABLEWASH_MAX_COLUMNS,
      cellBytes: environment.TABLEWASH_MAX_CELL,
      batchBytes: Math.floor(
        environment.TABLEWASH_MEMORY_LIMIT / (4 * environment.TABLEWASH_THREADS),
      ),
      pageBytes: environment.TABLEWASH_MAX_PAGE,
      jsonDepth: environment.TABLEWASH_MAX_JSON_DEPTH,
      steps: environment.TABLEWASH_MAX_STEPS,
      bins: environment.TABLEWASH_MAX_BINS,
      joinRows: environment.TABLEWASH_MAX_JOIN_ROWS,
    },
    spark: sparkSettings(environment),
    databases,
  };
}
