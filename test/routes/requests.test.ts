import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectProblem, expectStatus, useService } from "../support/service.ts";
import { PLANTS } from "../support/tables.ts";
import { eventually, filesIn, head, rawRequest } from "./support.ts";

describe("uploads", () => {
  const service = useService();

  test("the one-call routes leave nothing on disk, whether they succeed or fail", async () => {
    const catalog = () => readFileSync(join(service.dataDir, "catalog.duckdb.wal"));
    const before = catalog();
    const recipe = (op) => JSON.stringify({ steps: [{ op, columns: ["height"] }] });
    expectStatus(await service.form("/v1/profile", PLANTS), 200);
    expectStatus(await service.form("/v1/clean", PLANTS), 200);
    const recipeFirst = service.post("/v1/clean").field("recipe", recipe("dropColumns"));
    expect((await recipeFirst.attach("file", Buffer.from(PLANTS), "a.csv")).text).toMatch(
      /^id,species,leaves\r?\n/,
    );
    expectProblem(
      await service.form("/v1/clean", "a\n1\n").field("recipe", recipe("dropColumns")),
      422,
    );
    expectProblem(
      await service.form("/v1/clean", PLANTS).field("recipe", recipe("dropColumn")),
      400,
    );
    expect([...filesIn(service, "tmp"), ...filesIn(service, "datasets")]).toEqual([]);
    expect(catalog()).toEqual(before);
  });

  test.each([
    "text/csv",
    "application/x-www-form-urlencoded",
    "application/json",
    "application/octet-stream",
  ])("a raw body under %s is read by its content", async (type) => {
    const dataset = expectStatus(await service.post("/v1/datasets").type(type).send(PLANTS), 201);
    expect(dataset.rowCount).toBe(7);
    expect(dataset.columns.map(({ name, type }) => `${name}:${type}`).join(" ")).toBe(
      "id:integer species:text height:float leaves:integer",
    );
  });

  test("a chunked body with no content type is read too", async () => {
    const request = { method: "POST", body: new Blob([PLANTS]).stream(), duplex: "half" };
    expect(await (await fetch(`${service.url}/v1/datasets`, request)).json()).toMatchObject({
      rowCount: 7,
    });
  });

  test("a bare integer that a double cannot carry keeps its digits", async () => {
    const dataset = await service.upload("id\n9007199254740992\n9007199254740993\n");
    const recipe =
      '{"steps":[{"op":"replace","columns":["id"],"map":[{"from":9007199254740993,"to":1}],"note":"\\" 9007199254740993"}]}';
    const answer = expectStatus(
      await service.post(`${dataset.path}/clean`, { dryRun: true }).send(recipe),
      200,
    );
    expect(answer.rows.map(({ id }) => String(id))).toEqual(["9007199254740992", "1"]);
    expect(answer.fittedRecipe.steps[0].note).toBe('" 9007199254740993');
  });

  test("a wrong form says what is wrong", async () => {
    const post = () => service.post("/v1/datasets");
    expectProblem(
      await post().attach("data", Buffer.from(PLANTS), "a.csv"),
      400,
      "unexpected_field",
    );
    expectProblem(
      await service.form("/v1/datasets", PLANTS).field("name", "x"),
      400,
      "unexpected_field",
    );
    expectProblem(
      await service.post("/v1/clean").field("recipe", '{"steps":[]}'),
      400,
      "missing_file",
    );
    expectProblem(await post().type("multipart/form-data").send("x"), 400, "invalid_form");
    const cutShort =
      '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\na,b\n1,';
    expectProblem(
      await post().type("multipart/form-data; boundary=b").send(cutShort),
      400,
      "invalid_form",
    );
    expect(filesIn(service, "tmp")).toEqual([]);
  });

  test("a client that leaves in mid-upload leaves no file or dataset", async () => {
    const before = filesIn(service, "datasets");
    const { socket } = rawRequest(service, head("/v1/datasets", 10_000) + PLANTS);
    await eventually(() => filesIn(service, "tmp")).toHaveLength(1);
    socket.destroy();
    await eventually(() => filesIn(service, "tmp")).toEqual([]);
    expect(filesIn(service, "datasets")).toEqual(before);
  });
});

describe("errors and operations", () => {
  const service = useService();

  test("each kind of mistake is a problem that points at its cause", async () => {
    const dataset = await service.upload(PLANTS);
    const misspelt = expectProblem(
      await dataset.fetch("rows", { limt: 1 }),
      400,
      "invalid_request",
    );
    expect(misspelt.errors).toEqual([
      { pointer: "/limt", detail: expect.stringContaining('"limit"') },
    ]);
    const nested = await dataset.refusal([{ op: "dropDuplicates", kep: "last" }], 400);
    expect(nested.errors[0].pointer).toBe("/steps/0/kep");
    expectProblem(await service.get(dataset.path, { any: 1 }), 400);
    expectProblem(await service.post(`${dataset.path}/clean`).send("{steps"), 400, "invalid_json");
    expectProblem(await service.post(`${dataset.path}/clean`), 400);
    expectProblem(
      await service.post(`${dataset.path}/clean`).set("content-type", ";").send("{}"),
      415,
    );
    expectProblem(await service.get("/v1/nothing"), 404, "route_not_found");
    expectProblem(await service.post(dataset.path), 405, "method_not_allowed");
    expectProblem(await service.get(`/v1/datasets/${"x".repeat(500)}`), 404, "dataset_not_found");
    expectProblem(await service.get("/v1/datasets/%E0%A4"), 400);
    expect(await rawRequest(service, "NOT HTTP\r\n\r\n").answer).toMatch(/ 400 .*problem\+json/s);
  });

  test("every answer has a request id, the caller's if it is sane", async () => {
    const given = await service.get("/v1/nothing").set("x-request-id", "trace-7");
    expect([given.headers["x-request-id"], given.body.requestId]).toEqual(["trace-7", "trace-7"]);
    expect(
      (await service.get("/healthz").set("x-request-id", "a b")).headers["x-request-id"],
    ).toMatch(/^\w{16}$/);
  });

  test("metrics count by operation, never by id", async () => {
    await service.get("/v1/jobs/some-id");
    const { text } = await service.get("/metrics");
    expect(text).toContain('tablewash_requests_total{operation="getJob",status="404"} 1\n');
    expect(text).toContain("\ntablewash_datasets 1\n");
    expect(text).toContain("process_resident_memory_bytes");
    expect(text).not.toContain("some-id");
  });
});
