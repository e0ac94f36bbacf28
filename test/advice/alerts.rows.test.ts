import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { useService } from "../support/service.ts";
import { csv, PLANTS, seededRandom } from "../support/tables.ts";

const service = useService();

/** A table from a function of the row's index for each column. */
const table = (count, columns) =>
  csv(
    Object.keys(columns),
    Array.from({ length: count }, (_, index) => Object.values(columns).map((cell) => cell(index))),
  );
const alertsOf = async (file) => (await (await service.upload(file)).get("profile")).alerts;
const named = (alerts) => alerts.map(({ code, column }) => (column ? `${code} ${column}` : code));
const cycle =
  (...values) =>
  (index) =>
    values[index % values.length];

describe("alerts", () => {
  const random = seededRandom(11);
  const normal = () =>
    Number((50 + 5 * Math.sqrt(-2 * Math.log(random())) * Math.cos(6.283 * random())).toFixed(2));

  it("raises none on a clean table", async () => {
    const file = table(300, {
      id: (n) => (n < 299 ? n : 90_000),
      flag: (n) => Number(n % 7 === 0),
      size: normal,
      zip: (n) => `0${1000 + (n % 40)}`,
      country: cycle("NA", "DE", "US"),
      damage: cycle("None", "Minor", "None", "Major"),
      strand: cycle("+", "-"),
      release: cycle("1.2.3", "1.10.11", "2.0.1"),
      place: cycle("São Paulo", "CAFÉ’S", "« été\u00a0»", "北京", "Nan"),
      quake: (n) => `${n % 50}km NE of Aguanga`,
      county: (n) =>
        n < 20
          ? `${"abcdefghijklmnopqrst"[n].repeat(3)}ton`
          : n < 299
            ? cycle("Portland", "Reno")(n)
            : "Cortland",
      score: (n) => n % 100,
    });
    expect(named(await alertsOf(file))).toEqual([]);
  });

  it("finds each fault of a column, counts it exactly, and fixes it by its steps", async () => {
    const base = Array.from({ length: 200 }, normal);
    const data = await service.upload(
      table(200, {
        base: (n) => base[n],
        twice: (n) => 2 * base[n],
        void: () => null,
        sparse: (n) => (n % 4 ? null : normal()),
        site: () => "North",
        wild: (n) => (n === 9 ? 5000 : normal()),
        depth: (n) => (n % 50 ? normal() : -999),
        until: (n) => (n ? `2020-01-${10 + (n % 15)}` : "9999-12-31"),
        ratio: (n) => (n === 3 ? "inf" : normal()),
        income: (n) => Math.round(1000 / (1 - n / 202) ** 0.7),
        rare: (n) => (n < 4 ? "yes" : "no"),
        fee: (n) => (n === 0 ? "N/A" : `$1,2${10 + (n % 80)}`),
        seen: (n) => (n === 5 ? "soon" : n % 2 ? `${1 + (n % 28)} Jul 2018` : "2018/7/1"),
        town: (n) => [" Lyon", "LYON", "Marsielle", "OrlÃ©ans"][n] ?? cycle("Lyon", "Marseille")(n),
      }),
    );
    const { alerts } = await data.get("profile");
    expect(alerts.map(({ code, column, figures }) => [code, column, figures.count])).toEqual([
      ["empty_column", "void", 200],
      ["missing_values", "sparse", 150],
      ["numbers_as_text", "fee", 199],
      ["sentinel_values", "depth", 4],
      ["sentinel_values", "until", 1],
      ["infinite_values", "ratio", 1],
      ["garbled_text", "town", 1],
      ["dates_as_text", "seen", 199],
      ["null_words", "fee", 1],
      ["padded_text", "town", 1],
      ["case_variants", "town", 1],
      ["spelling_variants", "town", 1],
      ["outliers", "wild", 1],
      ["constant_column", "site", 200],
      ["skewed", "income", undefined],
      ["imbalanced", "rare", 196],
      ["collinear", "twice", undefined],
    ]);
    for (const { figures, threshold } of alerts) {
      expect(Math.abs(figures[threshold.figure])).toBeGreaterThanOrEqual(threshold.value);
    }
    const fixed = await data.clean(...alerts.flatMap(({ steps }) => steps));
    const { rows } = await fixed.get("rows", { limit: 10 });
    expect(rows[0]).toMatchObject({
      depth: null,
      fee: null,
      seen: "2018-07-01",
      wild_outlier: false,
    });
    expect(rows[1].fee).toBe(1211);
    expect(rows[3].ratio).toBe(null);
    expect(rows[9].wild_outlier).toBe(true);
    expect(rows.slice(0, 4).map(({ town }) => town)).toEqual([
      "Lyon",
      "Lyon",
      "Marseille",
      "Orléans",
    ]);
  });

  it("tells the three kinds of duplicate apart", async () => {
    expect((await alertsOf(PLANTS)).slice(0, 3)).toMatchObject([
      {
        code: "duplicate_rows",
        figures: { count: 1 },
        examples: [4],
        steps: [{ op: "dropDuplicates" }],
      },
      {
        code: "duplicate_records",
        figures: { count: 1 },
        examples: [5],
        steps: [{ ignore: ["id"] }],
      },
      {
        code: "id_conflicts",
        figures: { count: 1 },
        examples: [3],
        steps: [{ op: "addId", name: "new_id" }],
      },
    ]);
  });

  it("takes no chance match for a repeated record", async () => {
    const die = () => Math.floor(random() * 12);
    expect(await alertsOf(table(200, { id: (n) => n, a: die, b: die, c: die }))).toEqual([]);
    const [alert] = await alertsOf(table(200, { a: die, b: die }));
    expect(alert).toMatchObject({ code: "duplicate_rows", severity: "low" });
  });

  it("allows for columns that go together when it judges chance", async () => {
    const below = (limit) => Math.floor(random() * limit);
    const flight = (route) => [(route * 37) % 1440, 100 + route * 7, below(60)];
    const repeats = async (rows) =>
      (await alertsOf(csv(["minute", "miles", "delay"], rows))).find(
        ({ code }) => code === "duplicate_rows",
      );
    // 200 routes, each flown ten times: some of its flights have the same delay.
    expect(await repeats(Array.from({ length: 2000 }, (_, n) => flight(n % 200)))).toMatchObject({
      severity: "low",
    });
    const flownOnce = Array.from({ length: 200 }, (_, route) => flight(route));
    expect(await repeats([...flownOnce, ...flownOnce.slice(0, 10)])).toMatchObject({
      severity: "high",
    });
  });
});

describe("suggestions", () => {
  const suggested = async (data, level = "conservative") =>
    (await data.get("suggestions", { level })).steps;

  it("conservatively change only what is beyond doubt", async () => {
    const doubtful = {
      region: cycle("Europe", "NA", "Asia"),
      thousands: cycle("1,234", "5,678"),
      day: cycle("01/02/2020", "03/04/2020"),
      short: cycle("25/12/68", "13/01/70"),
      units: cycle("5 kg", "3 lb"),
      money: cycle("$5", "€5"),
      share: cycle("0.05", "0.06%"),
      stray: (n) => (n ? n : "twelve"),
      padded: cycle("007", "12"),
      town: cycle("Lyon", "lyon", "Lyon"),
    };
    const data = await service.upload(
      table(12, {
        ...doubtful,
        size: cycle("12.0 oz", "16.5 OZ.", " N/A ", "8 ounce"),
        rate: cycle("5%", "12.5%"),
        euro: cycle("1.234,50 €", "7,00 €"),
        name: cycle(" Ann", "null", "Bo\u00a0", "  "),
      }),
    );
    const cleaned = await data.clean(...(await suggested(data)));
    const kept = Object.keys(doubtful).length;
    const [before, after] = [await data.rows(), await cleaned.rows()];
    expect(after.map((row) => row.slice(0, kept))).toEqual(before.map((row) => row.slice(0, kept)));
    expect(after.slice(0, 4).map((row) => row.slice(kept))).toEqual([
      [12, 0.05, 1234.5, "Ann"],
      [16.5, 0.125, 7, null],
      [null, 0.05, 1234.5, "Bo"],
      [8, 0.125, 7, null],
    ]);
    expect(await suggested(cleaned)).toEqual([]);
  });

  it("drop the duplicates that a trim makes, and warn of losing most rows", async () => {
    const data = await service.upload("id,x\n1,a\n1, a\n1,a \n2,b\n1,a\n");
    const steps = await suggested(data);
    expect(steps.map(({ op }) => op)).toEqual(["cleanText", "dropDuplicates"]);
    expect(steps[1].note).toMatch(/^Warning: this drops over half of the rows \(60%\)/);
  });

  it("for modeling fill, drop and flag, and leave ids and codes alone", async () => {
    const data = await service.upload(readFileSync("examples/patients.csv"));
    const cleaned = await data.clean(...(await suggested(data, "modeling")));
    const { rows, total } = await cleaned.get("rows");
    const patient = (id) => rows.find((row) => row.patient_id === id);
    expect(total).toBe(22);
    // Equal to 1012 but for its id, so it may be another patient.
    expect(patient(1015)).toBeDefined();
    expect(cleaned.names).not.toContain("referral");
    expect(patient(1004)).toMatchObject({ age: 45, fee: 1240, admitted: "2025-01-09", gender: 1 });
    expect(patient(1006).weight_kg).toBeCloseTo(71.2, 9);
    expect(patient(1007).clinic).toBe("Riverside");
    expect(patient(1009)).toMatchObject({ weight_kg: 840, weight_kg_outlier: true });
    expect(patient(1012).smoker).toBe("missing");

    const coded = await service.upload(
      "id,zip,n\n1,10115,1.5\n,20095,2.5\n3,,3.5\n3,50667,4.5\n5,80331,5.5\n6,90402,6.5\n",
    );
    expect((await suggested(coded, "modeling")).map(({ op }) => op)).toEqual(["addId"]);
  });
});
