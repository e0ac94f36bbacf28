import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import supertest from "supertest";
import { afterAll, beforeAll, expect } from "vitest";
import { buildApp } from "../../routes/app.ts";
import { readSettings } from "../../src/settings/settings.ts";

/** The Spark suite sets these, to replay the `*.rows.test.ts` files on a cluster. */
export const ENGINE = process.env.TEST_ENGINE ?? "duckdb";
const engineSettings = JSON.parse(process.env.TEST_SETTINGS ?? "{}");

export const expectStatus = (response, status) => {
  expect(response.status, response.text?.slice(0, 500) ?? String(response.body).slice(0, 500)).toBe(
    status,
  );
  return response.body;
};

/** Checks that the answer is a problem with this status and code, and gives it. */
export function expectProblem(response, status, code?) {
  const problem = expectStatus(response, status);
  expect(response.type).toBe("application/problem+json");
  if (code) expect(problem.code, problem.detail).toBe(code);
  return problem;
}

/** A supertest parser that keeps the body as bytes. */
export function asBytes(response, done) {
  const chunks: Buffer[] = [];
  response
    .on("data", (chunk) => chunks.push(chunk))
    .on("end", () => done(null, Buffer.concat(chunks)));
}

export class TestDataset {
  constructor(
    readonly service: TestService,
    readonly info,
    readonly cleaning?,
  ) {}

  get id() {
    return this.info.id;
  }
  get path() {
    return `/v1/datasets/${this.id}`;
  }
  get names() {
    return this.info.columns.map((column) => column.name);
  }
  get types() {
    return this.info.columns.map((column) => column.type);
  }
  get warnings() {
    return this.info.warnings.map((warning) => warning.code);
  }

  fetch(route, query = {}) {
    return this.service.get(`${this.path}/${route}`, query);
  }
  async get(route, query = {}) {
    return expectStatus(await this.fetch(route, query), 200);
  }
  post(route, body, query = {}) {
    return this.service
      .post(`${this.path}/${route}`, query)
      .type("json")
      .send(JSON.stringify(body));
  }
  async bytes(route, query = {}): Promise<Buffer> {
    return expectStatus(await this.fetch(route, query).buffer().parse(asBytes), 200);
  }
  async rows(query = {}) {
    const { rows } = await this.get("rows", { limit: 10_000, ...query });
    return rows.map((row) => this.names.map((name) => row[name]));
  }
  async column(name) {
    return (await this.rows()).map((row) => row[this.names.indexOf(name)]);
  }
  async stats(name) {
    return (await this.get("profile")).columns.find((column) => column.name === name);
  }
  async clean(...steps) {
    const result = expectStatus(await this.post("clean", { steps }), 201);
    return new TestDataset(this.service, result.dataset, result);
  }
  /** The problem that these steps are refused with. */
  async refusal(steps, status = 422, code?) {
    return expectProblem(await this.post("clean", { steps }), status, code);
  }
}

const withQuery = (path, query) => {
  const pairs = Object.entries(query).flatMap(([key, value]) =>
    [value].flat().map((item) => [key, String(item)]),
  );
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
};

/** The real app on a loopback port, with a data directory of its own. */
export class TestService {
  app;
  url = "";
  dataDir = "";

  constructor(private readonly variables = {}) {}

  async start() {
    this.dataDir ||= mkdtempSync(join(tmpdir(), "tablewash-test-"));
    const defaults = {
      TABLEWASH_DATA_DIR: this.dataDir,
      TABLEWASH_LOG_LEVEL: "error",
      TABLEWASH_LOG_ERROR_TEXT: "true",
      ...engineSettings,
    };
    this.app = await buildApp(readSettings({ ...defaults, ...this.variables }));
    this.url = await this.app.listen({ port: 0, host: "127.0.0.1" });
    return this;
  }
  async restart() {
    await this.app.close();
    await this.start();
  }
  async stop() {
    await this.app?.close();
    rmSync(this.dataDir, { recursive: true, force: true });
  }

  get(path, query = {}) {
    return supertest(this.url).get(withQuery(path, query));
  }
  post(path, query = {}) {
    return supertest(this.url).post(withQuery(path, query));
  }
  delete(path) {
    return supertest(this.url).delete(path);
  }
  form(path, file: string | Buffer, query = {}, filename = "data.csv") {
    return this.post(path, query).attach("file", Buffer.from(file), filename);
  }
  async upload(file: string | Buffer, query = {}, filename = "data.csv") {
    const response = await this.form("/v1/datasets", file, { engine: ENGINE, ...query }, filename);
    return new TestDataset(this, expectStatus(response, 201));
  }
}

/** A service for the tests of one file or `describe` block. */
export function useService(variables = {}) {
  const service = new TestService(variables);
  beforeAll(() => service.start());
  afterAll(() => service.stop());
  return service;
}
