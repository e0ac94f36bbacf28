import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { DEFAULT_OWNER } from "../../src/settings/api-keys.ts";
import { readSettings } from "../../src/settings/settings.ts";
import { Store } from "../../src/store/store.ts";
import { type WorkHooks, Workspace } from "../../src/store/workspace.ts";
import type { Leftovers } from "./leftovers.ts";

/** The service's other settings, such as its keys and data directory, mean nothing to a command. */
const LIMITS = /^TABLEWASH_(MAX_\w+|MEMORY_LIMIT|THREADS)$/;

/** A workspace like a request's, in a temporary folder. */
export async function openWorkspace(
  leftovers: Leftovers,
  progress: WorkHooks["progress"],
): Promise<Workspace> {
  const limits = Object.entries(process.env).filter(([name]) => LIMITS.test(name));
  const dataDir = leftovers.add(mkdtempSync(join(tmpdir(), "tablewash-")));
  const store = await Store.withoutCatalog({
    ...readSettings(Object.fromEntries(limits)),
    dataDir,
  });
  return new Workspace(store, DEFAULT_OWNER, leftovers.signal, { admit: async () => {}, progress });
}
