import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import type { EngineName } from "../../schemas/base/common.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import type { DuckDbSession } from "../engine/duckdb/session.ts";
import type { RemoteSession, Session, SessionOptions, Storage } from "../engine/engine.ts";
import { publicColumns, rowsOf, type Table, withFields } from "../engine/table.ts";
import type { Limits } from "../settings/settings.ts";
import { filePattern } from "../sql/dialects/duckdb.ts";
import { SCRATCH_FOLDER } from "../util/disk.ts";
import type { DatasetRecord, Derivation, StoredDataset } from "./catalog.ts";
import type { Change } from "./database.ts";
import { newId } from "./ids.ts";
import type { Store } from "./store.ts";

const TEMPORARY_TTL = 60 * 60 * 1000;

export type NewDataset = Omit<Dataset, "id" | "createdAt" | "location" | "expiresAt">;

/** What the scheduler wants to hear from a piece of work. */
export interface WorkHooks {
  /** Settles when the work may use an engine. */
  admit(): Promise<void>;
  /** From now on, requests to stop the work are to be ignored. */
  ignoreStops?(): void;
  pause?: SessionOptions["pause"];
  progress?: { phase(done: number, total: number): void; query(fraction: number): void };
}

/**
 * All that one piece of work may reach: its owner's datasets, engine sessions and scratch files.
 */
export class Workspace {
  /** The dataset that this work made last. */
  newDatasetId?: string;
  private readonly scratch: string;
  private readonly held = new Set<string>();
  private uncommitted: DatasetRecord[] = [];
  private scratchMade?: Promise<unknown>;
  private duckdbSession?: Promise<DuckDbSession>;
  private sparkSession?: Promise<RemoteSession>;

  constructor(
    readonly store: Store,
    readonly owner: string,
    readonly signal: AbortSignal,
    private readonly hooks?: WorkHooks,
  ) {
    this.scratch = join(store.dataDir, SCRATCH_FOLDER, newId());
  }

  get limits(): Limits {
    return this.store.limits;
  }

  /**
   * Tells a job's progress that `done` of `total` parts are over and the next begins. Counting may
   * start again.
   */
  phase(done: number, total: number): void {
    this.hooks?.progress?.phase(done, total);
  }

  /** Call before a change that cannot be undone, so that it is never reported as cancelled. */
  becomeUnstoppable(): void {
    this.signal.throwIfAborted();
    this.hooks?.ignoreStops?.();
  }

  /** A path for a file that goes when the work ends. */
  async scratchFile(extension = ""): Promise<string> {
    return join(await this.scratchFolder(), newId() + extension);
  }

  local(): Promise<DuckDbSession> {
    this.duckdbSession ??= this.sessionOptions().then((options) =>
      this.store.duckdb.openSession(options),
    );
    return this.duckdbSession;
  }

  remote(): Promise<RemoteSession> {
    this.sparkSession ??= this.sessionOptions().then((options) =>
      this.store.spark.openSession(options),
    );
    return this.sparkSession;
  }

  session(engine: EngineName): Promise<Session> {
    return engine === "spark" ? this.remote() : this.local();
  }

  async record(id: string): Promise<DatasetRecord> {
    return { ...this.hold(id), history: await this.store.catalog.history(id) };
  }

  async open(id: string): Promise<Table> {
    const { dataset, storage } = this.hold(id);
    const session = await this.session(dataset.engine);
    const from = await session.scan(storage, dataset.columns);
    const { columns, rowCount, source } = dataset;
    return { session, from, columns: withFields(columns), rowCount, source };
  }

  /**
   * The same rows on the embedded engine, which alone writes export files. A scan of it gives them
   * in order.
   */
  async toLocalTable(table: Table): Promise<Table> {
    if (table.session.sql.engine === "duckdb") return table;
    const files = await (await this.remote()).fetch(rowsOf(table));
    const from = `read_parquet([${files.map(filePattern).join(", ")}], hive_partitioning = false)`;
    return { ...table, session: await this.local(), from };
  }

  /** Refuses if the owner may not store so many more bytes. */
  checkRoom(bytes: number): void {
    this.store.catalog.checkRoom(this.owner, bytes);
  }

  /**
   * Makes a dataset's rows durable with `keepRows`. It is listed only when the whole work has
   * succeeded.
   */
  async addDataset(
    details: NewDataset,
    keepRows: (id: string) => Promise<Storage>,
    history: Derivation[] = [],
  ): Promise<Dataset> {
    const id = newId();
    const storage = await keepRows(id);
    const now = Date.now();
    const usualTtl = this.store.datasetTtl;
    const datasetTtl = details.temporary ? Math.min(TEMPORARY_TTL, usualTtl ?? Infinity) : usualTtl;
    const dataset: Dataset = {
      id,
      createdAt: new Date(now).toISOString(),
      ...details,
      columns: publicColumns(details.columns),
      ...(storage.location && { location: storage.location }),
      ...(datasetTtl && { expiresAt: new Date(now + datasetTtl).toISOString() }),
    };
    this.uncommitted.push({ dataset, storage, history });
    this.newDatasetId = id;
    return dataset;
  }

  /** Enters the new datasets in the catalog, in one transaction with `others`. */
  async commit(...others: Change[]): Promise<void> {
    const changes = [
      ...this.uncommitted.map((record) => this.store.catalog.adding(this.owner, record)),
      ...others,
    ];
    if (changes.length === 0) return;
    this.signal.throwIfAborted();
    await this.store.database.commit(...changes);
    this.uncommitted = [];
  }

  /**
   * A report from the catalog, computed on first asking. `request` is all that it depends on but
   * the rows.
   */
  async cachedReport<Report>(
    id: string,
    request: unknown,
    compute: (table: Table) => Promise<Report>,
  ): Promise<Report> {
    this.hold(id);
    const known = await this.store.reports.find<Report>(id, request);
    if (known) return known;
    const report = await compute(await this.open(id));
    this.store.reports.add(id, request, report);
    return report;
  }

  async close(): Promise<void> {
    await Promise.allSettled(
      [this.duckdbSession, this.sparkSession].map(async (session) => (await session)?.close()),
    );
    // What cannot be removed now is swept at the next start.
    await Promise.allSettled([
      ...this.uncommitted.map((record) => this.store.removeRows(record)),
      ...[...this.held].map((id) => this.store.release(id)),
      this.scratchMade && rm(this.scratch, { recursive: true, force: true, maxRetries: 3 }),
    ]);
  }

  /** Keeps the dataset's rows readable until this closes, even if it is deleted meanwhile. */
  private hold(id: string): StoredDataset {
    const stored = this.store.catalog.get(this.owner, id);
    if (!this.held.has(id)) this.store.hold(id);
    this.held.add(id);
    return stored;
  }

  private async scratchFolder(): Promise<string> {
    // A read that was given up on may still ask, after this has closed.
    this.signal.throwIfAborted();
    this.scratchMade ??= mkdir(this.scratch);
    await this.scratchMade;
    return this.scratch;
  }

  private async sessionOptions(): Promise<SessionOptions> {
    await this.hooks?.admit();
    const progress = this.hooks?.progress;
    const onProgress = progress && ((fraction: number): void => progress.query(fraction));
    const pause = (): Promise<void> | undefined => this.hooks?.pause?.();
    return {
      signal: this.signal,
      scratch: await this.scratchFolder(),
      maxPageBytes: this.limits.pageBytes,
      onProgress,
      pause,
    };
  }
}
