import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { Workspace } from "../../src/store/workspace.ts";
import { expectProblem, expectStatus, TestService } from "../support/service.ts";
import { PLANTS } from "../support/tables.ts";
import { Gateway, makeCertificate } from "./support/gateway.ts";
import { QUICK, SPARK_URL } from "./support/settings.ts";

const started: { stop(): unknown }[] = [];
afterEach(async () => {
  for (const part of started.splice(0).reverse()) await part.stop();
});

async function start(part) {
  started.push(await part.start());
  return part;
}

const serviceAt = (url, variables = {}) =>
  start(new TestService({ ...QUICK, TABLEWASH_SPARK_URL: url, ...variables }));
const tryUpload = (service) => service.form("/v1/datasets", PLANTS, { engine: "spark" });

async function behindGateway(variables = {}) {
  const gateway = await start(new Gateway());
  const service = await serviceAt(`sc://127.0.0.1:${gateway.port}`, variables);
  return { gateway, service, plants: await service.upload(PLANTS, { engine: "spark" }) };
}

describe("TLS and the token", () => {
  let certificate;
  beforeAll(() => {
    certificate = makeCertificate();
  });
  afterAll(() => certificate.remove());

  async function secured(parameters, variables) {
    const gateway = await start(new Gateway({ tls: certificate.tls, token: "open-sesame" }));
    const service = await serviceAt(
      `sc://localhost:${gateway.port}/;use_ssl=true${parameters}`,
      variables,
    );
    return { gateway, service };
  }

  test("reach a gateway that asks for both, with the URL's other parameters as headers", async () => {
    const { gateway, service } = await secured(";token=open-sesame;x-cluster=blue", {
      TABLEWASH_SPARK_CA_FILE: certificate.caFile,
    });
    const clusters = new Set();
    gateway.onCall = (_method, _body, headers) => clusters.add(headers["x-cluster"]);
    const plants = await service.upload(PLANTS, { engine: "spark" });
    expect(await plants.column("id")).toEqual([1, 2, 3, 2, 4, 3, 5]);
    expect([...clusters]).toEqual(["blue"]);
  });

  test("a wrong token is named as the cause, and never shown", async () => {
    const { service } = await secured(";token=from-url", {
      TABLEWASH_SPARK_CA_FILE: certificate.caFile,
      TABLEWASH_SPARK_TOKEN: "open-barley",
    });
    const { detail } = expectProblem(await tryUpload(service), 503, "spark_unauthorized");
    expect(detail).not.toMatch(/barley|from-url/);
  });

  test("nothing is sent to a server whose certificate is not trusted", async () => {
    const { gateway, service } = await secured("", { TABLEWASH_SPARK_TOKEN: "open-sesame" });
    gateway.onCall = vi.fn();
    expect(expectProblem(await tryUpload(service), 503, "spark_unavailable").detail).toContain(
      "TLS",
    );
    expect(gateway.onCall).not.toHaveBeenCalled();
  });
});

describe("a cluster that fails", () => {
  const stored = (service) =>
    ["datasets", "tmp"].flatMap((folder) => readdirSync(join(service.dataDir, folder)));

  test("gives 503 with its name while it is down, leaves DuckDB working, and is used again when it is back", async () => {
    const { gateway, service, plants } = await behindGateway();
    gateway.stop();
    for (const response of [await plants.fetch("profile"), await tryUpload(service)]) {
      expect(expectProblem(response, 503, "spark_unavailable").detail).toContain(
        `sc://127.0.0.1:${gateway.port}`,
      );
    }
    await service.restart();
    expectStatus(await service.get(plants.path), 200);
    const local = await service.upload(PLANTS, { engine: "duckdb" });
    expect((await local.clean({ op: "dropDuplicates" })).info.rowCount).toBe(6);
    await gateway.start();
    await vi.waitFor(async () => expect(await plants.rows()).toHaveLength(7), {
      timeout: 60_000,
      interval: 250,
    });
  });

  test("stores nothing if it dies after the rows were written", async () => {
    const { gateway, service, plants } = await behindGateway();
    const before = stored(service);
    gateway.onCall = (_method, body) => body.includes("GROUP BY file") && gateway.stop();
    await plants.refusal([{ op: "dropDuplicates" }], 503, "spark_unavailable");
    expect(stored(service)).toEqual(before);
    expect(expectStatus(await service.get("/v1/datasets"), 200).total).toBe(1);
  });

  test("is noticed when it falls silent in the middle of a query", async () => {
    const { gateway, plants } = await behindGateway({ TABLEWASH_SPARK_CONNECT_TIMEOUT: "5s" });
    gateway.onCall = (_method, body) => (gateway.silent ||= body.includes("ORDER BY"));
    expectProblem(await plants.fetch("rows"), 503, "spark_unavailable");
  });

  test("is not trusted with a query after it lost the session's settings", async () => {
    const { gateway, service, plants } = await behindGateway();
    const workspace = new Workspace(service.app.store, "tester", new AbortController().signal);
    const session = await workspace.remote();
    // A restarted server takes the session's id for a new one, just as this one does with an id that it has not seen.
    gateway.onCall = (_method, body) => body.write("00000000", 7);
    await expect(session.query("SELECT 1")).rejects.toMatchObject({ code: "spark_unavailable" });
    gateway.onCall = () => {};
    await workspace.close();
    expect(await plants.rows()).toHaveLength(7);
  });

  test("gets a new session when Spark has closed an idle one", async () => {
    const { service, plants } = await behindGateway();
    const workspace = new Workspace(service.app.store, "tester", new AbortController().signal);
    const { cluster } = (await workspace.remote()).connection;
    await cluster.channel.call("ReleaseSession", await cluster.join(), 30_000);
    await workspace.close();
    expect(await plants.rows()).toHaveLength(7);
  });

  test("says so when it cannot see the data directory", async () => {
    const { gateway, service } = await behindGateway();
    gateway.onCall = (_method, body) =>
      body.includes("tablewash-test-") && body.write("X", body.indexOf("tablewash-test-"));
    const { detail } = expectProblem(await tryUpload(service), 503, "data_dir_not_shared");
    expect(detail).not.toContain(service.dataDir);
  });
});

describe("stopping a query", () => {
  // It would hold both workers for days, so the query after it shows that it really ended.
  const ENDLESS = "SELECT max(xxhash64(id)) FROM range(0, 1000000000000000, 1, 2)";

  async function sessionOn(variables, signal = new AbortController().signal) {
    const workspace = new Workspace(
      (await serviceAt(SPARK_URL, variables)).app.store,
      "tester",
      signal,
    );
    started.push({ stop: () => workspace.close() });
    return workspace.remote();
  }

  async function expectWorkersFree() {
    expect(await (await sessionOn({})).query("SELECT count(*) AS n FROM range(10)")).toEqual([
      { n: 10 },
    ]);
  }

  test.each([0, 2000])("cancelling after %d ms frees the workers", async (delay) => {
    const stop = new AbortController();
    const query = (await sessionOn({}, stop.signal)).query(ENDLESS);
    setTimeout(() => stop.abort(new Error("cancelled by the test")), delay);
    await expect(query).rejects.toThrow("cancelled by the test");
    await expectWorkersFree();
  });

  test("the deadline does the same, and names its setting", async () => {
    const session = await sessionOn({ TABLEWASH_SPARK_QUERY_TIMEOUT: "1s" });
    await expect(session.query(ENDLESS)).rejects.toMatchObject({
      kind: "unavailable",
      code: "spark_timeout",
      message: expect.stringContaining("TABLEWASH_SPARK_QUERY_TIMEOUT"),
    });
    await expectWorkersFree();
  });
});
