// Writes openapi.yaml from the routes' schemas. With --check, fails if the file is stale.
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stringify } from "yaml";
import { buildApp } from "../routes/app.ts";
import { readSettings } from "../src/settings/settings.ts";
import { PACKAGE_ROOT } from "../src/util/version.ts";

const path = join(PACKAGE_ROOT, "openapi.yaml");
const dataDir = await mkdtemp(join(tmpdir(), "tablewash-openapi-"));
const app = await buildApp(
  readSettings({ TABLEWASH_DATA_DIR: dataDir, TABLEWASH_LOG_LEVEL: "silent" }),
);
// Readers of YAML 1.1 would take a bare `on` or `y` for a boolean.
const current = stringify(JSON.parse(JSON.stringify(app.swagger())), {
  lineWidth: 120,
  compat: "yaml-1.1",
});
await app.close();
await rm(dataDir, { recursive: true });

if (!process.argv.includes("--check")) await writeFile(path, current);
else if ((await readFile(path, "utf8")) !== current) {
  console.error("openapi.yaml is stale. Run `npm run openapi` and commit the result.");
  process.exit(1);
}
