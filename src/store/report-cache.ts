import { createHash } from "node:crypto";
import { sum } from "../util/collections.ts";
import { VERSION } from "../util/version.ts";
import type { Change, Database, Statement } from "./database.ts";

const MAX_REPORTS = 2000;
const MAX_BYTES = 64_000_000;

function keyOf(id: string, request: unknown): string {
  // Another release may compute more, or correct a result.
  const question = JSON.stringify([VERSION, request]);
  return `${id}/${createHash("sha256").update(question).digest("base64url")}`;
}

/** Reports already computed. Those used longest ago make room for new ones. */
export class ReportCache {
  private constructor(
    private readonly database: Database,
    /** By key, in order of use. A miss costs no query. */
    private readonly sizes: Map<string, number>,
  ) {}

  static async open(database: Database): Promise<ReportCache> {
    const rows = await database.query<{ key: string; bytes: number }>(
      "SELECT key, strlen(report) AS bytes FROM reports ORDER BY rowid",
    );
    return new ReportCache(database, new Map(rows.map(({ key, bytes }) => [key, bytes])));
  }

  async find<Report>(id: string, request: unknown): Promise<Report | undefined> {
    const key = keyOf(id, request);
    const bytes = this.sizes.get(key);
    if (bytes === undefined) return undefined;
    this.sizes.delete(key);
    this.sizes.set(key, bytes);
    const [row] = await this.database.query<{ report: string }>(
      "SELECT report FROM reports WHERE key = ?",
      [key],
    );
    return row && JSON.parse(row.report);
  }

  /** Nobody waits for the write: a report that is lost is computed again. */
  add(id: string, request: unknown, report: unknown): void {
    const key = keyOf(id, request);
    const text = JSON.stringify(report);
    if (this.sizes.has(key) || text.length > MAX_BYTES / 4) return;
    this.sizes.set(key, text.length);
    const statements: Statement[] = [
      ...this.evict().map((old): Statement => ["DELETE FROM reports WHERE key = ?", [old]]),
      ["INSERT INTO reports SELECT id, ?, ? FROM datasets WHERE id = ?", [key, text, id]],
    ];
    this.database.commit({ statements }).catch(() => this.sizes.delete(key));
  }

  removingAll(id: string): Change {
    return {
      statements: [["DELETE FROM reports WHERE dataset_id = ?", [id]]],
      apply: () => {
        for (const key of this.sizes.keys()) if (key.startsWith(`${id}/`)) this.sizes.delete(key);
      },
    };
  }

  private evict(): string[] {
    const evicted: string[] = [];
    let total = sum(this.sizes.values());
    for (const [key, bytes] of this.sizes) {
      if (total <= MAX_BYTES && this.sizes.size <= MAX_REPORTS) break;
      this.sizes.delete(key);
      total -= bytes;
      evicted.push(key);
    }
    return evicted;
  }
}
