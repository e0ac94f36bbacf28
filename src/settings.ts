import { availableParallelism, totalmem } from "node:os";
import { resolve } from "node:path";
import { z } from "zod";
import { SparkEnvironment, type SparkSettings, sparkSettings } from "./engine/spark/settings.ts";
import { didYouMean } from "./errors.ts";

const UNITS: Record<string, number> = { "": 0, k: 1, m: 2, g: 3, t: 4 };

const Size = z.string().transform((text, context) => {
  const [, amount, unit = "", binary] = /^(\d+(?:\.\d+)?) ?([kmgt]?)(i?)b?$/i.exec(text.trim()) ?? [];
  if (!Number(amount)) context.addIssue({ code: "custom", message: "Expected a size such as 512MB or 2GiB" });
  return Math.floor(Number(amount) * (binary ? 1024 : 1000) ** (UNITS[unit.toLowerCase()] ?? 0));
});

const Count = z.coerce.number().int().positive();

/** Half of what the container, or else the machine, has: DuckDB's limit covers its buffers but not the process. */
function defaultMemoryLimit(): number {
  return Math.floor(Math.min(process.constrainedMemory() || Infinity, totalmem()) / 2);
}

const Environment = z.object({
  PORT: z.coerce.number().int().min(0).max(65_535).default(8080),
  HOST: z.string().default("127.0.0.1"),
  TABLEWASH_DATA_DIR: z.string().default("data"),
  TABLEWASH_LOG_LEVEL: z.enum(["silent", "error", "warn", "info", "debug"]).default("info"),
  TABLEWASH_MEMORY_LIMIT: Size.pipe(z.number().min(100e6, "Expected at least 100MB")).default(defaultMemoryLimit),
  TABLEWASH_THREADS: Count.default(availableParallelism),
  TABLEWASH_MAX_UPLOAD: Size.prefault("10GB"),
  TABLEWASH_MAX_UNPACKED: Size.prefault("20GB"),
  TABLEWASH_MAX_COLUMNS: Count.default(5000),
  TABLEWASH_MAX_CELL: Size.prefault("8MB"),
  TABLEWASH_MAX_JSON_DEPTH: Count.default(64),
  TABLEWASH_MAX_STEPS: Count.default(500),
  TABLEWASH_MAX_BINS: Count.default(10_000),
  TABLEWASH_MAX_JOIN_ROWS: Count.default(500_000_000),
  ...SparkEnvironment.shape,
});

export interface Limits {
  uploadBytes: number;
  unpackedBytes: number;
  columns: number;
  cellBytes: number;
  jsonDepth: number;
  steps: number;
  bins: number;
  joinRows: number;
}

export interface Settings {
  port: number;
  host: string;
  dataDir: string;
  logLevel: string;
  memoryLimit: number;
  threads: number;
  limits: Limits;
  spark: SparkSettings | undefined;
}

/** Throws an error that lists every wrong or misspelt variable. An empty variable counts as unset. */
export function readSettings(variables: Record<string, string | undefined>): Settings {
  const given = Object.fromEntries(Object.entries(variables).filter(([, value]) => value));
  const known = Object.keys(Environment.shape);
  const parsed = Environment.safeParse(given);
  const faults = [
    ...(parsed.error?.issues ?? []).map((issue) => `${issue.path.join(".")}: ${issue.message}.`),
    ...Object.keys(given)
      .filter((name) => name.startsWith("TABLEWASH_") && !known.includes(name))
      // Kubernetes adds these for a service that is called tablewash.
      .filter((name) => !/_(PORT|SERVICE_HOST)(_|$)/.test(name))
      .map((name) => `${name} is not a setting.${didYouMean(name, known)}`),
  ];
  if (!parsed.success || faults.length > 0) throw new Error(`The settings are wrong:\n  ${faults.join("\n  ")}`);
  const environment = parsed.data;
  return {
    port: environment.PORT,
    host: environment.HOST,
    dataDir: resolve(environment.TABLEWASH_DATA_DIR),
    logLevel: environment.TABLEWASH_LOG_LEVEL,
    memoryLimit: environment.TABLEWASH_MEMORY_LIMIT,
    threads: environment.TABLEWASH_THREADS,
    limits: {
      uploadBytes: environment.TABLEWASH_MAX_UPLOAD,
      unpackedBytes: environment.TABLEWASH_MAX_UNPACKED,
      columns: environment.TABLEWASH_MAX_COLUMNS,
      cellBytes: environment.TABLEWASH_MAX_CELL,
      jsonDepth: environment.TABLEWASH_MAX_JSON_DEPTH,
      steps: environment.TABLEWASH_MAX_STEPS,
      bins: environment.TABLEWASH_MAX_BINS,
      joinRows: environment.TABLEWASH_MAX_JOIN_ROWS,
    },
    spark: sparkSettings(environment),
  };
}
