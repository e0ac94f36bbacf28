import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectProblem, expectStatus } from "../support/service.ts";
import { SERVERS, useDatabase } from "./support/database.ts";

const quote = (name) => `"${name.replaceAll('"', '""')}"`;

describe.each(SERVERS)("$name", (server) => {
  const db = useDatabase(server);

  test("any text, integer and float is stored as it is and comes back", async () => {
    const awkward = fc.constantFrom(..."\\\t\n\r\b\f\v\x1a'\"`,?%. Nns0\ufeffé😀", "\\N", "\\.");
    const row = fc.record({
      t: fc.option(fc.string({ unit: awkward, maxLength: 6 })),
      n: fc.option(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })),
      f: fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }).filter((f) => f !== 0)),
    });
    const rows = fc.sample(row, { seed: 19, numRuns: 3000 });
    const lines = rows.map(
      ({ t, n, f }, id) =>
        `{"id":${id},"t":${JSON.stringify(t)},"n":${n},"f":${f?.toExponential() ?? null}}`,
    );
    const sent = await db.service.upload(lines.join("\n"), { types: ["t:text", "f:float"] });
    await db.publish(sent, "random");
    await db.sql("ALTER TABLE random ADD PRIMARY KEY (id)");
    if (db.isPostgres) await db.sql("SET extra_float_digits = 3");
    const asText = db.isPostgres ? "n::text" : "CAST(n AS CHAR)";
    expect(await db.sql(`SELECT t, ${asText}, f FROM random ORDER BY id`)).toEqual(
      rows.map(({ t, n, f }) => [t, n?.toString() ?? null, f]),
    );
    expect(await (await db.import("random")).rows()).toEqual(await sent.rows());
  });

  test.each([[["", null, "\\.", "", " "]], [["\ufeffa", "#b", '"']], [[null]], [[""]], [[]]])(
    "one column of %j",
    async (values) => {
      await db.sql("DROP TABLE IF EXISTS lone, lone_copy");
      await db.sql(`CREATE TABLE lone (t text${db.isPostgres ? "" : " CHARACTER SET utf8mb4"})`);
      for (const value of values)
        await db.sql(`INSERT INTO lone VALUES (${value === null ? "NULL" : `'${value}'`})`);
      const dataset = await db.import("lone");
      expect(await dataset.column("t")).toEqual(values);
      await db.publish(dataset, "lone_copy");
      expect((await db.sql("SELECT t FROM lone_copy")).flat()).toEqual(values);
    },
  );

  test("any name is a name", async () => {
    const table = 'a"; DROP `x`.?\\ $1 é';
    const names = ["select", " Mixed Case", "__proto__", "a.b", "?", "x`'\"", "c0", "列\n"].map(
      (name) => `${name}_`,
    );
    await db.sql(
      `CREATE TABLE ${quote(table)} (${names.map((name) => `${quote(name)} int`)}, PRIMARY KEY ("?_"))`,
    );
    await db.sql(`INSERT INTO ${quote(table)} VALUES (${names.map((_, index) => index)})`);
    const dataset = await db.import(table);
    expect(dataset.names).toEqual(names);
    await db.publish(dataset, `${table}2`);
    await db.publish(dataset, table, "replace");
    await db.expectEqual(quote(table), quote(`${table}2`), names.map(quote).join());
    const { detail } = await db.refusal(`${"n".repeat(65)}\n1\n`, "long", "create", "invalid_name");
    expect(detail).toContain("too long");
  });

  test("tables and views are listed, paged and imported by column", async () => {
    await db.sql(`CREATE TABLE list_b (x int, y int, z int, PRIMARY KEY (y, x));
      INSERT INTO list_b VALUES (1, 10, 5), (2, 9, 6), (1, 9, 7);
      CREATE VIEW list_a AS SELECT x + y AS total FROM list_b WHERE z = 5`);
    const list = async (query) =>
      expectStatus(
        await db.service.get("/v1/connections/db/tables", { search: "LIST_", ...query }),
        200,
      );
    expect(await list({ schema: db.schema, offset: 1 })).toEqual({
      tables: [{ schema: db.schema, name: "list_b" }],
      total: 2,
    });
    expect(await (await db.import("list_a")).rows()).toEqual([[11]]);
    expect(await (await db.import("list_b", { columns: ["z", "x"] })).rows()).toEqual([
      [7, 1],
      [6, 2],
      [5, 1],
    ]);
    expect(expectProblem(await db.tryImport("list_b", { columns: ["w"] }), 422).column).toBe("w");
    expect(expectProblem(await db.tryImport("list_bb"), 404).detail).toContain('"list_b"');
    for (const name of ["😀", "x ", "y".repeat(200), "LIST_B"])
      expectProblem(await db.tryImport(name), 404);
    expectProblem(await db.tryImport("list_b", { schema: "nowhere" }), 404);
  });
});
