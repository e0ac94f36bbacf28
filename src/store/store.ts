import { access, constants, mkdir, realpath, rm } from "node:fs/promises";
import { join } from "node:path";
import type { EngineName } from "../../schemas/base/common.ts";
import { DuckDbEngine } from "../engine/duckdb/engine.ts";
import type { Engine, RemoteSession } from "../engine/engine.ts";
import type { Limits, Settings } from "../settings/settings.ts";
import { SCRATCH_FOLDER } from "../util/disk.ts";
import { UserError, unprocessable } from "../util/errors.ts";
import { Catalog, type StoredDataset } from "./catalog.ts";
import {
  openDataDirectory,
  releaseDiskReserve,
  reserveDiskSpace,
  sweepOrphans,
} from "./data-directory.ts";
import type { Database } from "./database.ts";
import { ReportCache } from "./report-cache.ts";

interface Records {
  database: Database;
  catalog: Catalog;
  reports: ReportCache;
}

/** The data directory, its catalog, and the engines that read it. */
export class Store {
  /**
   * How many pieces of work are reading each dataset, and its rows if they are to go when the last
   * one ends.
   */
  private readonly readers = new Map<string, { count: number; deleted?: StoredDataset }>();

  private constructor(
    readonly dataDir: string,
    readonly limits: Limits,
    readonly datasetTtl: number | undefined,
    private readonly keptRecords: Records | undefined,
    readonly duckdb: DuckDbEngine,
    private readonly cluster: Engine<RemoteSession> | undefined,
  ) {}

  static async open(settings: Settings): Promise<Store> {
    const { limits, datasetTtl, spark } = settings;
    const { dataDir, database } = await openDataDirectory(settings.dataDir);
    const catalog = await Catalog.open(database, limits.storedBytes);
    const kept = catalog.entries.map(({ storage }) => storage);
    await sweepOrphans(dataDir, kept);
    await reserveDiskSpace(dataDir);
    const duckdb = await DuckDbEngine.open({ ...settings, dataDir });
    // Loaded on demand, so that a service without a cluster does not pay for gRPC.
    const cluster =
      spark && (await import("../engine/spark/engine.ts")).openSparkEngine(spark, dataDir);
    return new Store(
      dataDir,
      limits,
      datasetTtl,
      { database, catalog, reports: await ReportCache.open(database) },
      duckdb,
      cluster,
    );
  }

  /** For work on one file that keeps nothing, in an empty folder. It starts in half the time. */
  static async withoutCatalog(settings: Settings): Promise<Store> {
    const dataDir = await realpath(settings.dataDir);
    await mkdir(join(dataDir, SCRATCH_FOLDER));
    const duckdb = await DuckDbEngine.open({ ...settings, dataDir });
    return new Store(dataDir, settings.limits, undefined, undefined, duckdb, undefined);
  }

  get database(): Database {
    return this.records.database;
  }

  get catalog(): Catalog {
    return this.records.catalog;
  }

  get reports(): ReportCache {
    return this.records.reports;
  }

  get spark(): Engine<RemoteSession> {
    if (this.cluster) return this.cluster;
    throw unprocessable(
      "spark_not_configured",
      "This service has no Spark cluster. Set TABLEWASH_SPARK_URL.",
    );
  }

  engine(name: EngineName): Engine {
    return name === "spark" ? this.spark : this.duckdb;
  }

  /** A full disk or an absent cluster does not count: reading and deleting still work. */
  async checkReady(): Promise<void> {
    await Promise.all([
      this.database.checkOpen(),
      access(join(this.dataDir, SCRATCH_FOLDER), constants.W_OK),
    ]).catch((cause: unknown) => {
      throw new UserError(
        "unavailable",
        "store_unavailable",
        "The data directory cannot be used.",
        {},
        { cause },
      );
    });
  }

  hold(id: string): void {
    const readers = this.readers.get(id) ?? { count: 0 };
    readers.count += 1;
    this.readers.set(id, readers);
  }

  async release(id: string): Promise<void> {
    const readers = this.readers.get(id);
    if (!readers || --readers.count > 0) return;
    this.readers.delete(id);
    if (readers.deleted) await this.removeRows(readers.deleted);
  }

  async remove(stored: StoredDataset): Promise<void> {
    const { id } = stored.dataset;
    // No sweep reaches rows outside the data directory, so they go first: if the cluster is down,
    // nothing is forgotten.
    const rowsGoFirst = !stored.storage.path && !this.readers.has(id);
    if (rowsGoFirst) await this.removeRows(stored);
    await this.forget(id);
    const readers = this.readers.get(id);
    if (readers) readers.deleted = stored;
    else if (!rowsGoFirst) await this.removeRows(stored);
  }

  /** Rows in the data directory can be removed even if their engine is no longer set up. */
  async removeRows({ dataset, storage }: StoredDataset): Promise<void> {
    if (storage.path && !this.cluster)
      await rm(join(this.dataDir, storage.path), { recursive: true, force: true });
    else await this.engine(dataset.engine).remove(storage);
  }

  /** Deletes expired datasets, frees memory and keeps the catalog small. */
  async tidy(): Promise<void> {
    const removals = await Promise.allSettled(
      this.catalog.expired.map((entry) => this.remove(entry)),
    );
    await reserveDiskSpace(this.dataDir);
    await this.database.releaseFreeMemory();
    await this.database.tidy();
    for (const removal of removals) if (removal.status === "rejected") throw removal.reason;
  }

  async close(): Promise<void> {
    await this.cluster?.close();
    await this.duckdb.close();
    await this.database.close();
  }

  private get records(): Records {
    if (this.keptRecords) return this.keptRecords;
    throw unprocessable(
      "no_datasets",
      "This needs another dataset, and only the service keeps datasets. Upload both files to it.",
    );
  }

  private async forget(id: string): Promise<void> {
    const changes = [this.reports.removingAll(id), this.catalog.removing(id)];
    await this.database.commit(...changes).catch(async (error: unknown) => {
      if (!(error instanceof UserError && error.kind === "noSpace")) throw error;
      await releaseDiskReserve(this.dataDir);
      await this.database.commit(...changes);
    });
  }
}
