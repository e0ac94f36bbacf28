import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectProblem, useService } from "../support/service.ts";
import { csv, numbered, seededRandom } from "../support/tables.ts";

const service = useService();

const advised = async (file, query = {}, options = {}) => {
  const data = await service.upload(file, options);
  return data.clean(...(await data.get("suggestions", query)).steps);
};
const byColumn = (columns) => {
  const lists = Object.values(columns);
  const height = Math.max(...lists.map(({ length }) => length));
  const rows = Array.from({ length: height }, (_, n) => [
    n + 1,
    ...lists.map((list) => list[n % list.length]),
  ]);
  return { file: csv(["id", ...Object.keys(columns)], rows), rows };
};
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const MODELING = { level: "modeling" };

describe("the default clean", () => {
  it.each([{}, MODELING])("leaves what only looks like a number or a date (%j)", async (query) => {
    const { file, rows } = byColumn({
      address: ["192.168.100.200", "172.160.100.254", "100.200.100.250"],
      network: ["3G", "4G", "5G"],
      distance: ["100m", "200m", "400m"],
      screen: ["4K", "8K", "2K"],
      decade: ["80s", "90s", "60s"],
      house: ["12", "14", "221B", "7", "9", "30"],
      rank: ["1st", "21st", "31st"],
      release: ["1.10", "1.1", "1.9"],
      answers: ["3", "2,3", "1,4"],
      well: ["4417", "12E3", "9021"],
      limit: ["0.5", "1.5", "2.5", "3.5", "4.5", "<0.1"],
      money: ["$5", "€5", "£5"],
      euros: ["2.500 €", "1.200 €"],
      zone: ["2024-03-01 09:00", "2024-03-01 10:00+02:00"],
      born: ["25/12/68", "13/01/70"],
      region: ["Europe", "NA", "Asia"],
      key: ["comma", ":", "dash"],
      outline: ["Total", "  Goods", "    Food and drink", "  Services"],
    });
    expect(await (await advised(file, query)).rows()).toEqual(rows);
  });

  it("follows the decimal mark and date order that the file's other columns show", async () => {
    const file =
      "qty;ordered;price;due\n1,5;25.01.2024;2.500 €;01.02.2024\n2,25;03.02.2024;1.200 €;missing\n";
    expect(await (await advised(file)).rows()).toEqual([
      [1.5, "2024-01-25", 2500, "2024-02-01"],
      [2.25, "2024-02-03", 1200, null],
    ]);
  });

  it("gives a recipe that converts or refuses next month's other measure", async () => {
    const { steps } = (await advised(numbered(["80 kg", "72 kg"]))).cleaning.fittedRecipe;
    const pounds = await service.upload(numbered(["80 kg", "183lbs"]));
    expect(await (await pounds.clean(...steps)).column("x")).toEqual([80, 83.00740371]);
    await (await service.upload(numbered(["80 kg", "¥900"]))).refusal(steps, 422, "invalid_value");
  });

  // Each spelling is listed with its meaning. Two with one meaning may become equal; no others may.
  const MEANINGS = [
    ...[["5", " 5", "5.0"], ["5 kg", "5kg", "5 KG"], ["5 g"], ["5 lb", "5 lbs"], ["5G"], ["5m"]],
    ...[
      ["5M"],
      ["$5", "$5.00"],
      ["$5K", "$5,000"],
      ["€5", "5 €", "EUR 5"],
      ["5%"],
      ["05"],
      ["(5)"],
    ],
    ...[["5 kg net"], ["1.10"], ["1.1"], ["five"], ["2020-01-05", "5 Jan 2020"], ["2020-05-01"]],
    ...[["2020-01-05 09:00"], ["2020-01-05 09:00Z"], ["5 Jan 20"], ["None"], ["NA"], ["a"], ["A"]],
  ];
  const spellings = MEANINGS.flatMap((alike, meaning) => alike.map((text) => ({ text, meaning })));

  it("keeps different meanings different, and leaves nothing for a second pass", async () => {
    const neighbours = fc
      .integer({ min: 0, max: spellings.length - 2 })
      .chain((start) =>
        fc.shuffledSubarray(spellings.slice(start, start + 9), { minLength: 2, maxLength: 2 }),
      );
    const pairs = fc.sample(neighbours, { seed: 3, numRuns: 60 });
    const { file } = byColumn(
      Object.fromEntries(pairs.map((pair, n) => [`c${n}`, pair.map(({ text }) => text)])),
    );
    const cleaned = await advised(file, {}, { types: "text" });
    const [first, second] = (await cleaned.rows()).map((row) => row.slice(1));
    // A bare number beside a currency is taken in it.
    const isBareMoney = (pair) =>
      /^ ?5(\.0)?\n.*[$€E]|[$€E].*\n ?5(\.0)?$/.test(pair.map(({ text }) => text).join("\n"));
    const merged = pairs.filter((pair, n) => first[n] === second[n] && !isBareMoney(pair));
    expect(merged.length).toBeGreaterThan(0);
    expect(merged.filter(([one, other]) => one.meaning !== other.meaning)).toEqual([]);
    expect((await cleaned.get("suggestions")).steps).toEqual([]);
  });
});

describe("equal rows", () => {
  const random = seededRandom(5);
  const below = (limit) => Math.floor(random() * limit);
  const withRepeat = (rows) => [...rows, rows[2]];
  const sale = (item) => [`item ${item}`, 2.5 + item, `maker ${item % 9}`];

  it.each([
    [
      "a small survey",
      ["recommend", "stars"],
      times(10, (n) => [n % 3 ? "yes" : "no", 3 + (n % 2)]),
    ],
    [
      "a long questionnaire",
      times(9, (n) => `q${n}`),
      withRepeat(times(12, () => times(9, () => 1 + below(5)))),
    ],
    [
      "a log",
      ["at", "path", "bytes"],
      withRepeat(
        times(40, (n) => [`2024-03-01 09:00:${10 + (n >> 1)}`, `/p${n % 31}`, 100 + 7 * (n % 31)]),
      ),
    ],
    [
      "purchases that name a customer",
      ["customer_id", "item", "price", "maker"],
      withRepeat(times(30, (n) => [n % 20, ...sale(n % 23)])),
    ],
    [
      "sales whose columns go together",
      ["day", "item", "price", "maker"],
      times(600, () => [`2024-0${1 + below(9)}-${10 + below(18)}`, ...sale(below(40))]),
    ],
  ])("stay in %s", async (_, names, rows) => {
    expect(new Set(rows.map(String)).size).toBeLessThan(rows.length);
    expect((await advised(csv(names, rows), MODELING)).info.rowCount).toBe(rows.length);
  });

  it.each([
    ["a key", ["order_id", "size"], times(30, (n) => [n, n % 2])],
    [
      "names and amounts",
      ["name", "email", "paid"],
      times(4, (n) => [`Name ${n}`, `n${n}@example.org`, 10.5 * n]),
    ],
    ["many columns", times(40, (n) => `m${n}`), times(5, () => times(40, () => below(1000) / 8))],
  ])("go where %s tell rows apart", async (_, names, rows) => {
    expect(await (await advised(csv(names, withRepeat(rows)))).rows()).toEqual(rows);
  });
});

describe("modeling", () => {
  it("keeps top codes, rare labels, ordered lists and zeros that mean none", async () => {
    const { file, rows } = byColumn({
      gain: times(200, (n) => (n < 4 ? 99_999 : n < 30 ? 1500 * n : 0)),
      panel: times(200, (n) => (n ? "FuseA" : "FuseP")),
      country: times(200, (n) => (n ? (n % 2 ? "Ireland" : "Zambia") : "Iceland")),
      positions: times(200, (n) => (n % 9 ? "CM, CDM" : "CDM, CM")),
      garage: times(200, (n) => (n % 20 ? 200 + n : 0)),
    });
    const kept = (await (await advised(file, MODELING)).rows()).map((row) => row.slice(0, 6));
    expect(kept).toEqual(rows);
  });

  it("converts units, and fills zeros that cannot be real", async () => {
    const { file } = byColumn({
      height: ["170cm", `6'2"`, "181cm"],
      glucose: times(42, (n) => (n ? 78 + 2 * n : 0)),
      births: times(42, (n) => n % 17),
    });
    const rows = await (await advised(file, MODELING)).rows();
    expect(rows.slice(0, 2)).toEqual([
      [1, 170, 120, 0],
      [2, 187.96, 80, 1],
    ]);
  });
});

describe("target", () => {
  const random = seededRandom(9);
  const prices = times(100, () => 100 + Math.floor(random() * 9000));
  const noisy = prices.map((price) => price + Math.floor(random() * 2000));

  it("keeps a measure as it is, drops rows without it and its copies", async () => {
    const price = prices.map((value, n) => (n === 7 ? null : n === 8 ? 5_000_000 : value));
    const log = price.map((value) => value && Math.log(value));
    const { file } = byColumn({
      price,
      cents: price.map((value) => value && 100 * value),
      log,
      noisy,
    });
    const cleaned = await advised(file, { ...MODELING, target: "price" });
    expect(cleaned.names).toEqual(["id", "price", "noisy"]);
    expect(await cleaned.column("price")).toEqual(price.filter(Boolean));
  });

  it("drops what gives a class away, and merges none of its labels", async () => {
    const left = prices.map((price) => (price > 5000 ? "Yes" : "No"));
    const { file } = byColumn({
      left,
      stayed: left.map((label) => label === "No"),
      reason: left.map((label, n) => (label === "Yes" ? `reason ${n}` : null)),
      price: prices,
      noisy,
    });
    expect((await advised(file, { ...MODELING, target: "left" })).names).toEqual([
      "id",
      "left",
      "noisy",
    ]);
    const labels = ["Yes", "Yes", "No", "yes"];
    expect(
      await (await advised(numbered(labels), { ...MODELING, target: "x" })).column("x"),
    ).toEqual(labels);
  });

  it("must be a column with values", async () => {
    const data = await service.upload(numbered([null, null]));
    expectProblem(await data.fetch("suggestions", { target: "y" }), 422, "unknown_column");
    expectProblem(await data.fetch("suggestions", { target: "x" }), 422, "empty_target");
  });
});

describe("the profile", () => {
  it("makes one finding of thirty columns with gaps, whose steps fill them all", async () => {
    const random = seededRandom(2);
    const years = times(30, (n) => [
      `reading ${n}`,
      times(40, (row) => (row === n ? null : random())),
    ]);
    const data = await service.upload(byColumn(Object.fromEntries(years)).file);
    const { findings, alerts } = await data.get("profile");
    expect(alerts).toHaveLength(30);
    expect(findings).toMatchObject([
      { code: "missing_values", columns: years.map(([name]) => name) },
    ]);
    expect(findings[0].message).toMatch(
      /^30 columns have gaps: "reading 0" \(2.5%\), .* and 25 more\.$/,
    );
    expect((await (await data.clean(...findings[0].steps)).get("profile")).missing.cells).toBe(0);
  });

  it("shortens huge values, and says so", async () => {
    const huge = "ab1 ".repeat(50_000);
    const response = await (await service.upload(numbered([huge, huge, "short"]))).fetch("profile");
    expect(response.text.length).toBeLessThan(20_000);
    expect(response.body.columns[1].top).toEqual([
      { value: `${huge.slice(0, 200)}…`, count: 2, shortened: true },
      { value: "short", count: 1 },
    ]);
  });
});
