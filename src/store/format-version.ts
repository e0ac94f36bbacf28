import { readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { syncToDisk, VERSION_FILE } from "../util/disk.ts";
import { MIGRATIONS } from "./tables.ts";

export const FORMAT_VERSION: number = MIGRATIONS.length;

/**
 * The format of a data directory, or 0 for a new one. Refuses one that a later release wrote. The
 * version has a plain file of its own because a later catalog may be one that this DuckDB cannot
 * open.
 */
export async function readFormatVersion(dataDir: string): Promise<number> {
  const path = join(dataDir, VERSION_FILE);
  const text = await readFile(path, "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw error;
  });
  if (text === undefined) return 0;
  const version = Number(/"formatVersion":\s*(\d+)/.exec(text)?.[1]);
  if (!version)
    throw new Error(`${path} does not give a store format version. Restore it from a backup.`);
  if (version > FORMAT_VERSION) {
    throw new Error(
      `The data in ${dataDir} has store format ${version}, and this release reads up to format ${FORMAT_VERSION}. ` +
        "Upgrade Tablewash, or choose another TABLEWASH_DATA_DIR.",
    );
  }
  return version;
}

export async function writeFormatVersion(dataDir: string): Promise<void> {
  const path = join(dataDir, VERSION_FILE);
  await writeFile(`${path}.new`, `${JSON.stringify({ formatVersion: FORMAT_VERSION })}\n`);
  await syncToDisk(`${path}.new`);
  await rename(`${path}.new`, path);
  await syncToDisk(dataDir);
}
