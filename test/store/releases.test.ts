// Each fixture is a data directory that a release wrote, with that release's answers as the expected
// values. Never record one anew: every later release must open it and give the same rows.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { TOWNS } from "../../scripts/release-fixture/samples.ts";
import { expectStatus, TestService } from "../support/service.ts";

const FOLDER = "test/fixtures/releases";

describe.each(readdirSync(FOLDER))("the data of %s", (name) => {
  const fixture = String(gunzipSync(readFileSync(join(FOLDER, name))));
  const { uploads, cleanings, answers, files } = JSON.parse(fixture);
  const service = new TestService();
  const get = async (path) => expectStatus(await service.get(path), 200);

  beforeAll(async () => {
    service.dataDir = mkdtempSync(join(tmpdir(), "tablewash-test-"));
    for (const [path, bytes] of Object.entries<string>(files)) {
      mkdirSync(dirname(join(service.dataDir, path)), { recursive: true });
      writeFileSync(join(service.dataDir, path), bytes, "base64");
    }
    await service.start();
  });
  afterAll(() => service.stop());

  test("opens whole: every dataset, with its rows, lineage and changes", async () => {
    expect((await get("/v1/datasets")).total).toBe(Object.keys(uploads).length + cleanings.length);
    for (const [path, answer] of Object.entries(answers))
      expect(await get(path), path).toMatchObject(answer);
  });

  test.each(cleanings)("replays the recipe $name with the same rows", async (cleaning) => {
    const run = async (path, recipe) => {
      const answer = await service.post(`${path}/clean`, { dryRun: true }).send(recipe);
      const { columns, rows } = expectStatus(answer, 200);
      return { columns, rows };
    };
    const { path, onFebruary } = cleaning;
    const [{ recipe, fittedRecipe }] = (await get(`${path}/lineage`)).parents;
    const stored = { columns: answers[path].columns, rows: answers[`${path}/rows`].rows };
    expect(stored.rows.length).toBeGreaterThan(0);
    expect(await run(uploads.january, recipe)).toEqual(stored);
    expect(await run(uploads.february, fittedRecipe)).toEqual(onFebruary);
  });

  test("gets today's reports, not those that it has cached", async () => {
    const fresh = await service.upload(TOWNS);
    expect(await get(`${uploads.towns}/profile`)).toEqual(await fresh.get("profile"));
  });
});
