import { beforeAll, describe, expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { csv } from "../support/tables.ts";

const service = useService();

const chart = (dataset, kind, query = {}) =>
  dataset.get(`charts/${kind}`, { format: "vega-lite", ...query });
const figures = async (dataset, kind, query, ...fields) =>
  (await chart(dataset, kind, query)).data.values.map((value) =>
    fields.map((field) => value[field]),
  );
const day = (date) => Date.parse(`${date}T00:00:00Z`);

describe("the figures of a small table", () => {
  let sales;
  beforeAll(async () => {
    sales = await service.upload(
      csv(
        ["shop", "paid", "units", "price", "day"],
        [
          ["north", true, 1, 0.5, "2024-01-01"],
          ["south", false, 2, 1.5, "2024-01-01"],
          ["north", true, 3, 2.5, "2024-01-02"],
          ["north", false, 4, 3.5, "2024-01-04"],
          [null, true, 5, 4.5, "2024-01-04"],
          ["south", true, 6, null, "2024-01-04"],
          ["north", true, 40, "inf", null],
        ],
      ),
    );
  });

  test("a histogram has half-open bins, the last closed, and says what it left out", async () => {
    const spec = await chart(sales, "histogram", { x: "price", bins: 2 });
    expect(spec.data.values).toEqual([
      { start: 0.5, end: 2.5, count: 2 },
      { start: 2.5, end: 4.5, count: 3 },
    ]);
    expect(spec.description).toContain("5 values in 2 bins. Left out: 2 rows");
  });

  test("a short range of dates has a bin a day, split by colour", async () => {
    const bins = await figures(
      sales,
      "histogram",
      { x: "day", color: "paid" },
      "start",
      "end",
      "seriesLabel",
      "count",
    );
    expect(bins.map(([start, end, ...rest]) => [(start + end) / 2, ...rest])).toEqual([
      [day("2024-01-01"), "false", 1],
      [day("2024-01-01"), "true", 1],
      [day("2024-01-02"), "true", 1],
      [day("2024-01-04"), "false", 1],
      [day("2024-01-04"), "true", 2],
    ]);
  });

  test("bars count rows, commonest first, with missing last", async () => {
    expect(await figures(sales, "bar", { x: "shop" }, "label", "amount")).toEqual([
      ["north", 4],
      ["south", 2],
      ["(missing)", 1],
    ]);
  });

  test.each([
    ["sum", 48, 8],
    ["mean", 12, 4],
    ["median", 3.5, 4],
    ["min", 1, 2],
    ["max", 40, 6],
  ])("bars of the %s", async (aggregate, north, south) => {
    const bars = await figures(
      sales,
      "bar",
      { x: "shop", y: "units", aggregate },
      "label",
      "amount",
    );
    expect(Object.fromEntries(bars)).toEqual({ north, south, "(missing)": 5 });
  });

  test("a limit keeps the highest bars, and says so", async () => {
    const spec = await chart(sales, "bar", { x: "shop", y: "units", aggregate: "min", limit: 1 });
    expect(spec.data.values).toMatchObject([{ label: "(missing)", amount: 5 }]);
    expect(spec.description).toContain("The highest 1 of 3 values, with 1 of 7 rows.");
  });

  test("a pie's slices are shares of the finite total", async () => {
    expect(
      await figures(sales, "pie", { x: "paid", y: "price" }, "seriesLabel", "amount", "share"),
    ).toEqual([
      ["false", 5, 0.4],
      ["true", 7.5, 0.6],
    ]);
  });

  test("a line has the mean at each x", async () => {
    expect(await figures(sales, "line", { x: "day", y: "units" }, "x", "amount")).toEqual([
      [day("2024-01-01"), 1.5],
      [day("2024-01-02"), 3],
      [day("2024-01-04"), 5],
    ]);
  });

  test("a line of counts touches zero where a series has no rows", async () => {
    const points = await figures(
      sales,
      "line",
      { x: "day", color: "paid" },
      "seriesLabel",
      "amount",
    );
    expect(points.filter(([label]) => label === "false").map(([, amount]) => amount)).toEqual([
      1, 0, 1,
    ]);
  });

  test("a box has rank quartiles, and whiskers that end at values", async () => {
    expect((await chart(sales, "box", { y: "units" })).data.values).toEqual([
      {
        group: 0,
        count: 7,
        low: 1,
        q1: 2,
        median: 4,
        q3: 6,
        high: 6,
        outlierCount: 1,
        outliers: [40],
      },
    ]);
    expect(
      await figures(
        sales,
        "box",
        { x: "shop", y: "units" },
        "label",
        "q1",
        "median",
        "q3",
        "outliers",
      ),
    ).toEqual([
      ["north", 1, 3.5, 4, [40]],
      ["south", 2, 4, 6, []],
      ["(missing)", 5, 5, 5, []],
    ]);
  });

  test("a small scatter chart has every row that can be placed", async () => {
    const query = { x: "units", y: "price", color: "shop" };
    expect(
      (await figures(sales, "scatter", query, "rowNumber", "x", "y", "seriesLabel")).sort(),
    ).toEqual([
      [1, 1, 0.5, "north"],
      [2, 2, 1.5, "south"],
      [3, 3, 2.5, "north"],
      [4, 4, 3.5, "north"],
      [5, 5, 4.5, "(missing)"],
    ]);
  });

  test("a correlation map uses the rows that each pair shares", async () => {
    expect(
      await figures(
        sales,
        "correlation",
        { columns: ["units", "price"] },
        "rowName",
        "columnName",
        "r",
      ),
    ).toEqual([
      ["units", "units", 1],
      ["units", "price", 1],
      ["price", "units", 1],
      ["price", "price", 1],
    ]);
  });

  test("a missing-value map places each gap", async () => {
    expect(await figures(sales, "missing", { limit: 3 }, "name", "blocks")).toEqual([
      ["shop", [{ first: 5, last: 5, missing: 1 }]],
      ["price", [{ first: 6, last: 6, missing: 1 }]],
      ["day", [{ first: 7, last: 7, missing: 1 }]],
    ]);
  });

  test("the report is written", async () => {
    expect((await sales.fetch("report")).text).toContain(
      "3 missing values, in 3 columns and 3 rows",
    );
  });
});

describe("the figures of 1,200 rows", () => {
  // Row n + 1 holds n, the first day of the nth month from January 1900, and the time n minutes after midnight.
  const rows = Array.from({ length: 1200 }, (_, n) => [
    n,
    new Date(Date.UTC(1900, n)).toISOString().slice(0, 10),
    new Date(n * 60_000).toISOString().slice(11, 19),
    n < 4 ? "rare" : n < 300 ? "some" : "most",
    String(9_007_199_254_740_993_000n + BigInt(n % 3)),
    n >= 30 ? n : null,
  ]);
  let long;
  beforeAll(async () => {
    long = await service.upload(csv(["n", "month", "clock", "kind", "serial", "late"], rows));
  });

  test("a long line is cut into round intervals", async () => {
    const points = await figures(long, "line", { x: "n", y: "n" }, "x", "amount");
    expect(points).toEqual(Array.from({ length: 240 }, (_, index) => [5 * index, 5 * index + 2]));
  });

  test("months are grouped by the calendar, and times by the clock", async () => {
    const quarters = Array.from({ length: 400 }, (_, index) => [Date.UTC(1900, 3 * index), 3]);
    expect(await figures(long, "line", { x: "month" }, "x", "amount")).toEqual(quarters);
    const fives = Array.from({ length: 240 }, (_, index) => [index * 300_000, 5]);
    expect(await figures(long, "line", { x: "clock" }, "x", "amount")).toEqual(fives);
  });

  test("a sample has the size it states, in proportion, and keeps a rare stratum", async () => {
    const query = { x: "n", y: "n", color: "kind", sampleSize: 144 };
    const spec = await chart(long, "scatter", query);
    const drawn = (kind) =>
      spec.data.values.filter(({ seriesLabel }) => seriesLabel === kind).length;
    // 20, 20 and 4 first; the other 100 in the ratio 880 to 276.
    expect(["most", "some", "rare"].map(drawn)).toEqual([96, 44, 4]);
    expect(spec.description).toContain(
      "A sample of 144 of 1,200 rows (seed 0, stratified by kind).",
    );
    for (const { rowNumber, x, seriesLabel } of spec.data.values) {
      expect([x, seriesLabel]).toEqual([rowNumber - 1, rows[x][3]]);
    }
    expect(await chart(long, "scatter", query)).toEqual(spec);
    expect((await chart(long, "scatter", { ...query, seed: 1 })).data).not.toEqual(spec.data);
  });

  test("a numeric colour is a shade, sampled across its range", async () => {
    const points = await figures(
      long,
      "scatter",
      { x: "n", y: "n", color: "late", sampleSize: 90 },
      "x",
      "shade",
    );
    expect(points).toHaveLength(90);
    expect(points.filter(([, shade]) => shade === null)).toHaveLength(10);
    for (const [x, shade] of points) expect(shade).toBe(rows[x][5]);
  });

  test("long integers that a double would merge stay apart", async () => {
    const spec = await chart(long, "histogram", { x: "serial" });
    expect(spec.data.values).toEqual(
      [0, 1, 2].map((at) => ({ start: at - 0.5, end: at + 0.5, count: 400 })),
    );
    expect(spec.layer[0].encoding.x.axis.title).toBe("serial − 9007199254740993000");
  });

  test("a pie gathers what has no colour of its own", async () => {
    const slices = await figures(long, "pie", { x: "n" }, "seriesLabel", "amount");
    expect(slices).toEqual(
      [..."0123456"].map((label) => [label, 1]).concat([["(1,193 others)", 1193]]),
    );
  });

  test("gaps are counted in a hundred blocks", async () => {
    expect(await figures(long, "missing", { columns: "late" }, "blocks")).toEqual([
      [
        [
          { first: 1, last: 12, missing: 12 },
          { first: 13, last: 24, missing: 12 },
          { first: 25, last: 36, missing: 6 },
        ],
      ],
    ]);
  });
});
