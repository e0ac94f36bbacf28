import { readdir, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { sharedUri } from "../../settings/spark-locations.ts";
import { mapSeries, sum } from "../../util/collections.ts";
import { syncToDisk } from "../../util/disk.ts";
import { UserError } from "../../util/errors.ts";
import type { Connection } from "./connection.ts";
import { failedWith } from "./errors.ts";
import { compareNaturally, type PlacedRows, placeRows } from "./numbering.ts";
import { readFiles } from "./plans.ts";

// Rows in the data directory, which the cluster sees under the same path.

/** Without a `schema`, Spark runs a job to find it. */
export async function readShared(
  connection: Connection,
  path: string,
  fields: string[],
  schema?: string,
): Promise<PlacedRows> {
  const input = readFiles("parquet", [sharedUri(path)], { schema });
  try {
    return await placeRows(connection, {
      input,
      values: new Map(fields.map((field) => [field, field])),
    });
  } catch (cause) {
    if (!failedWith(cause, /PATH_NOT_FOUND/)) throw cause;
    const detail =
      `The Spark cluster at ${connection.cluster.name} cannot see the dataset's files. Mount TABLEWASH_DATA_DIR ` +
      "at the same path on all its machines, or register data that it can read with POST /v1/datasets/register.";
    throw new UserError("unavailable", "data_dir_not_shared", detail, {}, { cause });
  }
}

/** The paths of the Parquet files that Spark wrote in a folder, in the order of their rows. */
export async function partsIn(folder: string): Promise<string[]> {
  const names = (await readdir(folder)).filter((name) => name.startsWith("part-"));
  return names.sort(compareNaturally).map((name) => join(folder, name));
}

/** Moves a file or a folder of parts so that it survives a power cut, and gives its size. */
export async function moveDurably(source: string, target: string): Promise<number> {
  const isFolder = (await stat(source)).isDirectory();
  const sizes = await mapSeries(isFolder ? await partsIn(source) : [source], async (file) => {
    await syncToDisk(file);
    return (await stat(file)).size;
  });
  if (isFolder) await syncToDisk(source);
  await rename(source, target);
  await syncToDisk(dirname(target));
  return sum(sizes);
}
