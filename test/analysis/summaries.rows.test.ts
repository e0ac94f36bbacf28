import { beforeAll, describe, expect, it } from "vitest";
import { exactStatistics, expectClose } from "../support/exact.ts";
import { expectProblem, expectStatus, useService } from "../support/service.ts";
import { csv, numbered, PLANTS } from "../support/tables.ts";

const service = useService();
let plants;
beforeAll(async () => {
  plants = await service.upload(PLANTS);
});

describe("rows", () => {
  it("pages in file order, with or without a condition", async () => {
    expect(await plants.get("rows", { offset: 5, limit: 1 })).toEqual({
      rows: [{ id: 3, species: "sage", height: null, leaves: 14 }],
      rowNumbers: [6],
      total: 7,
    });
    expect(await plants.get("rows", { where: "height > 20", offset: 1 })).toMatchObject({
      rowNumbers: [4, 7],
      total: 3,
    });
  });
});

describe("values", () => {
  it("keep a leading U+FEFF, and print floats that a naive cast gets wrong", async () => {
    const table = await service.upload(
      csv(
        ["word", "x"],
        [
          ["a", 1.5],
          ["\uFEFFb", 2 ** 81],
        ],
      ),
    );
    expect(
      (await table.get("rows", { where: 'toText(x) == "2.4178516392292583e+24"' })).rows,
    ).toEqual([{ word: "\uFEFFb", x: 2 ** 81 }]);
  });
});

describe("frequencies", () => {
  it("lists the commonest first, ties by value", async () => {
    expect(await plants.get("frequencies", { column: "leaves", limit: 3 })).toEqual({
      values: [
        { value: 8, count: 2 },
        { value: 21, count: 2 },
        { value: 11, count: 1 },
      ],
      total: 4,
      missing: 1,
    });
  });
});

describe("histogram", () => {
  it("closes only the last bin, and counts what lies outside", async () => {
    const table = await service.upload(numbered([0, 1, 2, 3, 4, 5, 6, null]));
    const histogram = (query) => table.get("histogram", { column: "x", ...query });
    expect(await histogram({ bins: 3 })).toMatchObject({ edges: [0, 2, 4, 6], counts: [2, 2, 3] });
    expect(await histogram({ edges: [1, 2.5, 5] })).toEqual({
      edges: [1, 2.5, 5],
      counts: [2, 3],
      below: 1,
      above: 1,
    });
    expect((await histogram({ edges: ["-Infinity", 1, "Infinity"] })).counts).toEqual([1, 6]);
    expectProblem(
      await table.fetch("histogram", { column: "x", edges: [3, 3] }),
      422,
      "invalid_edges",
    );
    expectProblem(await table.fetch("histogram", { column: "x", bins: 1e6 }), 422, "too_many_bins");
  });

  it("bins dates by whole days, and text by edges", async () => {
    const days = await service.upload(
      numbered(["2024-02-27", "2024-02-28", "2024-02-29", "2024-03-03"]),
    );
    expect(await days.get("histogram", { column: "x", bins: 2 })).toMatchObject({
      edges: ["2024-02-27", "2024-03-01", "2024-03-03"],
      counts: [3, 1],
    });
    expect(
      (await days.get("histogram", { column: "x", edges: ["2024-01-01", "2024-02-29"] })).counts,
    ).toEqual([3]);
    expect(
      await plants.get("histogram", { column: "species", edges: ["a", "j", "n"] }),
    ).toMatchObject({
      counts: [4, 1],
      above: 1,
    });
    expectProblem(await plants.fetch("histogram", { column: "species" }), 422, "wrong_type");
  });
});

describe("aggregate", () => {
  const aggregate = async (table, body, query = {}) =>
    expectStatus(await table.post("aggregate", body, query), 200);

  it("computes every function by group, whatever the size of the mean", async () => {
    const near = [7n, 1n, 1n, 4n, 30n, 2n];
    const far = near.map((value) => value + 10n ** 12n);
    const rows = [
      ...far.map((x) => ["b", x]),
      ["a", null],
      ...near.map((x) => ["a", x]),
      [null, 5],
      ["c", null],
    ];
    const functions =
      "count countDistinct sum sumDistinct mean median mode min max first stddev stddevPop variance variancePop skewness kurtosis";
    const aggregates = [
      { fn: "count", as: "rows" },
      ...functions.split(" ").map((fn) => ({ fn, column: "x", as: fn })),
    ];
    const result = await aggregate(await service.upload(csv(["k", "x"], rows)), {
      groupBy: ["k"],
      aggregates,
    });
    expect(result.rows.map(({ k }) => k)).toEqual(["a", "b", "c", null]);
    for (const [group, values] of [near, far].entries()) {
      const {
        q1: _q1,
        q3: _q3,
        mad: _mad,
        zeros: _zeros,
        negatives: _negatives,
        ...wanted
      } = exactStatistics(values);
      const variancePop = (wanted.variance * 5) / 6;
      expectClose(result.rows[group], {
        ...wanted,
        variancePop,
        stddevPop: Math.sqrt(variancePop),
      });
    }
    expect(result.rows[0]).toMatchObject({
      rows: 7,
      count: 6,
      countDistinct: 5,
      sumDistinct: 44,
      mode: 1,
      first: 7,
    });
    expect(result.rows[2]).toMatchObject({
      rows: 1,
      count: 0,
      countDistinct: 0,
      sum: null,
      median: null,
      stddev: null,
    });
    expect(result.rows[3]).toMatchObject({ median: 5, stddev: null, stddevPop: 0, skewness: null });
  });

  it("pages groups, and takes the whole table as one", async () => {
    const body = { groupBy: ["id", "species"], aggregates: [{ fn: "count" }] };
    expect(await aggregate(plants, body, { offset: 1, limit: 1 })).toEqual({
      rows: [{ id: 2, species: "ivy", count: 2 }],
      total: 6,
    });
    expect(
      (await aggregate(plants, { aggregates: [{ fn: "max", column: "species" }] })).rows,
    ).toEqual([{ max_species: "sage" }]);
  });

  it("refuses a mean of text and a clash of names", async () => {
    expectProblem(
      await plants.post("aggregate", { aggregates: [{ fn: "mean", column: "species" }] }),
      422,
      "wrong_type",
    );
    expectProblem(
      await plants.post("aggregate", { groupBy: ["id"], aggregates: [{ fn: "count", as: "id" }] }),
      422,
      "duplicate_column",
    );
  });
});
