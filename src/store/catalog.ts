import type { Paging } from "../../schemas/base/common.ts";
import type { Dataset, DatasetPage } from "../../schemas/dataset.ts";
import type { AuditEntry, Recipe } from "../../schemas/recipe.ts";
import type { Storage } from "../engine/engine.ts";
import { sum } from "../util/collections.ts";
import { quoted, UserError } from "../util/errors.ts";
import type { Change, Database } from "./database.ts";

/** How one dataset was made from its parent. */
export interface Derivation {
  parent: Pick<Dataset, "id" | "name" | "createdAt" | "rowCount">;
  recipe: Recipe;
  fittedRecipe: Recipe;
  audit: AuditEntry[];
}

export interface StoredDataset {
  dataset: Dataset;
  storage: Storage;
}

export interface DatasetRecord extends StoredDataset {
  /**
   * Nearest parent first. Each dataset has its own copy, so that deleting a parent leaves it whole.
   */
  history: Derivation[];
}

export interface CatalogEntry extends StoredDataset {
  owner: string;
}

function hasExpired({ dataset }: StoredDataset): boolean {
  return dataset.expiresAt !== undefined && Date.parse(dataset.expiresAt) <= Date.now();
}

/**
 * The datasets. All but their histories is also held in memory, so that finding and listing never
 * wait.
 */
export class Catalog {
  private constructor(
    private readonly database: Database,
    private readonly byId: Map<string, CatalogEntry>,
    private readonly bytesPerOwner: number,
  ) {}

  static async open(database: Database, bytesPerOwner: number): Promise<Catalog> {
    const rows = await database.query<Record<"id" | keyof CatalogEntry, string>>(
      "SELECT id, owner, dataset, storage FROM datasets ORDER BY rowid",
    );
    const entries = rows.map(({ id, owner, dataset, storage }): [string, CatalogEntry] => [
      id,
      { owner, dataset: JSON.parse(dataset), storage: JSON.parse(storage) },
    ]);
    return new Catalog(database, new Map(entries), bytesPerOwner);
  }

  /** Every owner's, oldest first. */
  get entries(): CatalogEntry[] {
    return [...this.byId.values()];
  }

  get expired(): CatalogEntry[] {
    return this.entries.filter(hasExpired);
  }

  get(owner: string, id: string): StoredDataset {
    const entry = this.byId.get(id);
    if (entry?.owner === owner && !hasExpired(entry))
      return { dataset: entry.dataset, storage: entry.storage };
    const message = `There is no dataset ${quoted(id)}. GET /v1/datasets lists them.`;
    throw new UserError("notFound", "dataset_not_found", message);
  }

  async history(id: string): Promise<Derivation[]> {
    if (!this.byId.get(id)?.dataset.parentId) return [];
    const [row] = await this.database.query<{ history: string }>(
      "SELECT history FROM datasets WHERE id = ?",
      [id],
    );
    if (row) return JSON.parse(row.history);
    throw new UserError(
      "notFound",
      "dataset_not_found",
      `The dataset ${quoted(id)} has just been deleted.`,
    );
  }

  list(owner: string, { offset, limit }: Paging): DatasetPage {
    const owned = this.ownedBy(owner)
      .filter(({ dataset }) => !dataset.temporary)
      .reverse();
    return {
      datasets: owned.slice(offset, offset + limit).map(({ dataset }) => dataset),
      total: owned.length,
    };
  }

  /** The bytes that the owner may still store. */
  freeBytes(owner: string): number {
    return Math.max(0, this.bytesPerOwner - this.storedBytes(owner));
  }

  /** Refuses if the owner may not store so many more bytes. */
  checkRoom(owner: string, bytes: number): void {
    if (this.storedBytes(owner) + bytes > this.bytesPerOwner) throw this.storageFull(owner);
  }

  storageFull(owner: string): UserError {
    return new UserError(
      "tooLarge",
      "storage_limit",
      `Your datasets take ${this.storedBytes(owner)} bytes, and another would pass the limit of ${this.bytesPerOwner}. ` +
        "Delete some, or raise TABLEWASH_MAX_STORED.",
    );
  }

  adding(owner: string, { dataset, storage, history }: DatasetRecord): Change {
    const texts = [dataset, storage, history].map((part) => JSON.stringify(part));
    return {
      check: () => this.checkRoom(owner, storage.bytes),
      statements: [["INSERT INTO datasets VALUES (?, ?, ?, ?, ?)", [dataset.id, owner, ...texts]]],
      apply: () => this.byId.set(dataset.id, { owner, dataset, storage }),
    };
  }

  removing(id: string): Change {
    return {
      statements: [["DELETE FROM datasets WHERE id = ?", [id]]],
      apply: () => this.byId.delete(id),
    };
  }

  private storedBytes(owner: string): number {
    return sum(this.ownedBy(owner).map(({ storage }) => storage.bytes));
  }

  private ownedBy(owner: string): CatalogEntry[] {
    return this.entries.filter((entry) => entry.owner === owner && !hasExpired(entry));
  }
}
