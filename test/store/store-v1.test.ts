import { cpSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bearer } from "../routes/support.ts";
import { expectStatus, TestService } from "../support/service.ts";

// A data directory as a killed process left it, with the answers it gave before. Never make it anew: every later
// release must open this one.
const FIXTURE = "test/fixtures/store-v1";
const { answers, retry, childPath } = JSON.parse(
  readFileSync(join(FIXTURE, "answers.json"), "utf8"),
);

const service = new TestService({
  TABLEWASH_API_KEYS: "default:k1,sales:k2",
  TABLEWASH_JOB_TTL: "99999d",
});

beforeAll(async () => {
  service.dataDir = mkdtempSync(join(tmpdir(), "tablewash-test-"));
  cpSync(join(FIXTURE, "data"), service.dataDir, { recursive: true });
  const catalog = gunzipSync(readFileSync(join(FIXTURE, "catalog.duckdb.gz")));
  writeFileSync(join(service.dataDir, "catalog.duckdb"), catalog);
  await service.start();
});
afterAll(() => service.stop());

test.each(answers)("format 1 still answers $path", async ({ key, path, body }) => {
  expect(expectStatus(await service.get(path).set(bearer(key)), 200)).toMatchObject(body);
});

test("its Idempotency-Key still holds, and its datasets can be profiled, cleaned and deleted", async () => {
  const headers = { ...bearer("k2"), "idempotency-key": retry.key };
  expect(expectStatus(await service.post(retry.path).set(headers).send(retry.file), 201).id).toBe(
    retry.datasetId,
  );
  expect(
    (await service.get(`${childPath}/profile`).set(bearer("k1"))).body.duplicates.duplicateRows,
  ).toBe(0);
  const recipe = { steps: [{ op: "addId", name: "line" }] };
  expectStatus(await service.post(`${childPath}/clean`).set(bearer("k1")).send(recipe), 201);
  expectStatus(await service.delete(childPath).set(bearer("k1")), 204);
});
