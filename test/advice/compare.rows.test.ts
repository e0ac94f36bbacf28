import { describe, expect, it } from "vitest";
import { expectProblem, useService } from "../support/service.ts";
import { csv, seededRandom } from "../support/tables.ts";

const service = useService();
const rows = (count, row) => Array.from({ length: count }, (_, index) => row(index));
const compare = async (before, after, query = {}) => {
  const [old, recent] = [await service.upload(before), await service.upload(after)];
  const report = await old.get("compare", { with: recent.id, ...query });
  return {
    ...report,
    of: Object.fromEntries(report.columns.map((column) => [column.name, column])),
  };
};

/** The definition, tried at every value. */
function ksOf(a, b) {
  const share = (values, at) => values.filter((value) => value <= at).length / values.length;
  return Math.max(...[...a, ...b].map((at) => Math.abs(share(a, at) - share(b, at))));
}

describe("compare", () => {
  it("reports schema changes, missing shares and categories", async () => {
    const report = await compare(
      csv(
        ["kind", "code", "gone", "size"],
        rows(100, (n) => [n < 50 ? "a" : "b", n % 2, 1, n]),
      ),
      csv(
        ["size", "kind", "code", "fresh"],
        rows(100, (n) => [n < 40 ? null : n, n < 80 ? "a" : "b", n < 99 ? 0 : "x", 1]),
      ),
    );
    expect(report).toMatchObject({
      added: ["fresh"],
      removed: ["gone"],
      retyped: [{ name: "code", before: "integer", after: "text" }],
    });
    expect(report.of.kind.psi).toBeCloseTo(
      0.3 * Math.log(0.8 / 0.5) - 0.3 * Math.log(0.2 / 0.5),
      12,
    );
    expect(report.of.kind.drift).toBe("major");
    expect(report.of.code).toMatchObject({
      newCategories: { total: 1, values: [{ value: "x", count: 1 }] },
      vanishedCategories: { total: 1, values: [{ value: 1, count: 50 }] },
    });
    expect(report.of.size).toMatchObject({
      missingFraction: { before: 0, after: 0.4 },
      mean: { before: 49.5, after: 69.5 },
      ks: 0.4,
    });
  });

  it("gives the exact KS distance for numbers, dates and times, and calls chance no drift", async () => {
    const random = seededRandom(3);
    const two = (value) => String(Math.floor(value)).padStart(2, "0");
    const sample = (count, shift) =>
      rows(count, () => [
        Math.floor(random() * 30) + shift,
        random(),
        `2024-03-${two(1 + random() * (20 + shift))}`,
        `${two(random() * (12 + shift))}:${two(random() * 60)}:00`,
      ]);
    const [a, b] = [sample(211, 0), sample(157, 4.5)];
    const names = ["ties", "same", "day", "clock"];
    const report = await compare(csv(names, a), csv(names, b));
    for (const [index, name] of names.entries()) {
      const [before, after] = [a, b].map((table) => table.map((row) => row[index]));
      expect(report.of[name].ks, name).toBeCloseTo(ksOf(before, after), 12);
    }
    expect(report.of.same.drift).toBe("none");
  });

  it("tells long integers apart, leaves infinities out and survives an empty column", async () => {
    const names = ["long", "wild", "void"];
    const report = await compare(
      csv(names, [
        ["9007199254740993", 1.5, 1],
        ["9007199254740993", "inf", 2],
      ]),
      csv(names, [["9007199254740992", 1.5, null]]),
    );
    expect(report.of).toMatchObject({
      long: { ks: 1 },
      wild: { ks: 0 },
      void: { psi: null, drift: "major" },
    });
  });

  it("refuses an unknown dataset or column", async () => {
    const data = await service.upload("a,b\n1,2\n");
    expectProblem(await data.fetch("compare", { with: "nothing" }), 404);
    expectProblem(
      await data.fetch("compare", { with: data.id, columns: "c" }),
      422,
      "unknown_column",
    );
  });
});
