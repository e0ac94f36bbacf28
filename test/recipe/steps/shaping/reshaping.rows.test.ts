import { describe, expect, test } from "vitest";
import { useService } from "../../../support/service.ts";

const service = useService({ TABLEWASH_MAX_COLUMNS: "12", TABLEWASH_MAX_JOIN_ROWS: "40" });
const SALES = "shop,month,sold\nb,jan,10\na,jan,1\na,feb,2\nb,feb,\na,mar,6\n";
const PIVOT = { op: "pivot", namesFrom: "month", valuesFrom: "sold" };
const fitted = (dataset) => dataset.cleaning.fittedRecipe.steps;
const ndjson = (...values) =>
  service.upload(values.map((x, n) => `{"n":${n},"x":${x}}`).join("\n"), {}, "data.ndjson");

describe("unpivot", () => {
  test("widens types, and lists only the rows that vanish", async () => {
    const table = await service.upload("id,a,b,c\n1,1,2.5,\n2,,,\n3,4,,\n");
    const long = await table.clean(
      { op: "unpivot", keep: ["id"], dropMissing: true },
      { op: "replace", columns: ["value"], map: [{ from: 2.5, to: 3 }] },
    );
    expect(long.types).toEqual(["integer", "text", "float"]);
    expect(await long.rows()).toEqual([
      [1, "a", 1],
      [1, "b", 3],
      [3, "a", 4],
    ]);
    expect((await long.get("changes")).changes).toMatchObject([
      { step: 0, rowNumber: 2, kind: "dropped" },
      { step: 1, rowNumber: 1, column: "value", parentColumn: null, before: 2.5, after: 3 },
    ]);
  });

  test("refuses a name that is taken, a lossy widening, and too many rows", async () => {
    const table = await service.upload("name,a,b\nx,9007199254740993,0.5\n");
    const step = { op: "unpivot", keep: ["name"] };
    expect((await table.refusal([step], 422, "duplicate_column")).column).toBe("name");
    expect((await table.refusal([{ ...step, namesTo: "n" }], 422, "invalid_value")).column).toBe(
      "a",
    );
    const tall = await service.upload(`a,b\n${"1,2\n".repeat(21)}`);
    expect(
      (await tall.refusal([{ op: "unpivot", keep: [] }], 422, "too_many_rows")).detail,
    ).toContain("42");
  });
});

describe("pivot", () => {
  test("later steps see its columns, and a replay gives the same ones", async () => {
    const wide = await (await service.upload(SALES)).clean(PIVOT, {
      op: "filter",
      expression: "jan > 0",
    });
    expect(wide.names).toEqual(["shop", "feb", "jan", "mar"]);
    expect(await wide.rows()).toEqual([
      ["b", null, 10, null],
      ["a", 2, 1, 6],
    ]);
    expect((await wide.get("changes")).total).toBe(0);
    const later = await (await service.upload("shop,month,sold\nc,apr,1\nc,jan,2\n")).clean(
      ...fitted(wide),
    );
    expect(await later.rows()).toEqual([["c", null, 2, null]]);
    expect(later.cleaning.audit[0].unseen).toBe(1);
  });

  test("counts rows, with a column for a missing name", async () => {
    const table = await service.upload(`${SALES}a,,3\n`);
    const counts = await table.clean({
      op: "pivot",
      by: ["shop"],
      namesFrom: "month",
      fn: "count",
    });
    expect(counts.names.at(-1)).toBe("null");
    expect(await counts.rows()).toEqual([
      ["b", 1, 1, 0, 0],
      ["a", 1, 1, 1, 1],
    ]);
  });

  test("names a cell with two values, and a column with too many", async () => {
    const crowded = await (await service.upload(`${SALES}a,jan,4\n`)).refusal(
      [PIVOT],
      422,
      "duplicate_cell",
    );
    expect(crowded.detail).toContain('"month" is "jan" and "shop" is "a"');
    const many = await service.upload(`month,sold\n${[..."abcdefghijklm"].join(",1\n")},1\n`);
    expect((await many.refusal([PIVOT], 422, "too_many_columns")).detail).toContain(
      '"month" has 13',
    );
  });
});

describe("a pivot to many columns", () => {
  const roomy = useService();
  test("puts each value in its cell, and still finds two for one", async () => {
    const months = Array.from({ length: 120 }, (_, month) => month);
    const csv = `shop,month,sold\n${months.map((month) => `${month % 2},${month},${-month - 1}\n`).join("")}`;
    expect(await (await (await roomy.upload(csv)).clean(PIVOT)).rows()).toEqual(
      [0, 1].map((shop) => [
        shop,
        ...months.map((month) => (month % 2 === shop ? -month - 1 : null)),
      ]),
    );
    await (await roomy.upload(`${csv}1,7,5\n`)).refusal([PIVOT], 422, "duplicate_cell");
  });
});

describe("aggregate", () => {
  const figures = (column, ...fns) => ({
    op: "aggregate",
    groupBy: ["g"],
    aggregates: fns.map((fn) => ({ fn, column })),
  });

  test("sums floats exactly, a small group beside a huge one", async () => {
    const table = await service.upload(
      "g,x\na,1e100\na,1\na,-1e100\nb,1e-30\nb,1e-30\nc,0.1\nc,0.1\nc,0.1\n",
    );
    const rows = await (await table.clean(figures("x", "sum", "mean"))).rows();
    expect(rows).toEqual([
      ["a", 1, 1 / 3],
      ["b", 2e-30, 1e-30],
      ["c", 0.1 * 3, 0.1],
    ]);
  });

  test("has a mean where the sum overflows", async () => {
    const table = await service.upload(`g,x\na,${2 ** 1023}\na,${1.5 * 2 ** 1023}\n`);
    expect(await (await table.clean(figures("x", "sum", "mean"))).rows()).toEqual([
      ["a", null, 1.25 * 2 ** 1023],
    ]);
  });

  test("keeps every digit of long integers", async () => {
    const table = await service.upload("g,x\na,9000000000000000001\na,9000000000000000002\n");
    expect(await (await table.clean(figures("x", "sum", "median", "variance"))).rows()).toEqual([
      ["a", "18000000000000000003", "9000000000000000001.5", 0.5],
    ]);
  });

  test("gives one row for a table without rows, and refuses a mean of text", async () => {
    const table = await service.upload(SALES);
    const aggregates = [
      { fn: "count" },
      ...["stddev", "median"].map((fn) => ({ fn, column: "sold" })),
    ];
    const none = await table.clean(
      { op: "filter", expression: "sold > 99" },
      { op: "aggregate", aggregates },
    );
    expect(await none.rows()).toEqual([[0, null, null]]);
    await table.refusal(
      [{ op: "aggregate", aggregates: [{ fn: "mean", column: "shop" }] }],
      422,
      "wrong_type",
    );
  });
});

describe("explode", () => {
  test.each([
    [["[1, 9007199254740993]", "[]", "[null]"], "integer", [1, "9007199254740993", null, null]],
    [["[1.5, 2]", "null"], "float", [1.5, 2, null]],
    [["[true]"], "boolean", [true]],
    [[String.raw`["01", " a,\"b]", null]`, "[2]"], "text", ["01", 'a,"b]', null, "2"]],
    [['[{"a": [1]}, [2]]', "[]"], "json", [{ a: [1] }, [2], null]],
  ])("the arrays %j give %s", async (arrays, type, items) => {
    const long = await (await ndjson(...arrays)).clean({ op: "explode", column: "x" });
    expect([long.types[1], await long.column("x")]).toEqual([type, items]);
  });

  test("takes its separator literally, and keeps a blank item as a gap", async () => {
    const table = await service.upload("n,x\n1,a.|\u00a0b .|\n");
    const long = await table.clean(
      { op: "explode", column: "x", separator: ".|" },
      { op: "addId" },
    );
    expect(await long.rows()).toEqual([
      [1, "a", 1],
      [1, "b", 2],
      [1, null, 3],
    ]);
  });

  test("names a value that is no array, and counts too many rows first", async () => {
    const table = await service.upload(`n,x\n1,[1]\n2,['a']\n3,${"a ".repeat(50)}z\n`);
    const step = { op: "explode", column: "x" };
    expect((await table.refusal([step], 422, "invalid_value")).rowNumber).toBe(2);
    const { detail } = await table.refusal([{ ...step, separator: " " }], 422, "too_many_rows");
    expect(detail).toContain('"x" would make 53 rows');
  });
});

test("a window in a column's place lists its changes", async () => {
  const table = await service.upload("x\n0.5\n0.25\n2\n");
  const running = await table.clean({ op: "window", as: "x", fn: "cumSum", column: "x" });
  expect(await running.column("x")).toEqual([0.5, 0.75, 2.75]);
  expect((await running.get("changes")).changes.map(({ rowNumber }) => rowNumber)).toEqual([2, 3]);
});
