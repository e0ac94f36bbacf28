import { expect, test } from "vitest";
import { expectProblem } from "../support/service.ts";
import { POSTGRES, useDatabase } from "./support/database.ts";

const db = useDatabase(POSTGRES);

test("extreme values arrive typed, in key order, and go back equal", async () => {
  await db.sql(String.raw`
    CREATE DOMAIN price AS numeric(9, 2);
    CREATE TABLE typed (id int PRIMARY KEY, big bigint, long numeric(38, 10), free numeric, p price,
      f float8, r real, yes boolean, note text, day date, clock time, at timestamp, zoned timestamptz);
    INSERT INTO typed VALUES
      (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
      (2, -9223372036854775808, -0.0000000001, 1e20, 0, '-Infinity', 0.1, false, '', '9999-12-31',
        '00:00', '1582-10-10 00:00', '1800-01-01 00:00+00'),
      (1, 9223372036854775807, 1234567890123456789012345678.0123456789, 0.125, 1.5, 0.30000000000000004,
        1.5, true, E'a\tb\\n\n\\N\r\b"\\', '0001-01-01', '23:59:59.999999', '2024-02-29 01:02:03.000004',
        '2024-03-31 02:30:00.123456+05:45')`);
  const dataset = await db.import("typed");
  expect(dataset.types.join(" ")).toBe(
    "integer integer decimal decimal decimal float float boolean text date time timestamp timestamptz",
  );
  expect(dataset.info).toMatchObject({
    name: "typed",
    warnings: [],
    source: { database: { connection: "db", schema: "public", table: "typed" } },
  });
  // biome-ignore format: a row to a line
  expect(await dataset.rows()).toEqual([
    [1, "9223372036854775807", "1234567890123456789012345678.0123456789", 0.125, 1.5, 0.30000000000000004, 1.5, true, 'a\tb\\n\n\\N\r\b"\\', "0001-01-01", "23:59:59.999999", "2024-02-29T01:02:03.000004", "2024-03-30T20:45:00.123456Z"],
    [2, "-9223372036854775808", -1e-10, "100000000000000000000", 0, "-Infinity", Math.fround(0.1), false, "", "9999-12-31", "00:00:00", "1582-10-10T00:00:00", "1800-01-01T00:00:00Z"],
    [3, ...Array(12).fill(null)],
  ]);
  const sorted = await dataset.clean({ op: "sort", by: [{ column: "big" }] });
  expect(await db.publish(sorted, "typed_copy")).toEqual({ rowCount: 3 });
  await db.expectEqual("typed", "typed_copy");
  await db.sql("CREATE TABLE typed_like (LIKE typed)");
  await db.publish(sorted, "typed_like", "append");
  await db.expectEqual("typed", "typed_like");
});

test("what no type here holds arrives as text with a warning, and goes back equal", async () => {
  await db.sql(String.raw`
    CREATE TYPE mood AS ENUM ('sad', 'glad');
    CREATE TABLE other (u uuid, j jsonb, a int[], m mood, i interval, b bytea, z timetz,
      nan float8, huge numeric, bc date, forever timestamptz, far timestamp, midnight time, fine date);
    INSERT INTO other VALUES ('a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', '{"a": "\n"}', '{1,NULL}', 'glad',
      '1 year -2 days', '\x00ff', '01:02+03', 'NaN', 1e40, '0044-03-15 BC', 'infinity',
      '10000-01-01', '24:00', '2020-01-01')`);
  const dataset = await db.import("other");
  expect(dataset.types).toEqual([...Array(13).fill("text"), "date"]);
  // biome-ignore format: a row to a line
  expect(await dataset.rows()).toEqual([
    ["a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11", '{"a": "\\n"}', "{1,NULL}", "glad", "1 year -2 days", "\\x00ff", "01:02:00+03", "NaN", `1${"0".repeat(40)}`, "0044-03-15 BC", "infinity", "10000-01-01 00:00:00", "24:00:00", "2020-01-01"],
  ]);
  expect(dataset.warnings).toEqual([
    ...Array(7).fill("unsupported_type"),
    ...Array(6).fill("unsupported_value"),
  ]);
  expect(dataset.info.warnings[9].message).toContain("0044-03-15 BC");
  await db.sql("CREATE TABLE other_like (LIKE other); INSERT INTO other_like DEFAULT VALUES");
  await db.publish(dataset, "other_like", "replace");
  await db.expectEqual("other", "other_like");
});

test("names that differ only in case are told apart, and find their way back", async () => {
  await db.sql(`CREATE TABLE cased (a int PRIMARY KEY, "A" int); INSERT INTO cased VALUES (1, 2)`);
  const dataset = await db.import("cased");
  expect([dataset.names, dataset.warnings]).toEqual([["a", "A_2"], ["renamed_columns"]]);
  await db.publish(dataset, "cased", "replace");
  expect(await db.sql("TABLE cased")).toEqual([[1, 2]]);
});

test("a long name does not reach the table that it would be cut to", async () => {
  const name = "t".repeat(63);
  await db.sql(`CREATE TABLE ${name} AS SELECT 1 AS n`);
  expectProblem(await db.tryImport(`${name}x`), 404, "table_not_found");
  await db.refusal("n\n2\n", `${name}x`, "replace", "invalid_name");
  await db.refusal(`${"é".repeat(32)}\n2\n`, "accents", "create", "invalid_name");
  expect(await db.sql(`TABLE ${name}`)).toEqual([[1]]);
});

test("partitions, materialized views and other schemas", async () => {
  await db.sql(`CREATE SCHEMA sales;
    CREATE TABLE sales.parts (n int PRIMARY KEY) PARTITION BY RANGE (n);
    CREATE TABLE sales.low PARTITION OF sales.parts FOR VALUES FROM (0) TO (10);
    CREATE TABLE sales.notes (n int REFERENCES sales.parts ON DELETE CASCADE);
    INSERT INTO sales.parts VALUES (2), (1); INSERT INTO sales.notes VALUES (1);
    CREATE MATERIALIZED VIEW total AS SELECT sum(n) FROM sales.parts`);
  expect(await (await db.import("total")).rows()).toEqual([[3]]);
  expect((await db.tryImport("sales.parts")).body.detail).toContain('with the schema "sales"');
  const parts = await db.import("parts", { schema: "sales" });
  const first = await parts.clean({ op: "filter", expression: "n == 1" });
  expect((await db.tryPublish(first, "parts", "replace", { schema: "sales" })).body).toEqual({
    rowCount: 1,
  });
  expect([await db.count("sales.parts"), await db.count("sales.notes")]).toEqual([1, 1]);
});

test("a deferred constraint, an index on an expression and a NUL are each named", async () => {
  await db.sql(`CREATE TABLE late (n int CONSTRAINT once UNIQUE DEFERRABLE INITIALLY DEFERRED, mail text);
    CREATE UNIQUE INDEX one_mail ON late (lower(mail))`);
  const late = await db.refusal("n\n1\n1\n", "late", "append", "row_rejected");
  expect([late.column, late.detail]).toEqual(["n", expect.stringContaining('"once"')]);
  const mail = await db.refusal("mail\na@b\nA@B\n", "late", "append", "row_rejected");
  expect(mail).toMatchObject({ column: "mail", rowNumber: 2 });
  const nul = await db.refusal('[{"mail": "a\\u0000"}]', "late", "append", "value_not_kept", {
    header: [],
  });
  expect(nul.detail).toContain("NUL");
});

test("replace leaves alone a table that others inherit from", async () => {
  await db.sql(
    "CREATE TABLE elder (n int); CREATE TABLE heir () INHERITS (elder); INSERT INTO heir VALUES (1)",
  );
  await db.refusal("n\n2\n", "elder", "replace", "table_not_writable");
  expect(await db.count("heir")).toBe(1);
});
