import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import type { EngineName } from "../../schemas/common.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import { SCRATCH_FOLDER } from "../disk.ts";
import type { DuckDbSession } from "../engine/duckdb/session.ts";
import type { RemoteSession, Session, SessionOptions, Storage } from "../engine/engine.ts";
import { publicColumns, rowsOf, type Table, withFields } from "../engine/table.ts";
import type { Limits } from "../settings.ts";
import { filePattern } from "../sql/duckdb.ts";
import { VERSION } from "../version.ts";
import type { DatasetRecord, Derivation } from "./catalog.ts";
import { newId } from "./ids.ts";
import type { Store } from "./store.ts";

export type NewDataset = Omit<Dataset, "id" | "createdAt" | "location" | "expiresAt">;

/** All that one piece of work may reach: its owner's datasets, engine sessions and scratch files. */
export class Workspace {
  private readonly scratch: string;
  private scratchMade?: Promise<unknown>;
  private duckdbSession?: Promise<DuckDbSession>;
  private sparkSession?: Promise<RemoteSession>;

  constructor(
    readonly store: Store,
    readonly owner: string,
    readonly signal: AbortSignal,
  ) {
    this.scratch = join(store.dataDir, SCRATCH_FOLDER, newId());
  }

  get limits(): Limits {
    return this.store.limits;
  }

  /** A path for a file that goes when the work ends. */
  async scratchFile(extension = ""): Promise<string> {
    return join((await this.sessionOptions()).scratch, newId() + extension);
  }

  local(): Promise<DuckDbSession> {
    this.duckdbSession ??= this.sessionOptions().then((options) => this.store.duckdb.openSession(options));
    return this.duckdbSession;
  }

  remote(): Promise<RemoteSession> {
    this.sparkSession ??= this.sessionOptions().then((options) => this.store.spark.openSession(options));
    return this.sparkSession;
  }

  session(engine: EngineName): Promise<Session> {
    return engine === "spark" ? this.remote() : this.local();
  }

  record(id: string): Promise<DatasetRecord> {
    return this.store.get(this.owner, id);
  }

  async open(id: string): Promise<Table> {
    const { dataset, storage } = await this.record(id);
    const session = await this.session(dataset.engine);
    const from = await session.scan(storage, dataset.columns);
    return { session, from, columns: withFields(dataset.columns), rowCount: dataset.rowCount };
  }

  /** The same rows on the embedded engine, which alone writes export files. A scan of it gives them in order. */
  async onThisMachine(table: Table): Promise<Table> {
    if (table.session.sql.engine === "duckdb") return table;
    const files = await (await this.remote()).fetch(rowsOf(table));
    const from = `read_parquet([${files.map(filePattern).join(", ")}], hive_partitioning = false)`;
    return { ...table, session: await this.local(), from };
  }

  /** Enters a dataset in the catalog once `keepRows` has made its rows durable, so nothing partial is listed. */
  async addDataset(
    details: NewDataset,
    keepRows: (id: string) => Promise<Storage>,
    history: Derivation[] = [],
  ): Promise<Dataset> {
    const engine = this.store.engine(details.engine);
    const id = newId();
    const storage = await keepRows(id);
    const dataset: Dataset = {
      id,
      createdAt: new Date().toISOString(),
      ...details,
      columns: publicColumns(details.columns),
      ...(storage.location && { location: storage.location }),
    };
    try {
      this.signal.throwIfAborted();
      await this.store.catalog.add(this.owner, { dataset, storage, history });
    } catch (error) {
      await engine.remove(storage);
      throw error;
    }
    return dataset;
  }

  /** A report from the catalog, computed on first asking. `request` is all that it depends on but the rows. */
  async cachedReport<Report>(
    id: string,
    request: unknown,
    compute: (table: Table) => Promise<Report>,
  ): Promise<Report> {
    await this.record(id);
    // Another release may compute more, or correct a result.
    const key = JSON.stringify([VERSION, request]);
    const known = await this.store.catalog.findReport<Report>(id, key);
    if (known) return known;
    const report = await compute(await this.open(id));
    await this.store.catalog.addReport(id, key, report);
    return report;
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.duckdbSession, this.sparkSession].map(async (session) => (await session)?.close()));
    if (this.scratchMade) await rm(this.scratch, { recursive: true, force: true });
  }

  private async sessionOptions(): Promise<SessionOptions> {
    this.scratchMade ??= mkdir(this.scratch);
    await this.scratchMade;
    return { signal: this.signal, scratch: this.scratch };
  }
}
