import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { double } from "../../src/sql/builders/expressions.ts";
import { literal } from "../../src/sql/builders/literals.ts";
import { Workspace } from "../../src/store/workspace.ts";
import { useService } from "../support/service.ts";
import { seededRandom } from "../support/tables.ts";
import { QUICK } from "./support/settings.ts";

// Thousands of cases fit in one query here, where each would be a request of its own over HTTP.
describe("the two dialects agree", () => {
  const service = useService(QUICK);
  let workspace: Workspace;
  beforeAll(() => {
    workspace = new Workspace(service.app.store, "tester", new AbortController().signal);
  });
  afterAll(() => workspace.close());

  /** Each expression of `v` over each value, on both engines; gives Spark's answer. */
  async function expectSame(values, column, expressions) {
    const [duckdb, spark] = await Promise.all(
      [workspace.local(), workspace.remote()].map(async (opening) => {
        const session = await opening;
        const rows = values.map(
          (value, index) => `(${index}, ${literal(session.sql, value, column)})`,
        );
        const selected = expressions(session.sql).map(
          (expression, index) => `${expression} AS e${index}`,
        );
        return session.queryColumns(
          `SELECT ${selected.join(", ")} FROM (VALUES ${rows.join(", ")}) t(n, v) ORDER BY n`,
        );
      }),
    );
    expect(spark).toEqual(duckdb);
    return spark;
  }

  test("on text, which comes back as it was sent", async () => {
    const hard = [
      "",
      "it's",
      "\\",
      "\\'",
      "\\u0041",
      "a\0b",
      "\r\n",
      "a\ufeff",
      "😀",
      "%_",
      "/* --",
      ":a ?",
    ];
    const texts = [
      ...hard,
      `\${spark.master}`,
      `\${env:HOME}`,
      ...fc.sample(fc.string({ unit: "binary" }), { seed: 1 }),
    ];
    const [same] = await expectSame(texts, { type: "text" }, () => [
      "v",
      "length(v)",
      "rank() OVER (ORDER BY v)",
    ]);
    expect(same).toEqual(texts);
  });

  test("on the spelling of floats", async () => {
    const random = seededRandom(2);
    const floats = [
      ...[
        0,
        1,
        -100,
        1e7,
        1e15,
        1e16,
        1e-4,
        9e-5,
        2e23,
        1e23,
        0.1 + 0.2,
        5e-324,
        Number.MAX_VALUE,
        "-Infinity",
        null,
      ],
      ...Array.from({ length: 110 }, (_, index) => 2 ** (index - 40)),
      ...Array.from(
        { length: 1500 },
        () => (random() + random() / 2 ** 32 - 0.5) * 10 ** Math.floor(random() * 40 - 15),
      ),
      ...Array.from({ length: 500 }, () =>
        Number(`${Math.floor(random() * 1e4)}e${Math.floor(random() * 60 - 30)}`),
      ),
    ];
    const asText = (sql, value) => sql.toText(value, { type: "float" });
    const [same] = await expectSame(floats, { type: "float" }, (sql) => [
      "v",
      asText(sql, "v"),
      asText(sql, `v * ${double(-1)}`),
    ]);
    expect(same).toEqual(floats);
  });

  test.each([
    ["date", ["0001-01-01", "1582-10-10", "1969-12-31", "9999-12-31", null]],
    [
      "timestamp",
      ["0001-01-01T00:00:00", "1969-12-31T23:59:59.999999", "9999-12-31T01:02:03.45", null],
    ],
    ["timestamptz", ["1582-10-10T00:00:00Z", "2021-03-28T01:30:00.000001Z", null]],
  ])("on a %s", async (type, values) => {
    const both = (sql) => ["v", sql.toText("v", { type }), sql.epochMicros("v", { type })];
    expect((await expectSame(values, { type }, both)).slice(0, 2)).toEqual([values, values]);
  });

  test("on decimals of 38 digits", async () => {
    const column = { type: "decimal", scale: 22 };
    const values = ["1234567890123456.0000000000000000000001", 1e-22, 0, -2.5];
    const [, doubled] = await expectSame(values, column, (sql) => [
      sql.toText("v", column),
      "v + v",
      "sum(v) OVER ()",
    ]);
    expect(doubled[0]).toBe("2469135780246912.0000000000000000000002");
  });

  test("on regular expressions", async () => {
    const texts = [
      "",
      "abc",
      "ab\n",
      "a\nb\n\n",
      "a\rb\u0085c\u2028",
      "a\vb \tc\u00a0",
      "Éé élan_1",
      "😀a😀",
      "a[b]&{2}$\\",
      "Ωж",
    ];
    const patterns =
      String.raw`b$ (?m)b$ (?m)^ (?m)$ ^ $ . (?s). .* b* b*? a| \s \S+ [\s] [^\s] [^\S\n] \v \w+ \b \bl \Bl \d
      (?i)é (?i:É)É \pL \p{Lu} \PL \p{Greek} \p{^Greek} \P{^Cyrillic} \p{Any} [\p{L}\p{M}]+ [[:alpha:]]+ [[:^space:]] [[:punct:]]
      [[] []a] [^]a] [a&&b] [$.] \$ { a{,2} b{1,2} \{2} \Q[b]\E \Q$ (?P<x>a)b (?U).+ (?U).+? (?m:a$)|b$ \x{1F600} \141 \Aa c\z`.split(
        /\s+/,
      );
    await expectSame(texts, { type: "text" }, (sql) =>
      patterns.flatMap((pattern) => [
        sql.matches("v", pattern),
        `${sql.text(`${pattern} gives `)} || ${sql.replaceMatches("v", pattern, "<$1\\0>")}`,
      ]),
    );
  });
});
