import { describe, expect, it } from "vitest";
import { expectProblem, expectStatus, useService } from "../support/service.ts";
import { numbered } from "../support/tables.ts";

const service = useService();
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

async function drift(before, after) {
  const [old, recent] = [
    await service.upload(numbered(before)),
    await service.upload(numbered(after)),
  ];
  return (await old.get("compare", { with: recent.id, columns: "x" })).columns[0];
}

describe("compare", () => {
  it("gives a value that is several deciles a bin to itself", async () => {
    const mostlyZero = (zeros) => times(400, (index) => (index < zeros ? 0 : index));
    const found = await drift(mostlyZero(380), mostlyZero(200));
    expect(found.psi).toBeCloseTo(0.45 * Math.log(0.95 / 0.5) + 0.45 * Math.log(0.5 / 0.05), 12);
    expect(found.drift).toBe("major");
  });

  it.each([
    ["prices", times(200, (index) => `${index % 50}.50`)],
    ["timestamps", times(200, (index) => `2024-01-05 10:${10 + (index % 40)}:00`)],
    ["booleans", times(200, (index) => (index % 2 ? "TRUE" : "FALSE"))],
  ])("sees no drift in %s that one word made text", async (_name, values) => {
    const stray = { total: 1, values: [{ value: "pending", count: 1 }] };
    const unmoved = { drift: "none", missingFraction: { before: 0, after: 0 } };
    expect(await drift(values, [...values, "pending"])).toMatchObject({
      ...unmoved,
      newCategories: stray,
    });
    expect(await drift([...values, "pending"], values)).toMatchObject({
      ...unmoved,
      vanishedCategories: stray,
    });
  });

  it("sees drift in many stray words, and in the numbers beside one", async () => {
    const amounts = times(200, (index) => index + 0.5);
    expect((await drift(amounts, [...amounts, ...times(80, () => "pending")])).drift).toBe("major");
    const moved = await drift(amounts, [...amounts.map((amount) => amount + 100), "pending"]);
    expect(moved).toMatchObject({ drift: "major", ks: 0.5, mean: { before: 100, after: 200 } });
  });
});

describe("a rule on the least or greatest value", () => {
  const check = async (values, options) =>
    (await service.upload(numbered(values))).post("validate", {
      rules: [{ check: "statistic", column: "x", statistic: "max", ...options }],
    });

  it.each([
    [["2024-01-05", "2024-01-31"], { min: "2024-01-31" }, true, "2024-01-31"],
    [["2024-01-05", "2024-01-31"], { min: "2024-02-01" }, false, "2024-01-31"],
    [
      ["2024-01-05 09:30:00"],
      { min: "2024-01-05", max: "2024-01-05T09:29" },
      false,
      "2024-01-05T09:30:00",
    ],
    [["09:30:00", "17:00:00"], { statistic: "min", max: "10:00" }, true, "09:30:00"],
    [[null], { min: "2024-01-01" }, false, null],
    [["9007199254740993"], { max: "9007199254740992" }, false, "9007199254740993"],
  ])("of %j within %j gives %s", async (values, options, passed, observed) => {
    expect(expectStatus(await check(values, options), 200).results).toMatchObject([
      { passed, observed },
    ]);
  });

  it("refuses a bound of another kind", async () => {
    expectProblem(await check([1, 2], { min: "2024-01-01" }), 422, "wrong_type");
    expectProblem(await check(["2024-01-05"], { min: 3 }), 422, "wrong_type");
  });
});
