import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { SparkSettings } from "../../settings/spark.ts";
import type { Engine, RemoteSession, SessionOptions, Storage } from "../engine.ts";
import { Cluster } from "./cluster.ts";
import { Connection } from "./connection.ts";
import { isExternalStorage } from "./external-data.ts";
import { emptyFolder } from "./plans.ts";
import { SparkSession } from "./session.ts";

/**
 * Nothing is asked of the cluster until there is work for it, so the service starts while it is
 * down.
 */
export function openSparkEngine(settings: SparkSettings, dataDir: string): Engine<RemoteSession> {
  const cluster = new Cluster(settings);
  return {
    name: "spark",

    async openSession(options: SessionOptions): Promise<RemoteSession> {
      const connection = await Connection.open(cluster, options);
      return new SparkSession(connection, dataDir, options.scratch, options.maxPageBytes);
    },

    async remove(storage: Storage): Promise<void> {
      if (storage.path) await rm(join(dataDir, storage.path), { recursive: true, force: true });
      if (isExternalStorage(storage) && storage.written)
        await (await Connection.open(cluster)).run(emptyFolder(storage.location));
    },

    close: () => cluster.close(),
  };
}
