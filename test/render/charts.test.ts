import { readFileSync } from "node:fs";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { quotasOf } from "../../src/render/charts/sample.ts";
import { expectProblem, useService } from "../support/service.ts";
import { csv, PLANTS, seededRandom } from "../support/tables.ts";
import { parseSvg } from "./markup.ts";

const service = useService();

const svgOf = async (dataset, kind, query = {}) =>
  parseSvg(await dataset.bytes(`charts/${kind}`, query));
const specOf = (dataset, kind, query = {}) =>
  dataset.get(`charts/${kind}`, { format: "vega-lite", ...query });

/** A query for every kind, with `amount` on each axis and `group` naming the groups. */
const everyKind = (amount, group) =>
  Object.entries({
    histogram: { x: amount, color: group },
    bar: { x: group, y: amount },
    line: { x: amount, y: amount, color: group },
    pie: { x: group },
    box: { x: group, y: amount, color: group },
    scatter: { x: amount, y: amount, color: group },
    correlation: { columns: amount },
    missing: {},
  });

async function expectSound(dataset, kind, query) {
  const svg = await svgOf(dataset, kind, query);
  expect(JSON.stringify(svg), `${kind} ${JSON.stringify(query)}`).not.toMatch(
    /NaN|undefined[^.]|\d e\+|\[object/,
  );
  return svg;
}

describe("formats and options", () => {
  let plants;
  beforeAll(async () => {
    plants = await service.upload(PLANTS);
  });

  test.each(everyKind("height", "species"))(
    "a %s chart is drawn at the width asked for",
    async (kind, query) => {
      const { elements, texts } = await svgOf(plants, kind, { ...query, width: 500 });
      expect(elements[0].attributes).toMatchObject({ width: "500", role: "img" });
      expect(texts).toContain(kind === "pie" || kind === "bar" ? "species" : "height");
    },
  );

  test("a PNG has twice the pixels, and its text is painted", async () => {
    const query = { x: "species", format: "png", width: 400, height: 300 };
    const png = await plants.bytes("charts/bar", { ...query, title: "Hà Nội" });
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
      "PNG",
      800,
      600,
    ]);
    // Without a glyph for each, two Vietnamese letters would be painted alike.
    expect(png.equals(await plants.bytes("charts/bar", { ...query, title: "Hà Nỗi" }))).toBe(false);
  });

  test("an SVG may load and run nothing, and is the same each time", async () => {
    const ask = () =>
      plants.fetch("charts/scatter", { x: "height", y: "leaves", color: "id", theme: "dark" });
    const [first, second] = await Promise.all([ask(), ask()]);
    expect(first.type).toBe("image/svg+xml");
    expect(first.headers["content-security-policy"]).toBe("default-src 'none'");
    expect(String(second.body)).toBe(String(first.body));
  });

  test.each([
    ["histogram", {}, 400, "needs x"],
    ["scatter", { x: "height" }, 400, "needs y"],
    ["pie", { x: "species", color: "id" }, 400, "takes no color"],
    ["bar", { x: "species", aggregate: "sum" }, 400, "as y"],
    ["radar", {}, 400, "histogram"],
    ["bar", { x: "species", format: "gif" }, 400, "svg"],
    ["histogram", { x: "hieght" }, 422, 'Did you mean "height"'],
    ["scatter", { x: "id", y: "height", color: "specis" }, 422, 'Did you mean "species"'],
    ["histogram", { x: "species" }, 422, "bar chart"],
    ["line", { x: "height", y: "species" }, 422, "needs numbers"],
    ["box", { y: "species" }, 422, "needs numbers"],
  ])("a %s chart of %j is refused", async (kind, query, status, words) => {
    expect(expectProblem(await plants.fetch(`charts/${kind}`, query), status).detail).toContain(
      words,
    );
  });

  test("a pie refuses a negative slice", async () => {
    const debts = await service.upload("who,owed\na,5\nb,-2\n");
    expectProblem(await debts.fetch("charts/pie", { x: "who", y: "owed" }), 422, "negative_total");
  });
});

describe("odd data", () => {
  const AMOUNTS = {
    empty: [null, null, null],
    constant: [7, 7, 7],
    infinite: ["inf", "-inf", 1.5],
    huge: ["1.7e308", "-1.7e308", "1e300"],
    tiny: ["5e-324", "1e-320", "0"],
    close: ["1.0000000000000002", "1.0000000000000004", "1"],
    long: ["9223372036854775807", "9223372036854775806", "9223372036854775805"],
    decimal: ["0.12345678901234567890123", "0.12345678901234567890124", null],
  };
  const OTHERS = {
    flag: [true, false, null],
    day: ["0001-01-01", "9999-12-31", null],
    moment: ["2024-01-01T00:00:00Z", "2024-01-01T00:00:00.000001Z", null],
    clock: ["00:00:00", "23:59:59.5", null],
  };
  const columns = Object.entries({ ...AMOUNTS, ...OTHERS });
  let odd;
  beforeAll(async () => {
    const rows = [0, 1, 2].map((row) => columns.map(([, values]) => values[row]));
    odd = await service.upload(
      csv(
        columns.map(([name]) => name),
        rows,
      ),
      { types: ["empty:float", "close:float"] },
    );
  });

  test.each(Object.keys(AMOUNTS))("every kind draws a column that is %s", async (name) => {
    for (const [kind, query] of everyKind(name, name)) await expectSound(odd, kind, query);
  });

  test.each(["day", "moment", "clock"])("a %s can be an axis", async (name) => {
    await expectSound(odd, "histogram", { x: name, color: "flag" });
    await expectSound(odd, "line", { x: name, color: name });
    await expectSound(odd, "scatter", { x: name, y: name });
    await expectSound(odd, "box", { y: name, x: "flag", color: name });
  });

  test("values near the largest double are scaled, and the axis says so", async () => {
    const spec = await specOf(odd, "bar", { x: "constant", y: "huge", aggregate: "max" });
    expect(spec.description).toContain("Highest huge (× 1e308)");
    expect(spec.data.values[0].amount).toBeCloseTo(1.7, 12);
  });

  test("every kind draws no rows, and one row", async () => {
    const none = await service.upload("n,g\n", { types: "n:integer" });
    const one = await service.upload("n,g\n4,a\n");
    for (const [kind, query] of everyKind("n", "g")) {
      const { texts } = await expectSound(none, kind, query);
      if (kind !== "correlation") expect(texts).toContain("No values to draw");
      expect((await expectSound(one, kind, query)).texts).not.toContain("No values to draw");
    }
  });

  test.each(["a.b[0]", "__proto__", `it's "x" \\ $& </text>`])(
    "%s is only text, as a name or a value",
    async (word) => {
      const rows = [word, "constructor", "bell\u0007\uffff"].map((value, index) => [index, value]);
      const dataset = await service.upload(csv([`${word}.n`, word], rows), { header: true });
      for (const [kind, query] of everyKind(`${word}.n`, word)) {
        const text = (await expectSound(dataset, kind, { ...query, width: 1400 })).texts.join("\n");
        expect(text, kind).toContain(word);
        if ("x" in query)
          expect(text, kind).toMatch(
            /constructor.*bell\uFFFD\uFFFD|bell\uFFFD\uFFFD.*constructor/s,
          );
      }
    },
  );

  test("a long Chinese label is cut to the room that it is given", async () => {
    const dataset = await service.upload(
      `类别,n\n${"家用电器".repeat(20)}甲,1\n${"家用电器".repeat(20)}乙,2\n`,
    );
    const { elements, texts } = await svgOf(dataset, "bar", { x: "类别" });
    const labels = texts.filter((text) => text.includes("…"));
    expect(labels.map((label) => label.at(-1)).sort()).toEqual(["乙", "甲"]);
    // Labels end at the plot's left edge, and each character is one 12-pixel em wide.
    const plotStart = elements
      .find(({ name }) => name === "g")
      .attributes.transform.match(/[\d.]+/)[0];
    expect(Number(plotStart)).toBeGreaterThan(12 * labels[0].length);
    expect(Number(plotStart)).toBeLessThan(720 / 2);
  });
});

describe("large data", () => {
  const random = seededRandom(8);
  const rows = Array.from({ length: 100_000 }, (_, n) => [
    `name ${n}`,
    n % 2 ? "odd" : "even",
    Math.round(1e6 * random() ** 8) + n / 4,
  ]);
  let large;
  beforeAll(async () => {
    large = await service.upload(csv(["name", "half", "v"], rows));
  });

  test.each(everyKind("v", "name"))(
    "a %s chart of 100,000 categories stays small",
    async (kind, query) => {
      const { data } = await specOf(large, kind, query);
      expect(data.values.length).toBeGreaterThan(0);
      expect(data.values.length).toBeLessThanOrEqual(
        kind === "scatter" ? 2000 : kind === "line" ? 510 : 30,
      );
    },
  );

  test("boxes of many distinct values agree with a sort", async () => {
    const { data } = await specOf(large, "box", { x: "half", y: "v" });
    expect(data.values.map(({ label }) => label)).toEqual(["even", "odd"]);
    for (const box of data.values) {
      const sorted = rows
        .flatMap(([, half, v]) => (half === box.label ? v : []))
        .sort((a, b) => a - b);
      const [q1, q3] = [sorted[12_499], sorted[37_499]];
      const inside = sorted.filter((v) => v <= q3 + 1.5 * (q3 - q1));
      const median = (sorted[24_999] + sorted[25_000]) / 2;
      expect(box).toMatchObject({ q1, median, q3, low: sorted[0], high: inside.at(-1) });
      expect(box.outlierCount).toBe(50_000 - inside.length);
      expect(box.outliers.at(-1)).toBe(sorted.at(-1));
      expect(box.outliers.length).toBeLessThanOrEqual(202);
    }
  });
});

test("the penguins' counts and a histogram of their mass agree with the file", async () => {
  const file = readFileSync("node_modules/vega-datasets/data/penguins.json");
  const masses = JSON.parse(String(file)).flatMap((bird) => bird["Body Mass (g)"] ?? []);
  const penguins = await service.upload(file);
  const bars = (await specOf(penguins, "bar", { x: "Species" })).data.values;
  expect(bars.map(({ label, amount }) => `${label} ${amount}`)).toEqual([
    "Adelie 152",
    "Gentoo 124",
    "Chinstrap 68",
  ]);
  const bins = (await specOf(penguins, "histogram", { x: "Body Mass (g)" })).data.values;
  expect(bins).toHaveLength(20);
  for (const { start, end, count } of bins) {
    expect(count).toBe(
      masses.filter((mass) => mass >= start && (mass < end || end === 6300)).length,
    );
  }
});

test("a sample's quotas add up, fit their strata and leave none out", () => {
  const strata = fc.array(fc.integer({ min: 1, max: 1e9 }), { minLength: 1, maxLength: 9 });
  const total = (counts) => counts.reduce((a, b) => a + b);
  const holds = fc.property(strata, fc.integer({ min: 10, max: 10_000 }), (counts, size) => {
    const quotas = quotasOf(counts, size);
    expect(total(quotas)).toBe(Math.min(size, total(counts)));
    expect(quotas.every((quota, index) => quota >= 1 && quota <= counts[index])).toBe(true);
  });
  fc.assert(holds, { seed: 8, numRuns: 500 });
});
