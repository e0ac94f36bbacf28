import { describe, expect, it } from "vitest";
import { exactPearson, exactStatistics, expectClose } from "../support/exact.ts";
import { expectProblem, useService } from "../support/service.ts";
import { csv, numbered, PLANTS, seededRandom } from "../support/tables.ts";

const service = useService();

describe("profile", () => {
  it("counts rows, gaps, repeats and values", async () => {
    const profile = await (await service.upload(PLANTS)).get("profile");
    expect(profile).toMatchObject({
      rowCount: 7,
      columnCount: 4,
      duplicates: { distinctRows: 6, duplicateRows: 1 },
      missing: { cells: 3, rows: 3 },
    });
    expect(profile.columns[1]).toMatchObject({
      count: 6,
      missing: 1,
      missingFraction: 1 / 7,
      distinct: 4,
      top: [
        { value: "fern", count: 2 },
        { value: "ivy", count: 2 },
        { value: "moss", count: 1 },
        { value: "sage", count: 1 },
      ],
    });
    const { numeric } = profile.columns[2];
    expectClose(numeric, exactStatistics([1250n, 3025n, 150n, 3025n, 1250n, 24000n], 100n));
    expect(numeric).toMatchObject({
      mode: 12.5,
      iqr: 17.75,
      outliers: { lower: -14.125, upper: 56.875, count: 1 },
    });
    expect(numeric.histogram.counts).toEqual([3, 0, 2, ...Array(16).fill(0), 1]);
  });

  it("profiles chosen columns as a table of their own", async () => {
    const plants = await service.upload(PLANTS);
    expect(await plants.get("profile", { columns: ["height", "species"] })).toMatchObject({
      columns: [{ name: "height" }, { name: "species" }],
      duplicates: { duplicateRows: 2 },
    });
    expect(
      expectProblem(await plants.fetch("profile", { columns: "hieght" }), 422).detail,
    ).toContain('"height"');
  });

  it("gives null for what is undefined, and leaves infinities out", async () => {
    const odd = await service.upload(
      "same,none,far,one,huge\n0.1,,1.5,,1.7e308\n0.1,,inf,5,1.7e308\n0.1,,2.5,,-1e308\n",
    );
    const [same, none, far, one, huge] = (await odd.get("profile")).columns;
    expect(same).toMatchObject({
      role: "constant",
      numeric: { mean: 0.1, stddev: 0, skewness: null },
    });
    expect(same.numeric.histogram).toEqual({ edges: [0.1, 0.1], counts: [3] });
    expect(none).toMatchObject({ role: "empty", count: 0, missing: 3, top: [] });
    expect(far).toMatchObject({ count: 3, numeric: { mean: 2, max: 2.5, infinite: 1 } });
    expect(one.numeric).toMatchObject({ mean: 5, stddev: null, variance: null, cv: null });
    expectClose(huge.numeric, {
      mean: 0.8e308,
      skewness: -Math.SQRT1_2,
      kurtosis: -1.5,
      variance: null,
    });
    expect(await (await service.upload("a,b\n")).get("profile")).toMatchObject({
      rowCount: 0,
      missing: { cells: 0 },
    });
  });

  it("keeps every digit of long integers", async () => {
    const base = 9_000_000_000_000_000_000n;
    const { numeric } = await (
      await service.upload(numbered([1n, 2n, 4n, 9n].map((value) => base + value)))
    ).stats("x");
    expect(numeric).toMatchObject({
      min: "9000000000000000001",
      median: "9000000000000000003",
      sum: "36000000000000000016",
    });
    const { stddev, skewness, kurtosis, mad } = exactStatistics([1n, 2n, 4n, 9n]);
    expectClose(numeric, { stddev, skewness, kurtosis, mad, iqr: 3 });
  });

  it("describes text and dates", async () => {
    const table = csv(
      ["code", "day"],
      [
        ["AB-12", "2024-02-28"],
        ["Đà-7", "2024-03-01"],
        ["x y ", null],
        [null, "2024-02-29"],
      ],
    );
    const [code, day] = (await (await service.upload(table)).get("profile")).columns;
    expect(code.text).toEqual({
      minLength: 4,
      maxLength: 5,
      meanLength: 13 / 3,
      padded: 1,
      shapes: [
        { value: "a-9", count: 2 },
        { value: "a a ", count: 1 },
      ],
    });
    expect(day).toMatchObject({
      role: "time",
      temporal: { min: "2024-02-28", max: "2024-03-01", spanDays: 2 },
    });
  });

  it("finds the shapes and top values of a large column of near-unique text", async () => {
    const values = Array.from({ length: 60_000 }, (_, row) =>
      row % 4 ? `é${row}@b.org` : `${row}-x`,
    );
    const table = await service.upload(numbered([...values, "7-x ", "é1@b.org\n", "8-x", null]));
    const { distinct, top, text } = await table.stats("x");
    expect([distinct, text.padded, ...top.slice(0, 2)]).toEqual([
      60_002,
      2,
      { value: "8-x", count: 2 },
      { value: "0-x", count: 1 },
    ]);
    expect(text.shapes.map(({ value, count }) => [value, count])).toEqual([
      ["a9@a.a", 45_000],
      ["9-a", 15_001],
      ["9-a ", 1],
      ["a9@a.a\n", 1],
    ]);
  });

  it("is exact on a table too large to summarise in memory", async () => {
    const random = seededRandom(11);
    const rows = Array.from({ length: 40_000 }, (_, row) => {
      const skewed = BigInt(Math.floor(Math.exp(random() * 25))) - 40n;
      return [
        BigInt(row),
        skewed,
        row % 50
          ? 4_000_000_000n + BigInt(Math.floor(random() * 2 ** 24)) + BigInt(row) * 100n
          : null,
        BigInt(row % 7),
      ];
    });
    rows.push(...rows.slice(100, 130));
    const shown = rows.map(([id, skewed, eighths, code]) => [
      id,
      skewed,
      eighths === null ? null : Number(eighths) / 8,
      code,
    ]);
    const profile = await (
      await service.upload(csv(["id", "skewed", "eighths", "code"], shown))
    ).get("profile");
    const column = (index) => rows.map((row) => row[index]);
    for (const [index, per] of [1n, 1n, 8n, 1n].entries()) {
      const values = column(index).filter((value) => value !== null);
      const { numeric, distinct } = profile.columns[index];
      const wanted = exactStatistics(values, per);
      expectClose(numeric, wanted, 1e-12, `column ${index}`);
      expect(distinct).toBe(new Set(values).size);
      const [plain, reach] = [
        values.map((value) => Number(value) / Number(per)),
        1.5 * (wanted.q3 - wanted.q1),
      ];
      expect(numeric.outliers.count).toBe(
        plain.filter((x) => x < wanted.q1 - reach || x > wanted.q3 + reach).length,
      );
      const { edges, counts } = numeric.histogram;
      expect([counts.length, edges[0], edges[20]]).toEqual([20, wanted.min, wanted.max]);
      expect(counts).toEqual(
        counts.map(
          (_, bin) =>
            plain.filter((x) => x >= edges[bin] && (x < edges[bin + 1] || bin === 19)).length,
        ),
      );
    }
    expect(profile.duplicates.duplicateRows).toBe(30);
    expect(profile.columns[0].top[0]).toEqual({ value: 100, count: 2 });
    expect(profile.correlations.columns).toEqual(["skewed", "eighths", "code"]);
    expectClose(profile.correlations.matrix[0][1], exactPearson(column(1), column(2)));
  });
});
