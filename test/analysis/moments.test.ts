import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  ascending,
  exactPearson,
  exactSpearman,
  exactStatistics,
  expectClose,
} from "../support/exact.ts";
import { useService } from "../support/service.ts";
import { csv, numbered, seededRandom } from "../support/tables.ts";

const service = useService();
const RUNS = { seed: 20_250_106, numRuns: 25 };

/** Few values or many, tight or wide, around a mean that may dwarf them. */
const integers = fc
  .tuple(fc.constantFrom(2n, 50n, 10n ** 9n), fc.constantFrom(0n, 10n ** 6n, -(10n ** 14n)))
  .chain(([reach, mean]) =>
    fc.array(fc.bigInt(mean - reach, mean + reach), { minLength: 1, maxLength: 40 }),
  );

const gappy = (length) =>
  fc.array(fc.option(fc.bigInt(-9n, 9n), { freq: 5 }), { minLength: length, maxLength: length });

describe("statistics agree with exact arithmetic", () => {
  it("for integers, and for floats that a double carries exactly", async () => {
    const property = fc.asyncProperty(integers, async (values) => {
      const halves = values.map((value) => (Number(value) / 2).toFixed(1));
      const table = await service.upload(
        csv(
          ["whole", "half"],
          values.map((value, row) => [value, halves[row]]),
        ),
      );
      const [whole, half] = (await table.get("profile")).columns;
      expectClose(whole.numeric, exactStatistics(values), 1e-11);
      expectClose(half.numeric, exactStatistics(values, 2n), 1e-11);
    });
    await fc.assert(property, RUNS);
  });

  it("for Pearson and Spearman, with gaps and ties", async () => {
    const pairs = fc
      .integer({ min: 2, max: 20 })
      .chain((length) => fc.tuple(gappy(length), gappy(length)));
    const property = fc.asyncProperty(pairs, async ([xs, ys]) => {
      fc.pre(xs.some((x) => x !== null) && ys.some((y) => y !== null));
      const table = await service.upload(
        csv(
          ["n", "x", "y"],
          xs.map((x, row) => [row, x, ys[row]]),
        ),
      );
      for (const [method, exact] of [
        ["pearson", exactPearson],
        ["spearman", exactSpearman],
      ]) {
        expectClose(
          (await table.get("correlations", { columns: ["x", "y"], method })).matrix[0][1],
          exact(xs, ys),
        );
      }
    });
    await fc.assert(property, { ...RUNS, numRuns: 12 });
  });

  it("for quantiles that the engine narrows down, across six hundred orders of magnitude", async () => {
    const random = seededRandom(3);
    const values = Array.from({ length: 35_000 }, () =>
      Number(
        `${random() < 0.3 ? "-" : ""}1.${Math.floor(random() * 1e6)}e${Math.floor(random() * 600) - 300}`,
      ),
    );
    const p = [0, 0.001, 0.25, 0.3, 0.5, 0.875, 1];
    const table = await service.upload(numbered(values.map((value) => value.toExponential())));
    const sorted = values.sort((a, b) => a - b);
    expect((await table.get("quantiles", { columns: "x", p })).columns[0].values).toEqual(
      [1, 35, 8750, 10_500, 17_500, 30_625, 35_000].map((rank) => sorted[rank - 1]),
    );
  });

  it("for nearly unique numbers, which are sorted once and looked up", async () => {
    const random = seededRandom(8);
    const values = Array.from({ length: 40_001 }, () =>
      BigInt(Math.floor(1e9 * random() ** 3) - 1e7),
    );
    values.fill(values[0], 1, 4);
    const rows = values.map((value, row) => [
      value,
      (Number(value) / 2).toFixed(1),
      row === 9 ? "inf" : value,
    ]);
    const [whole, half, unbounded] = (
      await (await service.upload(csv(["a", "b", "c"], rows))).get("profile")
    ).columns;
    expectClose(whole.numeric, exactStatistics(values), 1e-11);
    expectClose(half.numeric, exactStatistics(values, 2n), 1e-11);
    expectClose(
      unbounded.numeric,
      { ...exactStatistics(values.toSpliced(9, 1)), infinite: 1 },
      1e-11,
    );
    const counts = new Map();
    for (const value of ascending(values))
      counts.set(Number(value), (counts.get(Number(value)) ?? 0) + 1);
    const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, 10);
    expect(whole.top).toEqual(commonest.map(([value, count]) => ({ value, count })));
    expect(whole.distinct).toBe(counts.size);
    const { edges, counts: binned } = whole.numeric.histogram;
    expect([binned.length, edges[0], edges[20]]).toEqual([
      20,
      exactStatistics(values).min,
      exactStatistics(values).max,
    ]);
    const below = (bin) =>
      (bin === binned.length ? values : values.filter((value) => value < edges[bin])).length;
    expect(binned).toEqual(binned.map((_, bin) => below(bin + 1) - below(bin)));
  });

  it("for a column of nearly unique text, whose few repeats lead its smallest values", async () => {
    const words = Array.from(
      { length: 40_000 },
      (_, n) => `w${String((n * 7919) % 40_000).padStart(5, "0")}`,
    );
    const { top, distinct } = await (
      await service.upload(numbered([...words, "w00003", "w39999", "w39999"]))
    ).stats("x");
    expect(distinct).toBe(40_000);
    expect(top.map(({ value, count }) => `${value.slice(-2)}:${count}`).join(" ")).toBe(
      "99:3 03:2 00:1 01:1 02:1 04:1 05:1 06:1 07:1 08:1",
    );
  });

  it("for decimals past a double's digits", async () => {
    const units = [3n, 1n, 8n, 4n].map((last) => 12_345_678_901_234_567_890_120n + last);
    const spelt = (value) => String(value).replace(/(\d{3})$/, ".$1");
    const { type, numeric } = await (await service.upload(numbered(units.map(spelt)))).stats("x");
    expect(type).toBe("decimal");
    expect(numeric).toMatchObject({
      min: spelt(ascending(units)[0]),
      median: "12345678901234567890.1235",
      sum: "49382715604938271560.496",
    });
    const { stddev, skewness, mad } = exactStatistics(units, 1000n);
    expectClose(numeric, { stddev, skewness, mad });
  });
});

describe("dropping duplicates", () => {
  const firstOfEach = (rows) => [
    ...new Map(rows.map((row) => [JSON.stringify(row), row])).values(),
  ];

  it("keeps the first of each row in order, and is idempotent", async () => {
    const row = fc.tuple(
      fc.integer({ min: 0, max: 2 }),
      fc.constantFrom("p", "P", "q", null),
      fc.constantFrom(0.5, 1.5, null),
    );
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 30 }),
      async (rows) => {
        const once = await (await service.upload(csv(["a", "b", "c"], rows))).clean({
          op: "dropDuplicates",
        });
        const twice = await once.clean({ op: "dropDuplicates" });
        expect(await once.rows()).toEqual(firstOfEach(rows));
        expect(await twice.rows()).toEqual(firstOfEach(rows));
      },
    );
    await fc.assert(property, { ...RUNS, numRuns: 15 });
  });

  it("keeps order across row groups and threads", async () => {
    const random = seededRandom(5);
    const rows = Array.from({ length: 300_000 }, () => [
      Math.floor(random() * 1000),
      Math.floor(random() * 1000),
    ]);
    const cleaned = await (await service.upload(csv(["a", "b"], rows))).clean({
      op: "dropDuplicates",
    });
    expect((await cleaned.bytes("export")).toString() === csv(["a", "b"], firstOfEach(rows))).toBe(
      true,
    );
  });
});
