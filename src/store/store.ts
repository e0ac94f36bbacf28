import { mkdir, realpath, rm } from "node:fs/promises";
import { join } from "node:path";
import type { EngineName } from "../../schemas/common.ts";
import { DATASETS_FOLDER, SCRATCH_FOLDER } from "../disk.ts";
import { DuckDbEngine } from "../engine/duckdb/engine.ts";
import type { Engine, RemoteSession } from "../engine/engine.ts";
import { quoted, Refusal, unprocessable } from "../errors.ts";
import type { Limits, Settings } from "../settings.ts";
import { Catalog, type DatasetRecord } from "./catalog.ts";
import { checkFormatVersion } from "./format-version.ts";

/** The data directory, its catalog, and the engines that read it. */
export class Store {
  private constructor(
    readonly dataDir: string,
    readonly limits: Limits,
    readonly catalog: Catalog,
    readonly duckdb: DuckDbEngine,
    private readonly cluster: Engine<RemoteSession> | undefined,
  ) {}

  static async open(settings: Settings): Promise<Store> {
    await mkdir(settings.dataDir, { recursive: true });
    const dataDir = await realpath(settings.dataDir);
    await checkFormatVersion(dataDir);
    const duckdb = await DuckDbEngine.open({ ...settings, dataDir });
    await rm(join(dataDir, SCRATCH_FOLDER), { recursive: true, force: true });
    for (const folder of [DATASETS_FOLDER, SCRATCH_FOLDER]) await mkdir(join(dataDir, folder), { recursive: true });
    // Loaded on demand, so that a service without a cluster does not pay for gRPC.
    const cluster =
      settings.spark && (await import("../engine/spark/engine.ts")).openSparkEngine(settings.spark, dataDir);
    return new Store(dataDir, settings.limits, await Catalog.open(duckdb.catalog), duckdb, cluster);
  }

  get spark(): Engine<RemoteSession> {
    if (this.cluster) return this.cluster;
    throw unprocessable("spark_not_configured", "This service has no Spark cluster. Set TABLEWASH_SPARK_URL.");
  }

  engine(name: EngineName): Engine {
    return name === "spark" ? this.spark : this.duckdb;
  }

  async get(owner: string, id: string): Promise<DatasetRecord> {
    const record = await this.catalog.find(owner, id);
    if (record) return record;
    throw new Refusal(
      "notFound",
      "dataset_not_found",
      `There is no dataset ${quoted(id)}. GET /v1/datasets lists them.`,
    );
  }

  async remove(owner: string, id: string): Promise<void> {
    const { dataset, storage } = await this.get(owner, id);
    const engine = this.engine(dataset.engine);
    await this.catalog.remove(id);
    await engine.remove(storage);
  }

  async close(): Promise<void> {
    await this.cluster?.close();
    await this.duckdb.close();
  }
}
