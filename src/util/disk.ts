import { open } from "node:fs/promises";

// What lies in the data directory.
export const VERSION_FILE = "store.json";
export const CATALOG_FILE = "catalog.duckdb";
export const RESERVE_FILE = "reserve";
export const DATASETS_FOLDER = "datasets";
export const SCRATCH_FOLDER = "tmp";

/** Waits until a file, or a folder's list of names, would survive a power cut. */
export async function syncToDisk(path: string): Promise<void> {
  const handle = await open(path, "r");
  try {
    await handle.sync();
  } catch (error) {
    // Windows cannot sync a folder or a read-only handle.
    if (process.platform !== "win32") throw error;
  } finally {
    await handle.close();
  }
}
