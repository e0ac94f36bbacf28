import { existsSync } from "node:fs";
import { mkdir, readdir, realpath, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Storage } from "../engine/engine.ts";
import { CATALOG_FILE, DATASETS_FOLDER, RESERVE_FILE, SCRATCH_FOLDER } from "../util/disk.ts";
import { Database } from "./database.ts";
import { FORMAT_VERSION, readFormatVersion, writeFormatVersion } from "./format-version.ts";

const RESERVE_BYTES = 1 << 20;

const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

/** A start sweeps these two folders, so what they hold must be the service's own. */
async function checkNothingWouldBeLost(dataDir: string): Promise<void> {
  if (existsSync(join(dataDir, CATALOG_FILE))) return;
  for (const folder of [DATASETS_FOLDER, SCRATCH_FOLDER]) {
    if ((await namesIn(join(dataDir, folder))).length === 0) continue;
    throw new Error(
      `${dataDir} has files in ${folder}/ but no ${CATALOG_FILE}. ` +
        "Restore the whole backup, or choose an empty TABLEWASH_DATA_DIR.",
    );
  }
}

function inUse(dataDir: string, cause: Error): Error {
  if (!/Could not set lock|being used by another process/.test(cause.message)) return cause;
  const pid = /\(PID ([1-9]\d*)\)/.exec(cause.message)?.[1];
  return new Error(
    `Another process${pid ? ` (${pid})` : ""} is using ${dataDir}. Stop it, or choose another TABLEWASH_DATA_DIR.`,
  );
}

/** Checks and locks the directory, and brings it to this release's format. */
export async function openDataDirectory(
  path: string,
): Promise<{ dataDir: string; database: Database }> {
  await mkdir(path, { recursive: true });
  const dataDir = await realpath(path);
  const version = await readFormatVersion(dataDir);
  await checkNothingWouldBeLost(dataDir);
  const database = await Database.open(join(dataDir, CATALOG_FILE)).catch((error: Error) => {
    throw inUse(dataDir, error);
  });
  await rm(join(dataDir, SCRATCH_FOLDER), { recursive: true, force: true });
  for (const folder of [DATASETS_FOLDER, SCRATCH_FOLDER])
    await mkdir(join(dataDir, folder), { recursive: true });
  // Marked first, so that an older release never opens a half-migrated store.
  if (version < FORMAT_VERSION) await writeFormatVersion(dataDir);
  await database.migrate();
  return { dataDir, database };
}

/** Removes rows that a crash left between their file and their catalog entry. */
export async function sweepOrphans(dataDir: string, kept: Storage[]): Promise<void> {
  const known = new Set(kept.map(({ path }) => path));
  for (const name of await namesIn(join(dataDir, DATASETS_FOLDER))) {
    const path = `${DATASETS_FOLDER}/${name}`;
    if (!known.has(path)) await rm(join(dataDir, path), { recursive: true, force: true });
  }
}

/**
 * Sets space aside, if there is any, since on a full disk even a deletion must first be written to
 * the catalog.
 */
export async function reserveDiskSpace(dataDir: string): Promise<void> {
  const path = join(dataDir, RESERVE_FILE);
  if ((await stat(path).catch(() => undefined))?.size === RESERVE_BYTES) return;
  await writeFile(path, Buffer.alloc(RESERVE_BYTES)).catch(() => undefined);
}

export function releaseDiskReserve(dataDir: string): Promise<void> {
  return rm(join(dataDir, RESERVE_FILE), { force: true });
}
