import type { Paging } from "../../schemas/common.ts";
import type { Dataset, DatasetPage } from "../../schemas/dataset.ts";
import type { AuditEntry, Recipe } from "../../schemas/recipe.ts";
import type { Connection } from "../engine/duckdb/connection.ts";
import type { Storage } from "../engine/engine.ts";
import { page } from "../sql/expressions.ts";

/** How one dataset was made from its parent. */
export interface Derivation {
  parent: Pick<Dataset, "id" | "name" | "createdAt" | "rowCount">;
  recipe: Recipe;
  fittedRecipe: Recipe;
  audit: AuditEntry[];
}

export interface DatasetRecord {
  dataset: Dataset;
  storage: Storage;
  /** Nearest parent first. Each dataset has its own copy, so that deleting a parent leaves it whole. */
  history: Derivation[];
}

const TABLES = `
  CREATE SEQUENCE IF NOT EXISTS dataset_order;
  CREATE TABLE IF NOT EXISTS datasets (
    id VARCHAR NOT NULL, position BIGINT NOT NULL DEFAULT nextval('dataset_order'), owner VARCHAR NOT NULL,
    dataset VARCHAR NOT NULL, storage VARCHAR NOT NULL, history VARCHAR NOT NULL);
  CREATE TABLE IF NOT EXISTS reports (dataset_id VARCHAR NOT NULL, key VARCHAR NOT NULL, report VARCHAR NOT NULL);`;

type RecordRow = Record<keyof DatasetRecord, string>;

function toRecord(row: RecordRow): DatasetRecord {
  return { dataset: JSON.parse(row.dataset), storage: JSON.parse(row.storage), history: JSON.parse(row.history) };
}

/** The list of datasets, and the reports already computed for them. */
export class Catalog {
  private constructor(private readonly connection: Connection) {}

  static async open(connection: Connection): Promise<Catalog> {
    await connection.run(TABLES);
    return new Catalog(connection);
  }

  async add(owner: string, { dataset, storage, history }: DatasetRecord): Promise<void> {
    await this.connection.run("INSERT INTO datasets (id, owner, dataset, storage, history) VALUES (?, ?, ?, ?, ?)", [
      dataset.id,
      owner,
      ...[dataset, storage, history].map((part) => JSON.stringify(part)),
    ]);
  }

  async find(owner: string, id: string): Promise<DatasetRecord | undefined> {
    const [row] = await this.connection.query<RecordRow>(
      "SELECT dataset, storage, history FROM datasets WHERE owner = ? AND id = ?",
      [owner, id],
    );
    return row && toRecord(row);
  }

  async list(owner: string, paging: Paging): Promise<DatasetPage> {
    const owned = "FROM datasets WHERE owner = ?";
    const rows = await this.connection.query<RecordRow>(
      `SELECT dataset ${owned} ORDER BY position DESC ${page(paging)}`,
      [owner],
    );
    const [count] = await this.connection.query<{ total: number }>(`SELECT count(*) AS total ${owned}`, [owner]);
    return { datasets: rows.map((row) => JSON.parse(row.dataset)), total: count?.total ?? 0 };
  }

  async remove(id: string): Promise<void> {
    await this.connection.run("DELETE FROM reports WHERE dataset_id = ?", [id]);
    await this.connection.run("DELETE FROM datasets WHERE id = ?", [id]);
  }

  async findReport<Report>(id: string, key: string): Promise<Report | undefined> {
    const [row] = await this.connection.query<{ report: string }>(
      "SELECT report FROM reports WHERE dataset_id = ? AND key = ? LIMIT 1",
      [id, key],
    );
    return row && JSON.parse(row.report);
  }

  async addReport(id: string, key: string, report: unknown): Promise<void> {
    await this.connection.run("INSERT INTO reports SELECT id, ?, ? FROM datasets WHERE id = ?", [
      key,
      JSON.stringify(report),
      id,
    ]);
  }
}
