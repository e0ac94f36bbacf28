import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import supertest from "supertest";
import { afterAll, expect, test } from "vitest";
import { ServiceProcess } from "../../scripts/faults/service-process.ts";
import { ASYNC, bearer, eventually, filesIn, head, rawRequest } from "../routes/support.ts";
import { expectProblem, expectStatus } from "../support/service.ts";
import { PLANTS } from "../support/tables.ts";

// These tests follow one data directory through a crash, a full disk and a shutdown.
const dataDir = mkdtempSync(join(tmpdir(), "tablewash-test-"));
const variables = { TABLEWASH_API_KEYS: "secret-key", TABLEWASH_MAX_JOIN_ROWS: "1000000000000" };
const command = [process.execPath, "--import", "tsx", "bin/tablewash.cts", "--data-dir", dataDir];
let service: ServiceProcess;
const call = (method, path) => supertest(service.url)[method](path).set(bearer("secret-key"));
const upload = (file) => call("post", "/v1/datasets").send(file);

afterAll(async () => {
  await service?.stop("SIGKILL");
  rmSync(dataDir, { recursive: true });
});

test("a second process is refused; after kill -9 the datasets are there and the running job has failed", async () => {
  service = await ServiceProcess.start(variables, command);
  await expect(ServiceProcess.start(variables, command)).rejects.toThrow(
    /^Another process .*is using/,
  );
  const dataset = expectStatus(await upload(`k\n${"1\n".repeat(200_000)}`), 201);
  const steps = [{ op: "join", dataset: dataset.id, on: [{ left: "k", right: "k" }] }];
  const job = expectStatus(
    await call("post", `/v1/datasets/${dataset.id}/clean`).set(ASYNC).send({ steps }),
    202,
  );
  await service.stop("SIGKILL");

  // The limit on a file's size, in blocks of 512 bytes, stands in for a small disk.
  service = await ServiceProcess.start(variables, [
    "sh",
    "-c",
    'ulimit -f 8000; exec "$@"',
    "sh",
    ...command,
  ]);
  expect((await call("get", "/v1/datasets")).body.datasets).toEqual([dataset]);
  expect((await call("get", `/v1/jobs/${job.id}`)).body).toMatchObject({
    status: "failed",
    error: { code: "interrupted" },
  });
  expect(filesIn({ dataDir }, "tmp")).toEqual([]);
});

test("a full disk is a 507, and the service lives on", async () => {
  const large = `a\n${randomBytes(3_000_000)
    .toString("hex")
    .replace(/.{100}/g, "x$&\n")}`;
  expectProblem(await upload(large), 507, "disk_full");
  const wide = expectStatus(
    await upload(gzipSync(`${"n".repeat(900)}\n${"1\n".repeat(9000)}`)),
    201,
  );
  expectProblem(
    await call("get", `/v1/datasets/${wide.id}/export?format=ndjson`),
    507,
    "disk_full",
  );
  expect(filesIn({ dataDir }, "tmp")).toEqual([]);
  expectStatus(await upload(PLANTS), 201);
});

test("SIGTERM lets a running request finish and refuses new ones; the log has no key or cell", async () => {
  const { id } = expectStatus(await upload(PLANTS), 201);
  expectStatus(
    await call("get", `/v1/datasets/${id}/rows`).query({ where: 'species == "sage"' }),
    200,
  );
  const cast = { steps: [{ op: "cast", columns: ["species"], type: "integer" }] };
  expect((await call("post", `/v1/datasets/${id}/clean`).send(cast)).body.detail).toContain("fern");
  await call("get", "/v1/sage");

  const slow = rawRequest(
    service,
    head("/v1/datasets", PLANTS.length, "authorization: Bearer secret-key\r\n"),
  );
  await eventually(() => filesIn({ dataDir }, "tmp")).toHaveLength(1);
  const exit = service.stop();
  await eventually(async () => (await call("get", "/readyz")).status).toBe(503);
  expectProblem(await upload(PLANTS), 503, "shutting_down");
  slow.socket.write(PLANTS);
  expect(await slow.answer).toMatch(/^HTTP\/1.1 201 /);
  expect(await exit).toBe(0);
  expect(service.output).toContain('"route":"/v1/datasets/:id/rows"');
  expect(service.output).not.toMatch(/secret-key|\bsage|fern/);
});
