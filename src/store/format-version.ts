import { readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { syncToDisk, VERSION_FILE } from "../disk.ts";

export const FORMAT_VERSION = 1;

/**
 * Marks a new data directory, and refuses one that a later release wrote. The version has a plain file of its own
 * because a later catalog may be one that this DuckDB cannot open.
 */
export async function checkFormatVersion(dataDir: string): Promise<void> {
  const path = join(dataDir, VERSION_FILE);
  const text = await readFile(path, "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw error;
  });
  if (text === undefined) {
    await writeFile(`${path}.new`, `${JSON.stringify({ formatVersion: FORMAT_VERSION })}\n`);
    await syncToDisk(`${path}.new`);
    return rename(`${path}.new`, path);
  }
  const version = Number(/"formatVersion":\s*(\d+)/.exec(text)?.[1]);
  if (!version) throw new Error(`${path} does not give a store format version. Restore it from a backup.`);
  if (version > FORMAT_VERSION) {
    throw new Error(
      `The data in ${dataDir} has store format ${version}, and this release reads up to format ${FORMAT_VERSION}. ` +
        "Upgrade Tablewash, or choose another TABLEWASH_DATA_DIR.",
    );
  }
}
