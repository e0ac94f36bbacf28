import { join, sep } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { duckdbDialect } from "../../sql/dialects/duckdb.ts";
import { SCRATCH_FOLDER } from "../../util/disk.ts";

export interface DuckDbOptions {
  dataDir: string;
  memoryLimit: number;
  threads: number;
}

/**
 * DuckDB counts only its buffers. The rest of the limit is for its operators' state and what its
 * allocator keeps.
 */
const COUNTED_SHARE = 2 / 3;

/** An empty database that reaches only the data directory. Each needs its own `spillFolder`. */
export async function openInstance(
  { dataDir, memoryLimit, threads }: DuckDbOptions,
  spillFolder: string,
): Promise<DuckDBInstance> {
  const instance = await DuckDBInstance.create(":memory:", {
    autoinstall_known_extensions: "false",
    autoload_known_extensions: "false",
    allow_community_extensions: "false",
    // A damaged Parquet file can raise an internal error, which would end this instance for every
    // request.
    disable_database_invalidation: "true",
    temp_directory: join(dataDir, SCRATCH_FOLDER, spillFolder),
    memory_limit: `${Math.ceil(memoryLimit * COUNTED_SHARE)}B`,
    // Freed memory goes back to the system past this much. The default of 512 MiB dwarfs a small
    // limit.
    allocator_bulk_deallocation_flush_threshold: `${Math.ceil(Math.min(memoryLimit / 16, 2 ** 29))}B`,
    threads: String(threads),
  });
  const setup = await instance.connect();
  // The order matters: each of these forbids changing some before it.
  await setup.run(`
      SET GLOBAL enable_external_file_cache = false;
      SET GLOBAL allowed_directories = [${duckdbDialect.text(dataDir + sep)}];
      SET GLOBAL enable_external_access = false;
      SET GLOBAL allowed_configs = ['enable_progress_bar', 'enable_progress_bar_print', 'progress_bar_time'];
      SET GLOBAL TimeZone = 'UTC';
      SET GLOBAL Calendar = 'gregorian';
      SET GLOBAL lock_configuration = true;`);
  setup.closeSync();
  return instance;
}
