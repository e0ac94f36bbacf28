import { describe, expect, test } from "vitest";
import { readSettings } from "../../src/settings/settings.ts";
import { expectProblem, expectStatus, useService } from "../support/service.ts";
import { PLANTS } from "../support/tables.ts";
import { ASYNC, bearer, endOf } from "./support.ts";

const uploadAs = async (service, key) =>
  expectStatus(await service.form("/v1/datasets", PLANTS).set(bearer(key)), 201).id;

describe("with keys", () => {
  const service = useService({ TABLEWASH_API_KEYS: "k1, k2==" });

  test("every data route needs one, and the pages and probes none", async () => {
    const { paths } = expectStatus(await service.get("/openapi.json"), 200);
    for (const [path, operations] of Object.entries(paths)) {
      if (path === "/healthz" || path === "/readyz") continue;
      for (const method of Object.keys(operations)) {
        const answer = await service[method](path.replace(/\{\w+\}/g, "x"));
        expectProblem(answer, 401, "unauthorized");
        expect(answer.headers["www-authenticate"]).toMatch(/^Bearer/);
      }
    }
    for (const path of ["/healthz", "/readyz", "/docs/"])
      expectStatus(await service.get(path), 200);
    for (const key of ["k", "k11", "K1", "k1,k2=="])
      expectProblem(await service.get("/v1/jobs").set(bearer(key)), 401);
    expect((await service.get("/v1/jobs").set(bearer("k"))).headers["www-authenticate"]).toBe(
      'Bearer realm="tablewash", error="invalid_token"',
    );
    expectProblem(await service.get("/%761/datasets"), 401);
    expectStatus(
      await service.get("/v1/jobs").set({ authorization: "bearer k2==", host: "tables.example" }),
      200,
    );
  });

  test("a key sees nothing of another's, by any route", async () => {
    const job = await endOf(
      service,
      await service.form("/v1/datasets", PLANTS).set(bearer("k1")).set(ASYNC),
      bearer("k1"),
    );
    const theirs = job.datasetId;
    const own = `/v1/datasets/${await uploadAs(service, "k2==")}`;
    const asOther = (request) => request.set(bearer("k2=="));
    expectStatus(await service.get(`/v1/datasets/${theirs}/profile`).set(bearer("k1")), 200);

    expect((await asOther(service.get("/v1/datasets"))).body.total).toBe(1);
    expect((await asOther(service.get("/v1/jobs"))).body.total).toBe(0);
    for (const route of ["", "/rows", "/profile", "/export", "/lineage", "/changes", "/report"]) {
      expectProblem(
        await asOther(service.get(`/v1/datasets/${theirs}${route}`)),
        404,
        "dataset_not_found",
      );
    }
    expectProblem(await asOther(service.delete(`/v1/datasets/${theirs}`)), 404);
    for (const method of ["get", "delete"])
      expectProblem(await asOther(service[method](`/v1/jobs/${job.id}`)), 404);

    const union = { steps: [{ op: "union", datasets: [theirs] }] };
    const reaching = [
      () =>
        service
          .post(`${own}/clean`)
          .send({ steps: [{ op: "join", dataset: theirs, on: [{ left: "id", right: "id" }] }] }),
      () => service.post(`${own}/clean`).send(union),
      () => service.form("/v1/clean", PLANTS).field("recipe", JSON.stringify(union)),
      () => service.get(`${own}/compare`, { with: theirs }),
      () =>
        service
          .post(`${own}/validate`)
          .send({ rules: [{ check: "references", column: "id", dataset: theirs }] }),
    ];
    for (const request of reaching)
      expect((await asOther(request())).body.code).toBe("dataset_not_found");
  });

  test("two keys may use the same Idempotency-Key", async () => {
    const upload = (key) =>
      service.form("/v1/datasets", PLANTS).set(bearer(key)).set("idempotency-key", "same");
    expect(expectStatus(await upload("k1"), 201).id).not.toBe(
      expectStatus(await upload("k2=="), 201).id,
    );
  });
});

describe("changing keys", () => {
  const variables = { TABLEWASH_API_KEYS: "" };
  const service = useService(variables);
  const restartWith = (keys) => {
    variables.TABLEWASH_API_KEYS = keys;
    return service.restart();
  };
  const seenBy = async (key) =>
    (await service.get("/v1/datasets").set(bearer(key))).body.datasets?.map(({ id }) => id);

  test("datasets follow the name: `default`, a given one, or the old bare key", async () => {
    const early = (await service.upload(PLANTS)).id;
    await restartWith("bare,sales:first");
    const [ofBare, ofSales] = [await uploadAs(service, "bare"), await uploadAs(service, "first")];
    await restartWith("default:one,bare:two,sales:three,sales:four");
    const seen = await Promise.all(
      ["one", "two", "three", "four", "bare", "first", "sales"].map(seenBy),
    );
    expect(seen).toEqual([
      [early],
      [ofBare],
      [ofSales],
      [ofSales],
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe("without keys", () => {
  const service = useService();
  const withHeaders = (headers) => service.get("/v1/datasets").set(headers);

  test("only the service's own host and origin are answered", async () => {
    for (const host of ["localhost:9", "LOCALHOST", "127.0.0.1", "[::1]:8080"])
      expectStatus(await withHeaders({ host }), 200);
    for (const host of [
      "other.example",
      "localhost.other.example",
      "127.0.0.1.other.example",
      "192.0.2.1",
    ]) {
      expectProblem(await withHeaders({ host }), 403, "foreign_host");
    }
    const own = await withHeaders({ origin: service.url });
    expect([own.status, own.headers["access-control-allow-origin"]]).toEqual([200, undefined]);
    for (const origin of ["https://other.example", "null", "http://127.0.0.1:1"]) {
      expectProblem(await withHeaders({ origin }), 403, "foreign_origin");
    }
  });
});

describe("opened up", () => {
  const origin = "https://app.example";
  const service = useService({
    TABLEWASH_ALLOW_NO_KEYS: "true",
    TABLEWASH_ALLOWED_HOSTS: "Tables.example",
    TABLEWASH_CORS_ORIGINS: origin,
  });

  test("addresses and listed names are answered, and listed origins get CORS", async () => {
    for (const host of ["192.0.2.1:8080", "tables.example"])
      expectStatus(await service.get("/readyz").set({ host }), 200);
    expectProblem(await service.get("/readyz").set({ host: "other.example" }), 403);
    const headers = { origin, "access-control-request-method": "DELETE" };
    const preflight = await fetch(`${service.url}/v1/datasets/x`, { method: "OPTIONS", headers });
    expect(preflight.headers.get("access-control-allow-methods")).toContain("DELETE");
    expect(
      (await service.get("/v1/datasets/x").set({ origin })).headers["access-control-allow-origin"],
    ).toBe(origin);
    expectProblem(await service.get("/v1/datasets").set({ origin: "https://other.example" }), 403);
  });
});

describe("the rate limit", () => {
  const service = useService({ TABLEWASH_API_KEYS: "k1,k2", TABLEWASH_RATE_LIMIT: "2" });
  const list = (key) => service.get("/v1/datasets").set(bearer(key));

  test("counts each key apart, wrong keys together, and probes not at all", async () => {
    const statuses = [];
    for (const key of ["k1", "k1", "k1", "x", "y", "z", "k2"])
      statuses.push((await list(key)).status);
    expect(statuses).toEqual([200, 200, 429, 401, 401, 429, 200]);
    const refused = await list("k1");
    expectProblem(refused, 429, "rate_limited");
    expect(Number(refused.headers["retry-after"])).toBeGreaterThan(0);
    expectStatus(await service.get("/healthz"), 200);
  });
});

describe("readers of the metrics", () => {
  const service = useService({
    TABLEWASH_API_KEYS: "ops:k1,ops:k2,sales:k3,k4",
    TABLEWASH_METRICS_READERS: "ops, k4",
  });

  test("only the named keys may, by GET or HEAD", async () => {
    for (const method of ["GET", "HEAD"]) {
      const statuses = [];
      for (const key of ["k1", "k2", "k3", "k4", "ops"]) {
        const answer = await fetch(`${service.url}/metrics`, { method, headers: bearer(key) });
        statuses.push(answer.status);
      }
      expect(statuses).toEqual([200, 200, 403, 200, 401]);
    }
    expectProblem(await service.get("/metrics").set(bearer("k3")), 403, "metrics_forbidden");
    expectStatus(await service.get("/v1/datasets").set(bearer("k3")), 200);
  });

  test("a reader that names no key stops the start, and is not quoted", () => {
    const read = () =>
      readSettings({ TABLEWASH_API_KEYS: "ops:s3cret", TABLEWASH_METRICS_READERS: "ops,s3cret" });
    expect(read).toThrow(/Entry 2 of TABLEWASH_METRICS_READERS/);
    expect(read).not.toThrow(/s3cret/);
  });
});
