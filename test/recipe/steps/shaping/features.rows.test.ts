import { describe, expect, test } from "vitest";
import { useService } from "../../../support/service.ts";

const service = useService({ TABLEWASH_MAX_COLUMNS: "12" });
const column = (...values) => service.upload(`n,x\n${values.map((x) => `0,${x}\n`).join("")}`);
const replay = async (first, ...values) =>
  (await column(...values)).clean(...first.cleaning.fittedRecipe.steps);
const encode = (options = {}) => ({ op: "encode", columns: ["x"], ...options });

describe("encode", () => {
  test("rare values share a column, and unseen ones have none", async () => {
    const first = await (await column(..."ccbbad")).clean(encode({ maxCategories: 2 }));
    expect(first.names).toEqual(["n", "x_b", "x_c", "x_other"]);
    const later = await replay(first, "d", "z", "", "b");
    expect(await later.rows()).toEqual([
      [0, 0, 0, 1],
      [0, 0, 0, 0],
      [0, 0, 0, 0],
      [0, 1, 0, 0],
    ]);
    expect(later.cleaning.audit[0].unseen).toBe(1);
  });

  test.each([
    [{ method: "ordinal", order: ["low", "high"] }, [1, null, null]],
    [{ method: "frequency" }, [0.25, 0, null]],
  ])("%j of a known, an unseen and a missing value", async (options, codes) => {
    const first = await (await column("low", "low", "low", "high")).clean(encode(options));
    expect(await (await replay(first, "high", "new", "")).column("x")).toEqual(codes);
  });

  test("a later file whose categories all look like numbers still matches", async () => {
    const first = await (await column("1", "2", "x")).clean(encode());
    expect(await (await replay(first, 2)).rows()).toEqual([[0, 0, 1, 0]]);
  });

  test("a clash of names is an error, or numbered on request", async () => {
    const table = await column("Red", "red");
    expect((await table.refusal([encode()], 422, "duplicate_column")).column).toBe("x_red");
    expect((await table.clean(encode({ uniqueNames: true }))).names).toEqual([
      "n",
      "x_Red",
      "x_red_2",
    ]);
  });

  test("many values are refused as columns, and keep their order as codes", async () => {
    const codes = Array.from({ length: 5100 }, (_, index) => (index * 7) % 5100);
    const table = await column(...codes.map((code) => `v${1000 + code}`));
    expect((await table.refusal([encode()], 422, "too_many_columns")).detail).toContain(
      '"x" has 5100',
    );
    expect(await (await table.clean(encode({ method: "ordinal" }))).column("x")).toEqual(codes);
  });

  test("words are whole, and of any case or script", async () => {
    const table = await column("Größe S", "größe-M", "größere", "");
    const encoded = await table.clean(encode({ method: "words", minCount: 2 }));
    expect([encoded.names, await encoded.column("x_größe")]).toEqual([
      ["n", "x_größe"],
      [1, 1, 0, 0],
    ]);
  });
});

describe("scale", () => {
  const scale = (method) => ({ op: "scale", columns: ["x"], method });
  test.each([
    ["standard", [5, 5, ""], [0, 0, null]],
    ["standard", ["9000000000000000001", "9000000000000000002", "9000000000000000003"], [-1, 0, 1]],
    ["robust", [1, 1, 1, 1, 4], [0, 0, 0, 0, 3]],
  ])("%s of %j", async (method, values, scaled) => {
    expect(await (await (await column(...values)).clean(scale(method))).column("x")).toEqual(
      scaled,
    );
  });

  test("a replay keeps the first file's range", async () => {
    const first = await (await column(10, 20)).clean(scale("minMax"));
    expect(await (await replay(first, 12.5, 40)).column("x")).toEqual([0.25, 3]);
  });
});

describe("bin", () => {
  test.each([
    [
      { edges: [0, 1.5, "Infinity"], labels: ["few", "many"] },
      [-1, 1, 2, ""],
      [null, "few", "many", null],
    ],
    [{ edges: ["2020-01-01", "2021-01-01", "2022-01-01"] }, ["2020-12-31", "2022-01-01"], [0, 1]],
    [{ bins: 3 }, [7, 7], [0, 0]],
    [{ bins: 4, method: "quantile" }, [1, 1, 1, 1, 9], [0, 0, 0, 0, 0]],
  ])("%j of %j", async (options, values, bins) => {
    const binned = await (await column(...values)).clean({ op: "bin", column: "x", ...options });
    expect(await binned.column("x")).toEqual(bins);
  });

  test("is fitted to its edges, and refuses those that descend", async () => {
    const table = await column(0, 10);
    const first = await table.clean({ op: "bin", column: "x", bins: 2 });
    expect(await (await replay(first, 4.9, 5, 11)).column("x")).toEqual([0, 1, null]);
    await table.refusal([{ op: "bin", column: "x", edges: [2, 1] }], 422, "invalid_edges");
  });
});

test.each([
  [
    "snake",
    "unit_price unit_price_2 http_server user_ids percent_sold größe हिन्दी column_8 owners_2nd",
  ],
  ["camel", "unitPrice unitPrice_2 httpServer userIds percentSold größe हिन्दी column8 owners2nd"],
])("cleanNames in %s case", async (style, names) => {
  const header = "Unit Price,unitPrice,HTTPServer,UserIDs,% sold,Größe,हिन्दी,??,Owner's (2nd)";
  const table = await service.upload(`${header}\n1,2,3,4,5,6,7,8,9\n`);
  expect((await table.clean({ op: "cleanNames", case: style })).names).toEqual(names.split(" "));
});
