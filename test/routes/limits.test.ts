import { statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { Workspace } from "../../src/store/workspace.ts";
import { expectProblem, expectStatus, useService } from "../support/service.ts";
import { PLANTS } from "../support/tables.ts";
import { eventually, filesIn, head, rawRequest } from "./support.ts";

describe("limits on size", () => {
  const service = useService({
    TABLEWASH_MAX_UPLOAD: "100kB",
    TABLEWASH_MAX_UNPACKED: "1MB",
    TABLEWASH_MAX_COLUMNS: "20",
    TABLEWASH_MAX_CELL: "10kB",
    TABLEWASH_MAX_JSON_DEPTH: "5",
    TABLEWASH_MAX_STEPS: "3",
    TABLEWASH_MAX_BINS: "50",
    TABLEWASH_MAX_JOIN_ROWS: "10",
  });

  function expectNamed(response, setting) {
    expect([413, 422]).toContain(response.status);
    expect(expectProblem(response, response.status).detail).toContain(`TABLEWASH_MAX_${setting}`);
    expect(filesIn(service, "tmp")).toEqual([]);
  }

  test.each([
    ["UPLOAD", `a\n${"1\n".repeat(2_000_000)}`],
    ["UNPACKED", gzipSync(`a\n${"1\n".repeat(2_000_000)}`)],
    ["COLUMNS", `${Array.from({ length: 21 }, (_, index) => `c${index}`)}\n${"1,".repeat(20)}1\n`],
    ["CELL", `a,b\n1,${"x".repeat(50_000)}\n`],
    ["JSON_DEPTH", `[${'{"a":'.repeat(9)}1${"}".repeat(9)}]`],
  ])("a file over TABLEWASH_MAX_%s is refused by name", async (setting, file) => {
    for (const route of ["datasets", "profile"])
      expectNamed(await service.form(`/v1/${route}`, file), setting);
    expect(filesIn(service, "datasets")).toEqual([]);
  });

  test("so are steps, bins and a join's output", async () => {
    const dataset = await service.upload(PLANTS);
    expectNamed(
      await dataset.post("clean", { steps: Array(4).fill({ op: "dropDuplicates" }) }),
      "STEPS",
    );
    expectNamed(await dataset.fetch("histogram", { column: "height", bins: 51 }), "BINS");
    const join = { op: "join", dataset: dataset.id, on: [{ left: "id", right: "id" }] };
    expectNamed(await dataset.post("clean", { steps: [join] }), "JOIN_ROWS");
  });

  test("a declared length is refused before the body is sent, and a chunked body on passing the limit", async () => {
    const form = "content-type: multipart/form-data; boundary=b\r\n";
    const chunked = `POST /v1/datasets HTTP/1.1\r\nhost: localhost\r\ntransfer-encoding: chunked\r\n\r\n20000\r\n${"x".repeat(0x20000)}`;
    for (const text of [head("/v1/datasets", 100_001), head("/v1/datasets", 1e9, form), chunked]) {
      const { socket, answer } = rawRequest(service, text);
      expect(await answer).toMatch(/^HTTP\/1.1 413 .*upload_too_large/s);
      socket.destroy();
    }
  });

  test("a JSON body is bounded in bytes, values and depth", async () => {
    const { path } = await service.upload(PLANTS);
    const clean = (body) => service.post(`${path}/clean`).type("json").send(body);
    expectProblem(await clean(`"${"x".repeat(16_000_000)}"`), 413, "body_too_large");
    expectProblem(await clean(`{"steps":[${"1,".repeat(500_000)}1]}`), 413, "body_too_large");
    expectProblem(await clean("[".repeat(101)), 400, "json_too_deep");
    expectStatus(
      await clean({ steps: [{ op: "dropDuplicates", note: `\\"${"[".repeat(200)}` }] }),
      201,
    );
    const { errors } = expectProblem(await clean({ steps: Array(5000).fill({ op: "x" }) }), 400);
    expect(errors).toHaveLength(20);
  });

  test("of thousands of unknown keys, the first are named", async () => {
    const { path } = await service.upload(PLANTS);
    const keys = Array.from({ length: 5000 }, (_, n) => `k${n}`);
    const step = { op: "dropDuplicates", ...Object.fromEntries(keys.map((key) => [key, 1])) };
    const { errors } = expectProblem(
      await service.post(`${path}/clean`).send({ steps: [step] }),
      400,
    );
    expect(errors.map(({ pointer }) => pointer)).toEqual(
      keys.slice(0, 20).map((key) => `/steps/0/${key}`),
    );
  });
});

describe("stalled requests", () => {
  const service = useService({ TABLEWASH_STALL_TIMEOUT: "200ms" });
  const form = "content-type: multipart/form-data; boundary=b\r\n";

  test.each([
    ["a raw upload", `${head("/v1/datasets", 999)}a,b\n`],
    [
      "a form, within its file",
      `${head("/v1/profile", 999, form)}--b\r\nContent-Disposition: form-data; name="file"\r\n\r\na,b`,
    ],
    ["a form, before its file", head("/v1/clean", 999, form)],
    ["a JSON body", `${head("/v1/datasets/x/clean", 999)}{`],
  ])("%s gets 408 and is cut off", async (_name, text) => {
    const { socket, answer } = rawRequest(service, text);
    expect(await answer).toMatch(/^HTTP\/1.1 408 .*upload_stalled/s);
    await eventually(() => socket.closed).toBe(true);
    expect(filesIn(service, "tmp")).toEqual([]);
  });
});

describe("stored bytes", () => {
  const service = useService({ TABLEWASH_MAX_STORED: "3kB" });

  test("uploads that race for the last bytes stay within the limit, and deleting makes room", async () => {
    const answers = await Promise.all(
      Array.from({ length: 8 }, () => service.form("/v1/datasets", PLANTS)),
    );
    const kept = answers.filter(({ status }) => status === 201);
    for (const answer of answers)
      if (!kept.includes(answer)) expectProblem(answer, 413, "storage_limit");
    const { size } = statSync(join(service.dataDir, "datasets", `${kept[0].body.id}.parquet`));
    expect(kept).toHaveLength(Math.floor(3000 / size));
    expect(filesIn(service, "datasets")).toHaveLength(kept.length);
    expectStatus(await service.delete(`/v1/datasets/${kept[0].body.id}`), 204);
    await service.upload(PLANTS);
  });

  test("a file that cannot fit is refused before it is sent, unless nothing is to be kept", async () => {
    const form = "content-type: multipart/form-data; boundary=b\r\n";
    const chunked = `POST /v1/datasets HTTP/1.1\r\nhost: localhost\r\ntransfer-encoding: chunked\r\n\r\n80000\r\n${"x".repeat(0x80000)}`;
    for (const text of [head("/v1/datasets", 1e6), head("/v1/datasets", 1e6, form), chunked]) {
      const { socket, answer } = rawRequest(service, text);
      expect(await answer).toMatch(/^HTTP\/1.1 413 .*storage_limit/s);
      socket.destroy();
    }
    const profile = await service.form("/v1/profile", `a\n${"word\n".repeat(70_000)}`);
    expect(expectStatus(profile, 200).rowCount).toBe(70_000);
  });
});

describe("rows that would fill the disk", () => {
  const service = useService({ TABLEWASH_MAX_STORED: "200kB" });

  test("are stopped while they are being written", async () => {
    const workspace = new Workspace(service.app.store, "tester", new AbortController().signal);
    onTestFinished(() => workspace.close());
    const writing = (await workspace.local()).write({
      from: "range(100000000) AS numbers(rn)",
      fields: ["hash(rn)"],
      checkBytes: (bytes) => workspace.checkRoom(bytes),
    });
    await expect(writing).rejects.toMatchObject({ code: "storage_limit" });
  });
});

describe("a store that one upload has filled", () => {
  const service = useService({ TABLEWASH_MAX_STORED: "20kB" });

  test("still answers that upload's retry", async () => {
    const send = (key) => service.form("/v1/datasets", PLANTS).set("idempotency-key", key);
    const { id } = expectStatus(await send("first"), 201);
    const { catalog } = service.app.store;
    catalog.entries[0].storage.bytes = 20_000;
    expect(expectStatus(await send("first"), 201).id).toBe(id);
    expectProblem(await send("second"), 413, "storage_limit");
  });
});
