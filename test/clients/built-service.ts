import { rmSync } from "node:fs";
import { afterAll, beforeAll } from "vitest";
import { ServiceProcess } from "../../scripts/faults/service-process.ts";
import { temporaryFolder } from "./tools.ts";

export const KEY = "client-test-key";

/** The built service, with a key, for the tests of one file. */
export function useBuiltService() {
  const dataDir = temporaryFolder();
  let service: ServiceProcess;
  beforeAll(async () => {
    const variables = {
      TABLEWASH_DATA_DIR: dataDir,
      TABLEWASH_API_KEYS: KEY,
      TABLEWASH_LOG_ERROR_TEXT: "true",
    };
    service = await ServiceProcess.start(variables);
  });
  afterAll(async () => {
    await service?.stop();
    rmSync(dataDir, { recursive: true });
  });
  return () => service;
}
