import { describe, expect, test } from "vitest";
import { expectProblem } from "../support/service.ts";
import { SERVERS, useDatabase } from "./support/database.ts";

describe.each(SERVERS)("$name", (server) => {
  const db = useDatabase(server);
  const upload = (csv) => db.service.upload(csv, { header: true });

  test("create, append and replace", async () => {
    const dataset = await upload("n\n1\n2\n");
    expectProblem(await db.tryPublish(dataset, "modes", "append"), 404, "table_not_found");
    await db.publish(dataset, "modes", "replace");
    expectProblem(await db.tryPublish(dataset, "modes"), 409, "table_exists");
    for (const _try of [1, 2]) {
      const answer = await db.tryPublish(dataset, "modes", "append").set("idempotency-key", "once");
      expect(answer.body).toEqual({ rowCount: 2 });
    }
    expect(await db.count("modes")).toBe(4);
    await db.publish(await upload("N\n7\n"), "modes", "replace");
    expect((await db.sql("SELECT n FROM modes")).flat().map(Number)).toEqual([7]);
    expectProblem(await db.tryPublish(dataset, "modes", "create", { schema: "nowhere" }), 422);
  });

  test("of two that create one table at once, one wins", async () => {
    const dataset = await upload("n\n1\n2\n");
    const answers = await Promise.all([1, 2].map(() => db.tryPublish(dataset, "raced")));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect(await db.count("raced")).toBe(2);
  });

  test("replace gives a bare table the dataset's columns, and no other table", async () => {
    await db.publish(await upload("a,b\n1,2\n"), "bare");
    await db.publish(await upload("a,c\n1.5,x\n"), "bare", "replace");
    expect(await (await db.import("bare")).get("rows")).toMatchObject({
      rows: [{ a: 1.5, c: "x" }],
    });
    expect((await db.tables()).filter((name) => name.startsWith("tablewash"))).toEqual([]);
    await db.sql(
      "CREATE VIEW on_bare AS SELECT c FROM bare; CREATE TABLE keyed (a int, UNIQUE (a))",
    );
    for (const table of ["bare", "keyed"]) {
      expect((await db.refusal("a,d\n1,2\n", table, "replace", "unknown_column")).column).toBe("d");
    }
    await db.refusal("c\ny\n", "on_bare", "append", "table_not_writable");
    expect(await db.sql("SELECT * FROM on_bare")).toEqual([["x"]]);
  });

  test.each(["append", "replace"])("%s names a rejected row, and writes nothing", async (mode) => {
    const table = `strict_${mode}`;
    await db.sql(`CREATE TABLE kinds_${mode} (id int PRIMARY KEY); INSERT INTO kinds_${mode} VALUES (1);
      CREATE TABLE ${table} (id int PRIMARY KEY, age smallint NOT NULL, kind int,
        CONSTRAINT adult_${mode} CHECK (age >= 18),
        CONSTRAINT known_${mode} FOREIGN KEY (kind) REFERENCES kinds_${mode} (id));
      INSERT INTO ${table} VALUES (0, 99, 1)`);
    const good = Array.from({ length: 20_000 }, (_, index) => `${index + 1},30,1\n`).join("");
    for (const [last, column, words] of [
      ["5,30,1", "id", /_pkey|PRIMARY/],
      ["30000,,1", "age", /NOT NULL/],
      ["30000,17,1", "age", /"adult_/],
      ["30000,30,2", "kind", /"known_/],
      ["30000,40000,1", "age", /^Row 20001 .*range/],
    ]) {
      const problem = await db.refusal(
        `id,age,kind\n${good}${last}\n`,
        table,
        mode,
        "row_rejected",
      );
      expect([problem.column, problem.detail]).toEqual([column, expect.stringMatching(words)]);
    }
    expect(await db.sql(`SELECT * FROM ${table}`)).toEqual([[0, 99, 1]]);
  });

  const timestamp = server.kind === "postgres" ? "timestamp" : "datetime";
  test.each([
    ["decimal(9, 2)", "float", "1.25", "1.255"],
    ["decimal(9, 2)", "float", "1e2", "1e-7"],
    ["decimal(9, 2)", "decimal", "1.250", "1.251"],
    ["decimal(9, 2)", "text", "125e-2", "0.001"],
    ["integer", "float", "3.0", "3.5"],
    ["float4", "float", "0.1", "0.123456789"],
    ["double precision", "integer", "9007199254740992", "9007199254740993"],
    ["varchar(3)", "text", "ab ", "abc "],
    ["date", "timestamp", "2020-01-01T00:00:00", "2020-01-01T00:00:01"],
    ["date", "text", "2020-01-02", "01/02/03"],
    [`${timestamp}(3)`, "timestamp", "2020-01-01T00:00:00.123", "2020-01-01T00:00:00.1234"],
    [`${timestamp}(6)`, "text", "2020-01-01 00:00:00", "2020-01-01 00:00:00+02:00"],
  ])("%s takes the %s %s, and does not alter %s", async (declared, type, kept, altered) => {
    await db.sql(`DROP TABLE IF EXISTS narrow; CREATE TABLE narrow (v ${declared})`);
    const options = { header: true, delimiter: ",", types: `v:${type}` };
    await db.publish(await db.service.upload(`v\n"${kept}"\n`, options), "narrow", "append");
    const csv = `v\n"${kept}"\n"${altered}"\n`;
    const problem = await db.refusal(csv, "narrow", "append", "value_not_kept", options);
    expect(problem).toMatchObject({ column: "v", rowNumber: 2 });
    expect(await db.count("narrow")).toBe(1);
  });

  test("replace keeps views, and the rows that refer to the table", async () => {
    await db.sql(`CREATE TABLE people (id int PRIMARY KEY, mail varchar(20) UNIQUE, boss int,
        FOREIGN KEY (boss) REFERENCES people (id) ON DELETE CASCADE);
      CREATE TABLE orders (person int, CONSTRAINT buyer FOREIGN KEY (person) REFERENCES people (id) ON DELETE CASCADE);
      CREATE VIEW mails AS SELECT mail FROM people;
      INSERT INTO people VALUES (1, ' a', NULL), (2, 'a', NULL), (3, 'c', 2); INSERT INTO orders VALUES (1), (3)`);
    await db.publish(await upload("id,mail,boss\n3,c,4\n1,a,\n4,d,1\n"), "people", "replace");
    const expectKept = async () => {
      expect(await db.sql("SELECT * FROM people ORDER BY id")).toEqual([
        [1, "a", null],
        [3, "c", 4],
        [4, "d", 1],
      ]);
      expect([await db.count("orders"), await db.count("mails")]).toEqual([2, 3]);
    };
    await expectKept();
    const { detail } = await db.refusal(
      "id,mail,boss\n1,a,\n",
      "people",
      "replace",
      "row_referenced",
    );
    expect(detail).toMatch(/"orders".*"buyer"/);
    await db.refusal("id,mail,boss\n1,a,\n3,c,4\n", "people", "replace", "row_rejected");
    await db.refusal("id,mail,boss\n1,a,\n3,c,\n3,e,\n", "people", "replace", "row_rejected");
    await expectKept();
  });

  test("generated and absent columns are left to the database, with warnings", async () => {
    await db.sql(
      `CREATE TABLE sums (a int, b int DEFAULT 5, c int GENERATED ALWAYS AS (a + b) STORED)`,
    );
    const { warnings } = await db.publish(await upload("a,c\n1,0\n"), "sums", "replace");
    expect(warnings.map(({ code, column }) => [code, column])).toEqual([
      ["generated_column", "c"],
      ["default_column", "b"],
    ]);
    expect(await db.sql("SELECT * FROM sums")).toEqual([[1, 5, 6]]);
  });
});
