import type { Scalar } from "../../schemas/base/common.ts";
import { type CatalogFile, openCatalogFile } from "../engine/duckdb/catalog-file.ts";
import type { Connection } from "../engine/duckdb/connection.ts";
import { Semaphore } from "../util/semaphore.ts";
import { MIGRATIONS, TABLES } from "./tables.ts";

export type Statement = [sql: string, parameters?: Scalar[]];

/** A write to the catalog file, and the same write to its index in memory. */
export interface Change {
  /** Refuses the change. No other is made between this and `apply`. */
  check?(): void;
  statements: Statement[];
  apply?(): void;
}

const SLACK_BYTES = 4_000_000;

async function inTransaction(connection: Connection, statements: Statement[]): Promise<void> {
  const all: Statement[] =
    statements.length > 1 ? [["BEGIN"], ...statements, ["COMMIT"]] : statements;
  for (const statement of all) await connection.run(...statement);
}

/** Folds the write-ahead log into the file, and gives the bytes that the tables take. */
async function checkpoint(connection: Connection): Promise<number> {
  await connection.run("CHECKPOINT");
  const { columns } = await connection.run(
    "SELECT used_blocks * block_size FROM pragma_database_size()",
  );
  return Number(columns[0]?.[0]);
}

/** The catalog's file. Holding it open is also the lock on the data directory. */
export class Database {
  private readonly mutex = new Semaphore(1);
  private changed = false;
  private compactBytes = 0;
  private closed = false;

  private constructor(
    private readonly path: string,
    private file: CatalogFile | undefined,
  ) {}

  static async open(path: string): Promise<Database> {
    return new Database(path, await openCatalogFile(path));
  }

  migrate(): Promise<void> {
    return this.use(async (connection) => {
      await connection.run("CREATE TABLE IF NOT EXISTS formats (version INTEGER)");
      const applied = await connection.query("FROM formats");
      for (const [index, migration] of MIGRATIONS.entries()) {
        if (index < applied.length) continue;
        await inTransaction(connection, [
          [migration],
          ["INSERT INTO formats VALUES (?)", [index + 1]],
        ]);
      }
    });
  }

  /** Waits for no write while the file is open. */
  async checkOpen(): Promise<void> {
    if (!this.file) await this.query("SELECT 1");
  }

  query<Row>(...statement: Statement): Promise<Row[]> {
    return this.use((connection) => connection.query<Row>(...statement));
  }

  /** All or nothing, and on disk when this settles. */
  commit(...changes: Change[]): Promise<void> {
    return this.mutex.run(async () => {
      for (const change of changes) change.check?.();
      const statements = changes.flatMap((change) => change.statements);
      await this.withConnection((connection) => inTransaction(connection, statements));
      this.changed = true;
      for (const change of changes) change.apply?.();
    });
  }

  /**
   * DuckDB keeps the space of deleted rows until a table is large, so tables that have doubled are
   * written anew.
   */
  async tidy(): Promise<void> {
    if (!this.changed) return;
    await this.use(async (connection) => {
      this.changed = false;
      if ((await checkpoint(connection)) < 2 * this.compactBytes + SLACK_BYTES) return;
      for (const table of TABLES)
        await connection.run(`CREATE OR REPLACE TABLE ${table} AS FROM ${table}`);
      this.compactBytes = await checkpoint(connection);
    });
  }

  releaseFreeMemory(): Promise<void> {
    return this.mutex.run(async () => this.file?.releaseFreeMemory());
  }

  close(): Promise<void> {
    return this.mutex.run(async () => {
      this.closed = true;
      // On a full disk the log stays, and the next start replays it.
      await this.file?.connection.run("CHECKPOINT").catch(() => undefined);
      await this.file?.close();
    });
  }

  private use<Result>(task: (connection: Connection) => Promise<Result>): Promise<Result> {
    return this.mutex.run(() => this.withConnection(task));
  }

  private async withConnection<Result>(
    task: (connection: Connection) => Promise<Result>,
  ): Promise<Result> {
    if (this.closed) throw new Error("The catalog is closed.");
    this.file ??= await openCatalogFile(this.path);
    try {
      return await task(this.file.connection);
    } catch (error) {
      // Opening the file again ends the transaction, and fixes an instance that a failed write has
      // ruined.
      await this.file.close();
      this.file = await openCatalogFile(this.path).catch(() => undefined);
      throw error;
    }
  }
}
