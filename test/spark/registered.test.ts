import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { Workspace } from "../../src/store/workspace.ts";
import { expectProblem, expectStatus, TestDataset, useService } from "../support/service.ts";
import { useOtherUser } from "./support/direct.ts";
import { SPREAD } from "./support/settings.ts";

const root = mkdtempSync(join(tmpdir(), "tablewash-lake-"));
const lake = join(root, "lake");
const output = join(lake, "cleaned");
const schema = `sales_${process.pid}_${Date.now()}`;
const variables = {
  ...SPREAD,
  TABLEWASH_SPARK_LOCATIONS: `${lake}, ${root}/data`,
  TABLEWASH_SPARK_TABLES: schema,
  TABLEWASH_SPARK_OUTPUT: output,
  TABLEWASH_DATA_DIR: join(root, "data"),
};
afterAll(() => rmSync(root, { recursive: true, force: true }));
const service = useService(variables);
const other = useOtherUser();

const tryRegister = (body) => service.post("/v1/datasets/register").send(body);
const register = async (body) =>
  new TestDataset(service, expectStatus(await tryRegister(body), 201));
const pathOf = (dataset) => dataset.info.location.replace("file://", "");
const partsOf = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => /(^|\/)part-/.test(name));
const snapshot = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => [
    name,
    statSync(join(folder, name)).mtimeMs,
  ]);

async function written(name, select) {
  await other.write(join(lake, name), select);
  return join(lake, name);
}

describe("a folder of many files", () => {
  let folder: string;
  let orders: TestDataset;
  const numbers = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

  beforeAll(async () => {
    const select =
      "SELECT id AS rn, CAST(id % 7 AS INT) AS `a.b ``c`, 'x' AS _metadata FROM range(0, 100, 1, 20)";
    folder = await written("orders, März 2026", select);
    orders = await register({ location: `${folder}/` });
  });

  test("keeps its names and its order", async () => {
    expect(orders.info).toMatchObject({
      name: "orders, März 2026",
      engine: "spark",
      rowCount: 100,
    });
    expect(orders.info.location).toBe(`file://${folder}`);
    expect(orders.names).toEqual(["rn", "a.b `c", "_metadata"]);
    expect(await orders.column("rn")).toEqual(numbers(0, 100));
    expect((await orders.rows({ offset: 48, limit: 9 })).map(([rn]) => rn)).toEqual(
      numbers(48, 57),
    );
    expect(await orders.rows({ offset: 100 })).toEqual([]);
  });

  test("opens only the files that hold a page", async () => {
    const location = await written("paged", "SELECT id FROM range(0, 6, 1, 3)");
    const workspace = new Workspace(service.app.store, "tester", new AbortController().signal);
    onTestFinished(() => workspace.close());
    const session = await workspace.remote();
    const { storage, columns } = await session.register({ location });
    const whole = await session.scan(storage, columns);
    rmSync(join(location, partsOf(location).sort()[0]));
    const page = await session.narrow(whole, { offset: 3, limit: 1 });
    expect(await session.query(`SELECT c0 FROM ${page} WHERE rn = 4`)).toEqual([{ c0: 3 }]);
    await expect(session.query(`SELECT c0 FROM ${whole}`)).rejects.toMatchObject({
      code: "source_changed",
    });
  });

  test("is cleaned into the output location, under its own names, and is itself never touched", async () => {
    const before = snapshot(folder);
    const cleaned = await orders.clean(
      { op: "dropDuplicates", columns: ["a.b `c"], keep: "last" },
      { op: "addId", name: "n" },
    );
    const expected = numbers(93, 100).map((rn, index) => [rn, rn % 7, "x", index + 1]);
    expect(await cleaned.rows()).toEqual(expected);
    expect(partsOf(pathOf(cleaned)).length).toBeGreaterThan(1);
    expect(partsOf(output)).toHaveLength(partsOf(pathOf(cleaned)).length);
    await other.run(
      `CREATE TEMP VIEW cleaned USING parquet OPTIONS (path '${cleaned.info.location}')`,
    );
    const read = await other.query("SELECT * FROM cleaned ORDER BY n");
    expect(read[0]).toEqual({ rn: 93, "a.b `c": 2, _metadata: "x", n: 1 });
    expect(readdirSync(join(root, "data", "datasets"))).toEqual([]);

    for (const dataset of [orders, cleaned]) {
      const { detail } = expectProblem(await dataset.fetch("export"), 422, "export_not_available");
      expect(detail).toContain(dataset.info.location);
    }
    for (const dataset of [cleaned, await register({ location: folder })]) {
      expectStatus(await service.delete(dataset.path), 204);
    }
    expect(readdirSync(pathOf(cleaned))).toEqual([]);
    expect(snapshot(folder)).toEqual(before);
  });

  test("takes an upload that is joined to it out of the service's reach too", async () => {
    const upload = await service.upload("rn,label\n3,three\n", { engine: "spark" });
    const joined = await upload.clean({
      op: "join",
      dataset: orders.id,
      on: [{ left: "rn", right: "rn" }],
    });
    expect(await joined.rows()).toEqual([[3, "three", 3, "x"]]);
    expect(pathOf(joined).startsWith(output)).toBe(true);
    expectProblem(await joined.fetch("export"), 422, "export_not_available");
  });

  test("is not joined to a dataset on the other engine", async () => {
    const local = await service.upload("rn\n3\n", { engine: "duckdb" });
    const { detail } = await orders.refusal(
      [{ op: "union", datasets: [local.id] }],
      422,
      "mixed_engines",
    );
    expect(detail).toContain("engine=spark");
  });

  test("is out of bounds once its prefix is withdrawn", async () => {
    variables.TABLEWASH_SPARK_LOCATIONS = `${lake}/other`;
    await service.restart();
    const response = await orders.fetch("rows");
    variables.TABLEWASH_SPARK_LOCATIONS = `${lake}, ${root}/data`;
    await service.restart();
    expectProblem(response, 403, "place_not_allowed");
  });
});

describe("what is registered", () => {
  test("has Spark's types as ours", async () => {
    const cases = [
      ["true", "boolean", true],
      ["-3Y", "integer", -3],
      ["9223372036854775807L", "integer", "9223372036854775807"],
      ["0.1F", "float", Math.fround(0.1)],
      ["double('NaN')", "float", null],
      ["CAST(12.5 AS DECIMAL(5, 2))", "decimal", 12.5],
      ["'Ab' COLLATE UTF8_LCASE", "text", "Ab"],
      ["DATE '1582-10-10'", "date", "1582-10-10"],
      ["TIMESTAMP_NTZ '0999-01-02 03:04:05.000006'", "timestamp", "0999-01-02T03:04:05.000006"],
      ["TIMESTAMP '2020-01-01 00:30:00+01:00'", "timestamptz", "2019-12-31T23:30:00Z"],
      ["array(1, NULL)", "json", [1, null]],
      ["array(named_struct('a b', 1, 'c', CAST(NULL AS INT)))", "json", [{ "a b": 1, c: null }]],
      ["map('k', 'v')", "json", { k: "v" }],
      ["X'00FF'", "text", "AP8="],
    ];
    const select = `SELECT ${cases.map(([value], index) => `${value} AS v${index}`).join(", ")}`;
    const data = await register({ location: await written("types", select) });
    expect(data.types).toEqual(cases.map(([, type]) => type));
    expect(await data.rows()).toEqual([cases.map(([, , value]) => value)]);
    expect(data.warnings).toEqual(["read_as_text"]);
    const copy = await data.clean();
    expect([copy.types, await copy.rows()]).toEqual([data.types, await data.rows()]);
    expect((await data.get("rows", { where: 'v6 == "ab"' })).total).toBe(0);
  });

  test("has the columns that an upload of the same file has", async () => {
    const inner = "named_struct('x y', 1, 'deeper', named_struct('z', 0.1F))";
    const folder = await written(
      "nested",
      `SELECT ${inner} AS a, 2 AS \`A.x y\`, 3 AS \` padded\``,
    );
    const registered = await register({ location: folder });
    const upload = await service.upload(
      readFileSync(join(folder, partsOf(folder)[0])),
      {},
      "nested.parquet",
    );
    expect(registered.names).toEqual(["a.x y", "a.deeper.z", "A.x y_2", "padded"]);
    expect(await registered.rows()).toEqual([[1, Math.fround(0.1), 2, 3]]);
    expect([registered.info.columns, await registered.rows()]).toEqual([
      upload.info.columns,
      await upload.rows(),
    ]);
  });

  test("has the columns of all its files, and its partitions' values as they are written", async () => {
    await written("visits/zip=007", "SELECT 1 AS a");
    await written("visits/zip=10%3A2", "SELECT 2 AS a, 'late' AS b");
    const visits = await register({ location: join(lake, "visits") });
    expect(await visits.rows()).toEqual([
      [1, null, "007"],
      [2, "late", "10:2"],
    ]);
  });

  test("may be one file, or have no rows", async () => {
    const folder = await written("empty", "SELECT 1 AS a WHERE FALSE");
    const empty = await register({ location: join(folder, partsOf(folder)[0]) });
    expect((await empty.get("profile")).rowCount).toBe(0);
    expect(await (await empty.clean({ op: "addId" })).rows()).toEqual([]);
  });

  test("may be a catalog table of Parquet files", async () => {
    await other.run(`CREATE SCHEMA ${schema} LOCATION '${root}/warehouse'`);
    await other.run(
      `CREATE TABLE ${schema}.orders (n INT, code CHAR(2), year INT) USING parquet PARTITIONED BY (year)`,
    );
    await other.run(`INSERT INTO ${schema}.orders VALUES (2, 'bb', 2026), (1, 'aa', 2025)`);
    await other.run(`CREATE TABLE ${schema}.notes USING json AS SELECT 1 AS n`);
    const orders = await register({ table: `${schema}.Orders` });
    expect(orders.info.location).toBe(`table:${schema}.Orders`);
    expect(await orders.rows()).toEqual([
      [1, "aa", 2025],
      [2, "bb", 2026],
    ]);
    await other.run(`INSERT INTO ${schema}.orders VALUES (3, 'cc', 2026)`);
    expectProblem(await orders.fetch("rows"), 409, "source_changed");
    expectProblem(await tryRegister({ table: `${schema}.notes` }), 422, "unreadable_source");
    expectProblem(await tryRegister({ table: `${schema}.absent` }), 422, "source_not_found");
    await other.run(`DROP SCHEMA ${schema} CASCADE`);
  });

  test.each([
    ["added", (_folder, part) => cpSync(part, `${part}.copy`)],
    ["rewritten", (_folder, part) => utimesSync(part, 1000, 1000)],
    ["removed", (_folder, part) => rmSync(part)],
    ["gone with its folder", (folder) => rmSync(folder, { recursive: true })],
  ])("is refused once a file is %s", async (name, change) => {
    const folder = await written(name, "SELECT id FROM range(0, 4, 1, 2)");
    const data = await register({ location: folder });
    change(folder, join(folder, partsOf(folder)[0]));
    expectProblem(await data.fetch("rows"), 409, "source_changed");
  });
});

describe("refusals", () => {
  test.each([
    ["a neighbour that starts the same", `${lake}-private/a`, 403],
    ["the prefix's parent", root, 403],
    ["another case", `${root}/LAKE/a`, 403],
    ["another scheme", `local://${lake}/a`, 403],
    ["the output", `${output}/a`, 403],
    ["a folder that holds the output", lake, 403],
    ["the data directory", `${root}/data/datasets`, 403],
    ["dot segments", `${lake}/../private`, 422],
    ["dot segments with a space", `${lake}/.. `, 422],
    ["encoded dots", `${lake}/%2e%2e/private`, 422],
    ["backslashes", `${lake}/..\\private`, 422],
    ["an empty segment", `${lake}//cleaned`, 422],
    ["a glob", `${lake}/*`, 422],
    ["alternatives", `${lake}/{a,cleaned}`, 422],
    ["a line break", `${lake}/a\n`, 422],
    ["a relative path", "lake/a", 422],
  ])("of a location: %s", async (_name, location, status) => {
    expectProblem(
      await tryRegister({ location }),
      status,
      status === 403 ? "place_not_allowed" : "invalid_location",
    );
  });

  test.each([
    [`${schema}_hr.people`, 403, "place_not_allowed"],
    ["default.people", 403, "place_not_allowed"],
    [schema, 422, "invalid_table"],
    [`${schema}.\`a b\``, 422, "invalid_table"],
  ])("of the table %s", async (table, status, code) => {
    expectProblem(await tryRegister({ table }), status, code);
  });

  test("of neither place, or both", async () => {
    expectProblem(await tryRegister({}), 400);
    expectProblem(await tryRegister({ table: "a.b", location: "/a" }), 400);
  });

  test("of what is missing or is not Parquet", async () => {
    mkdirSync(join(lake, "text"), { recursive: true });
    expectProblem(await tryRegister({ location: join(lake, "absent") }), 422, "source_not_found");
    expectProblem(await tryRegister({ location: join(lake, "text") }), 422, "source_not_found");
    writeFileSync(join(lake, "text", "a.csv"), "name,size\nfern,12\n");
    expectProblem(await tryRegister({ location: join(lake, "text") }), 422, "unreadable_source");
  });

  test("of a streaming log that lists a file in another folder", async () => {
    const elsewhere = join(root, "private", "day=1");
    await other.write(elsewhere, "SELECT 1 AS a");
    const file = join(elsewhere, partsOf(elsewhere)[0]);
    const entry = {
      path: `file://${file}`,
      size: statSync(file).size,
      isDir: false,
      blockSize: 1024,
      blockReplication: 1,
      modificationTime: 1,
      action: "add",
    };
    mkdirSync(join(lake, "stream", "_spark_metadata"), { recursive: true });
    writeFileSync(join(lake, "stream", "_spark_metadata", "0"), `v1\n${JSON.stringify(entry)}`);
    expectProblem(await tryRegister({ location: join(lake, "stream") }), 403, "place_not_allowed");
  });
});
