import { DuckDBInstance } from "@duckdb/node-api";
import { Semaphore } from "../../util/semaphore.ts";
import { Connection } from "./connection.ts";

export interface CatalogFile {
  connection: Connection;
  /** Gives the memory that the whole process has freed back to the system. */
  releaseFreeMemory(): Promise<void>;
  close(): Promise<void>;
}

/**
 * The catalog has an instance of its own: it never waits behind a query or competes with one for
 * memory, and a failed checkpoint, which ruins its whole instance, is fixed by opening the file
 * again.
 */
export async function openCatalogFile(path: string): Promise<CatalogFile> {
  const instance = await DuckDBInstance.create(path, {
    autoinstall_known_extensions: "false",
    autoload_known_extensions: "false",
    enable_external_access: "false",
    threads: "1",
    // Checkpoints are explicit. One that failed inside a commit would leave its outcome in doubt.
    checkpoint_threshold: "1TB",
  });
  const connection = new Connection(await instance.connect(), new Semaphore(1));
  await connection.run("PRAGMA disable_checkpoint_on_shutdown");
  return {
    connection,
    // glibc keeps each thread's freed memory, so resident memory creeps towards the sum of all
    // threads' peaks. Node cannot call malloc_trim, but DuckDB does whenever this is set.
    async releaseFreeMemory() {
      await connection.run("SET memory_limit = '1TB'");
    },
    async close() {
      await connection.close();
      instance.closeSync();
    },
  };
}
