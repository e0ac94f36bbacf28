import { once } from "node:events";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { expectProblem, expectStatus, TestDataset, useService } from "../support/service.ts";
import { PLANTS } from "../support/tables.ts";
import { head, rawRequest } from "./support.ts";

const service = useService();

/** supertest would serialise bytes that are labelled as JSON. */
async function send(path, body, headers = {}, method = "POST") {
  const response = await fetch(service.url + path, { method, body, headers });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

describe("a CSV body's Content-Type", () => {
  const hex = (digits) => Buffer.from(digits, "hex");
  const upload = async (body, type, query = {}) =>
    new TestDataset(
      service,
      expectStatus(await service.post("/v1/datasets", query).type(type).send(body), 201),
    );
  const withCell = (bytes) => Buffer.concat([Buffer.from("a,b\n1,"), bytes, Buffer.from("\n")]);

  test.each([
    ["text/csv; charset=iso-8859-2", hex("aea3"), "ŽŁ"],
    ['Text/CSV;Charset="KOI8-R"', hex("c4c1"), "да"],
    ["text/csv; charset=iso-8859-1", hex("e980"), "é€"],
    ["text/csv; charset=windows-1252", hex("c3a9"), "Ã©"],
    ["text/csv; charset=utf-8", hex("636166e9"), "café"],
    ["text/plain; charset=iso-8859-1", hex("c3a9"), "é"],
  ])("%s", async (type, bytes, text) => {
    expect(await (await upload(withCell(bytes), type)).rows()).toEqual([[1, text]]);
  });

  test("yields to the query and to a byte-order mark", async () => {
    const type = "text/csv; charset=iso-8859-2; header=absent";
    const asked = await upload(withCell(hex("a3")), type, { encoding: "latin1", header: true });
    expect(await asked.rows()).toEqual([[1, "£"]]);
    expect(await (await upload("\uFEFFa,b\nc,é\n", type)).rows()).toEqual([
      ["a", "b"],
      ["c", "é"],
    ]);
  });

  test("can say that a row of numbers is the header", async () => {
    expect((await upload("1,2\n3,4\n", "text/csv; header=present")).names).toEqual(["1", "2"]);
  });
});

describe("a JSON body", () => {
  const recipe = (text) =>
    `{"steps":[{"op":"replace","columns":["a"],"map":[{"from":"x","to":"${text}"}]}]}`;
  const clean = async (body, headers = {}) =>
    send(`${(await service.upload("a,b\nx,1\n")).path}/clean?dryRun=true`, body, headers);
  const GZIP = { "content-encoding": "gzip" };
  const labelled = (charset) => ({ "content-type": `application/json; charset=${charset}` });

  test.each([
    ["gzipped", gzipSync(recipe("é")), GZIP],
    ["wrongly labelled as gzip", recipe("é"), GZIP],
    ["with a charset for a coding", recipe("é"), { "content-encoding": "UTF-8" }],
    ["in Latin-1", Buffer.from(recipe("é"), "latin1"), labelled("iso-8859-1")],
    ["in UTF-16", Buffer.from(recipe("\\u00e9"), "utf16le"), labelled("utf-16le")],
    ["in UTF-8 under another label", recipe("é"), labelled("iso-8859-1")],
    ["after a byte-order mark", `\uFEFF${recipe("é")}`, {}],
  ])("is read %s", async (_name, body, headers) => {
    expect((await clean(body, headers)).body.rows).toEqual([{ a: "é", b: 1 }]);
  });

  test.each([
    ["unlabelled Latin-1", Buffer.from(recipe("é"), "latin1"), {}, 400, "invalid_json"],
    ["cut-off gzip", gzipSync(recipe("é")).subarray(0, 30), GZIP, 400, "invalid_request"],
    ["gzip of too much", gzipSync(Buffer.alloc(16_000_001, " ")), GZIP, 413, "body_too_large"],
  ])("is refused as %s", async (_name, body, headers, status, code) => {
    expect((await clean(body, headers)).body).toMatchObject({ status, code });
  });

  test("is refused with half a character, which no engine could keep", async () => {
    expect((await clean(recipe("\\ud83d\\ude00"))).body.rows[0].a).toBe("😀");
    expect((await clean(recipe("\\\\ud83d"))).body.rows[0].a).toBe("\\ud83d");
    expect((await clean(recipe("a\\uD83D"))).body.errors[0].pointer).toBe("/steps/0/map/0/to");
    const renaming = '{"steps":[{"op":"renameColumns","names":{"note":"\\udc00"}}]}';
    expect((await clean(renaming)).body.errors[0].pointer).toBe("/steps/0/names/note");
    const noted = await clean('{"steps":[{"op":"dropDuplicates","note":"\\ud83d"}]}');
    expect(noted.body.fittedRecipe.steps[0].note).toBe("\ud83d");
  });
});

test("a compression that cannot be read gets 415 and the ones that can", async () => {
  for (const path of ["/v1/datasets", "/v1/datasets/any/clean"]) {
    const answer = await send(path, brotliCompressSync(PLANTS), { "content-encoding": "br" });
    expect([answer.status, answer.headers.get("accept-encoding")]).toEqual([415, "gzip"]);
  }
  const form = await service.form("/v1/datasets", PLANTS).set("content-encoding", "gzip");
  expectProblem(form, 415, "unsupported_content_encoding");
  expect(form.headers["accept-encoding"]).toBe("identity");
  const raw = await send("/v1/datasets", gzipSync(PLANTS), { "content-encoding": "gzip" });
  expect(raw.body.rowCount).toBe(7);
});

test.each([
  ["application/json;q=0.1, text/html", "text/html"],
  ["text/html;q=0.5, application/json", "application/json"],
  ["text/html;q=0, */*", "application/json"],
  ["TEXT/HTML; charset=UTF-8", "text/html"],
  ["text/*", "text/html"],
  ["text/html, application/json", "text/html"],
  ["application/json, text/html", "application/json"],
  ["*/*", "application/json"],
  ["image/png", "application/json"],
])("Accept: %s gets %s", async (accept, type) => {
  const answer = await service.form("/v1/profile", "a\n1\n").set({ accept });
  expect([answer.status, answer.type, answer.headers.vary]).toEqual([200, type, "Accept, Prefer"]);
});

test("a wrong path or method is reported whatever the body, with the methods that work", async () => {
  expect((await send("/v1/dataset", PLANTS)).status).toBe(404);
  const wrong = await send("/v1/datasets", PLANTS, {}, "PUT");
  expect([wrong.status, wrong.headers.get("allow")]).toEqual([405, "GET, HEAD, POST, OPTIONS"]);
  const asked = await fetch(`${service.url}/v1/jobs/any`, { method: "OPTIONS" });
  expect([asked.status, asked.headers.get("allow")]).toEqual([204, "GET, HEAD, DELETE, OPTIONS"]);
});

test("HEAD gives the length of a download, and starts no job", async () => {
  const { path } = await service.upload("a,b\n1,2\n");
  const ask = (route, headers = {}) =>
    fetch(`${service.url}${path}/${route}`, { method: "HEAD", headers });
  expect((await ask("export")).headers.get("content-length")).toBe("8");
  expect((await ask("profile", { prefer: "respond-async" })).status).toBe(200);
});

test("a client that expects 100 Continue gets it only if its body is wanted", async () => {
  const EXPECT = "expect: 100-continue\r\n";
  const refused = rawRequest(service, head("/v1/datasets?limt=1", 8, EXPECT));
  expect(await refused.answer).toMatch(/^HTTP\/1.1 400 /);
  refused.socket.destroy();

  const { path } = await service.upload(PLANTS);
  for (const [route, body] of [
    ["/v1/datasets", PLANTS],
    [`${path}/clean`, '{"steps":[]}'],
  ]) {
    const { socket, answer } = rawRequest(service, head(route, Buffer.byteLength(body), EXPECT));
    await once(socket, "data");
    socket.write(body);
    expect(await answer).toMatch(/^HTTP\/1.1 100 Continue\r\n\r\nHTTP\/1.1 201 /);
    socket.destroy();
  }
});
