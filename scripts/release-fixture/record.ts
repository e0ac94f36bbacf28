// Has a built release fill a data directory, and saves that with the release's own answers, for
// test/store/releases.test.ts. Run it once for each release:
// tsx scripts/release-fixture/record.ts <the release's folder>
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import type { Dataset } from "../../schemas/dataset.ts";
import type { CleanResult, DryRunResult, Recipe } from "../../schemas/recipe.ts";
import { PACKAGE_ROOT } from "../../src/util/version.ts";
import { Client } from "../faults/client.ts";
import { ServiceProcess } from "../faults/service-process.ts";
import { FEBRUARY, JANUARY, sampleRecipes, TOWNS } from "./samples.ts";

const [release] = process.argv.slice(2);
if (!release) throw new Error("Give the folder of a built release.");
const { version } = JSON.parse(await readFile(join(release, "package.json"), "utf8"));
const dataDir = await mkdtemp(join(tmpdir(), "tablewash-release-"));
const command = [process.execPath, join(release, "dist/bin/tablewash.cjs")];
const service = await ServiceProcess.start({ TABLEWASH_DATA_DIR: dataDir }, command);
const client = new Client(service.url);

const pathOf = ({ id }: Dataset): string => `/v1/datasets/${id}`;
const upload = (name: string, body: string): Promise<Dataset> =>
  client.json(`/v1/datasets?name=${name}`, 201, { method: "POST", body });
const post = <Answer>(path: string, status: number, recipe: Recipe): Promise<Answer> =>
  client.json(path, status, { method: "POST", body: JSON.stringify(recipe) });

const january = await upload("january", JANUARY);
const february = await upload("february", FEBRUARY);
const towns = await upload("towns", TOWNS);
const recipes = sampleRecipes(towns.id);
for (const level of ["conservative", "modeling"])
  recipes[level] = (
    await client.json<Recipe>(`${pathOf(january)}/suggestions?level=${level}`)
  ).steps;

const cleanings = [];
for (const [name, steps] of Object.entries(recipes)) {
  const cleaned = await post<CleanResult>(`${pathOf(january)}/clean?name=${name}`, 201, { steps });
  const replay = `${pathOf(february)}/clean?dryRun=true`;
  const { columns, rows } = await post<DryRunResult>(replay, 200, cleaned.fittedRecipe);
  cleanings.push({ name, path: pathOf(cleaned.dataset), onFebruary: { columns, rows } });
}

const answers: Record<string, unknown> = {};
for (const dataset of await client.list()) {
  for (const route of ["", "/rows", "/lineage", "/changes"])
    answers[pathOf(dataset) + route] = await client.json(pathOf(dataset) + route);
}
// This leaves the release's profile in the cache.
await client.text(`${pathOf(towns)}/profile`);
await service.stop();

const files: Record<string, string> = {};
for (const entry of await readdir(dataDir, { recursive: true, withFileTypes: true })) {
  const path = join(entry.parentPath, entry.name);
  if (entry.isFile()) files[relative(dataDir, path)] = await readFile(path, "base64");
}
await rm(dataDir, { recursive: true });

const uploads = { january: pathOf(january), february: pathOf(february), towns: pathOf(towns) };
const folder = join(PACKAGE_ROOT, "test/fixtures/releases");
await mkdir(folder, { recursive: true });
const fixture = JSON.stringify({ uploads, cleanings, answers, files });
await writeFile(join(folder, `${version}.json.gz`), gzipSync(fixture), { flag: "wx" });
