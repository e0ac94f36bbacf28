import type { Engine, RemoteSession } from "../engine.ts";
import type { SparkSettings } from "./settings.ts";

export function openSparkEngine(_settings: SparkSettings, _dataDir: string): Engine<RemoteSession> {
  throw new Error("The Spark engine is not built yet.");
}
