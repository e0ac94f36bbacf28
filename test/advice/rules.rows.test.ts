import { beforeAll, describe, expect, it } from "vitest";
import { expectProblem, expectStatus, useService } from "../support/service.ts";
import { csv, seededRandom } from "../support/tables.ts";

const service = useService();
const validate = async (data, rules, query = {}) =>
  expectStatus(await data.post("validate", { rules }, query), 200);

describe("validate", () => {
  let orders;
  beforeAll(async () => {
    orders = await service.upload(
      csv(
        ["id", "shop", "qty", "price", "day", "zip"],
        [
          [1, "a", 2, "1.5", "2024-01-05", "01234"],
          [2, "b", 0, "free", "2024-02-30", "1234"],
          [2, "a", null, "30", "2024-03-01", "123456"],
          [4, "z", 9, "$4", null, null],
          [null, null, 5, null, "2023-12-31", "99999"],
        ],
      ),
    );
  });

  it("names the failing rows of each check, and passes missing values", async () => {
    const shops = await service.upload("name,n\na,1\nb,2\n,4.5\n");
    const cases = [
      [{ check: "notMissing", column: "qty" }, [3]],
      [{ check: "unique", column: "id" }, [2, 3]],
      [{ check: "unique", columns: ["id", "shop"] }, []],
      [{ check: "range", column: "qty", min: 0.5, max: 5 }, [2, 4]],
      [{ check: "range", column: "price", max: 10 }, [2, 3]],
      [{ check: "range", column: "day", min: "2024-01-01" }, [5]],
      [{ check: "oneOf", column: "shop", values: ["a", "b"] }, [4]],
      [{ check: "oneOf", column: "qty", values: [2, "5", "many"] }, [2, 4]],
      [{ check: "pattern", column: "zip", pattern: "\\d{5}" }, [2, 3]],
      [{ check: "pattern", column: "shop", pattern: "(?i)A|B" }, [4]],
      [{ check: "type", column: "price", type: "float" }, [2, 4]],
      [{ check: "type", column: "price", type: "integer" }, [1, 2, 4]],
      [{ check: "type", column: "day", type: "date" }, [2]],
      [{ check: "expression", expression: "qty >= id" }, [2]],
      [{ check: "references", column: "shop", dataset: shops.id, datasetColumn: "name" }, [4]],
      [{ check: "references", column: "id", dataset: shops.id, datasetColumn: "n" }, [4]],
    ];
    const { passed, results } = await validate(
      orders,
      cases.map(([rule]) => rule),
    );
    expect(passed).toBe(false);
    expect(
      results.map(({ rowNumbers, failures, passed }) => [rowNumbers, failures, passed]),
    ).toEqual(cases.map(([, rows]) => [rows, rows.length, rows.length === 0]));
    expect(results[3]).toMatchObject({
      check: "range",
      column: "qty",
      checked: 4,
      examples: [0, 9],
    });
  });

  it("allows a share of failures, pages them, and checks statistics", async () => {
    const rules = [
      { check: "range", column: "qty", max: 2, mostly: 0.5 },
      { check: "range", column: "qty", max: 2, mostly: 0.51 },
      { check: "statistic", column: "qty", statistic: "mean", min: 4, max: 4 },
      { check: "statistic", statistic: "rowCount", min: 6 },
    ];
    expect((await validate(orders, rules, { offset: 1, limit: 1 })).results).toMatchObject([
      { passed: true, failures: 2, rowNumbers: [5] },
      { passed: false },
      { passed: true, observed: 4 },
      { passed: false, observed: 5 },
    ]);
  });

  it.each([
    [{ check: "notMissing", column: "qtty" }, 422, /Rule 0 .*"qty"/],
    [{ check: "range", column: "qty", min: "few" }, 422, /cannot bound/],
    [{ check: "range", column: "qty" }, 400, /min, max/],
    [{ check: "pattern", column: "zip", pattern: "a)(b" }, 422, /Rule 0/],
    [{ check: "expression", expression: "qty + 1" }, 422, /Rule 0/],
    [{ check: "references", column: "id", dataset: "nothing" }, 422, /Rule 0/],
    [{ check: "statistic", column: "shop", statistic: "mean", min: 0 }, 422, /needs numbers/],
  ])("refuses %j", async (rule, status, detail) => {
    expect(expectProblem(await orders.post("validate", { rules: [rule] }), status).detail).toMatch(
      detail,
    );
  });
});

describe("inferred rules", () => {
  function month(seed, spoil = (row, _index) => row) {
    const random = seededRandom(seed);
    const rows = Array.from({ length: 200 }, (_, index) => [
      seed * 1000 + index,
      `2024-0${seed}-${10 + (index % 18)}`,
      ["card", "cash", "bank"][Math.floor(random() * 3)],
      Math.round(2000 + random() * 5000) / 100,
      `AB-${Math.floor(random() * 1e6)}`,
    ]);
    return service.upload(csv(["id", "day", "pay", "total", "ref"], rows.map(spoil)));
  }

  it("pass next month's file and catch a broken one", async () => {
    const { rules } = await (await month(1)).get("rules");
    expect((await validate(await month(2), rules)).passed).toBe(true);
    const broken = await month(3, (row, index) =>
      index % 10 ? row : [7, null, "coupon", -row[3], "oops"],
    );
    const failed = (await validate(broken, rules)).results.filter(({ passed }) => !passed);
    expect(failed.map(({ check, column }) => `${check} ${column}`)).toEqual([
      "unique id",
      "notMissing day",
      "oneOf pay",
      "range total",
      "pattern ref",
    ]);
  });
});
