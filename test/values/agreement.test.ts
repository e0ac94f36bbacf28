import fc from "fast-check";
import { expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { csv, numbered } from "../support/tables.ts";

// Each value is made from a known number or day, so no reader is judged by another.

const service = useService();
const SEED = { seed: 7, numRuns: 60 };

const spell = ({ whole, fraction, sign }, mark, separator) =>
  sign + String(whole).replace(/\B(?=(\d{3})+$)/g, separator) + mark + fraction;
const meaning = ({ whole, fraction, sign }) =>
  Number(`${/[-−]/.test(sign) ? "-" : ""}${whole}.${fraction}`);
const parts = fc.record({
  whole: fc.integer({ min: 1, max: 99_999_999 }),
  fraction: fc.stringMatching(/^\d{0,3}[1-9]$/),
  sign: fc.constantFrom("", "-", "+", "−"),
});

test.each([
  [".", ["", ",", " ", "'", "\u00a0", "\u2009"]],
  [",", ["", ".", " ", "’", "\u202f"]],
])(
  "every reader of numbers with %j gives the number that was written",
  async (mark, separators) => {
    const numbers = fc.sample(parts, SEED);
    const wanted = numbers.map(meaning);
    const file = numbered(numbers.map((n, i) => spell(n, mark, separators[i % separators.length])));
    expect(await (await service.upload(file)).column("x")).toEqual(wanted);

    const texts = await service.upload(file, { types: "x:text" });
    const readers = [
      [{ op: "cast", columns: ["x"], type: "float", decimal: mark }],
      [{ op: "parseNumber", columns: ["x"] }],
      (await texts.get("suggestions")).steps,
      ...(mark === "." ? [[{ op: "derive", as: "x", expression: "toNumber(x)" }]] : []),
    ];
    for (const steps of readers)
      expect(await (await texts.clean(...steps)).column("x")).toEqual(wanted);
    if (mark !== ".") return;
    const { body } = await texts.post("validate", {
      rules: [{ check: "range", column: "x", min: 0 }],
    });
    expect(body.results[0].failures).toBe(wanted.filter((number) => number < 0).length);
  },
);

const MONTHS = Array.from({ length: 12 }, (_, month) =>
  new Date(Date.UTC(2000, month)).toLocaleString("en", { month: "long", timeZone: "UTC" }),
);
const DAY_SPELLINGS = [
  (y, m, d) => `${y}/${m}/${d}`,
  (y, m, d) => `${d}.${m}.${y}`,
  (y, m, d) => `${d}. ${m}. ${y}`,
  (y, m, d) => `${m}/${d}/${y}`,
  (y, m, d) => `${d} ${MONTHS[m - 1]} ${y}`,
  (y, m, d) => `${d}${MONTHS[m - 1].slice(0, 3).toUpperCase()}${y}`,
  (y, m, d) => `${MONTHS[m - 1].slice(0, 3)}. ${d}, ${y}`,
  (y, m, d) => `${y}年${m}月${d}日`,
];

test("reading, parseDate and the default clean give the day that was written", async () => {
  const range = { min: new Date("1900-01-01"), max: new Date("2099-01-01"), noInvalidDate: true };
  const days = fc.sample(fc.date(range), SEED).map((day) => day.toISOString().slice(0, 10));
  const names = DAY_SPELLINGS.map((_, index) => `day${index}`);
  const rows = [...new Set(days)].map((day) =>
    DAY_SPELLINGS.map((write) => write(...day.split("-").map(Number))),
  );
  const wanted = [...new Set(days)].map((day) => names.map(() => day));
  expect(await (await service.upload(csv(names, rows))).rows()).toEqual(wanted);
  const texts = await service.upload(csv(names, rows), { types: "text" });
  for (const steps of [
    [{ op: "parseDate", columns: names }],
    (await texts.get("suggestions")).steps,
  ]) {
    expect(await (await texts.clean(...steps)).rows()).toEqual(wanted);
  }
});

test("a word that reading takes as missing among numbers, the default clean does too", async () => {
  const words = ["NA", "n/a", "#N/A", "NULL", "None", "NaN", "\\N", "-", "?", ":", ".."];
  const file = numbered([1.5, 2.25, ...words]);
  const wanted = [1.5, 2.25, ...words.map(() => null)];
  expect(await (await service.upload(file)).column("x")).toEqual(wanted);
  const texts = await service.upload(file, { types: "x:text" });
  const { steps } = await texts.get("suggestions");
  expect(await (await texts.clean(...steps)).column("x")).toEqual(wanted);
});

test("a pinned boolean and a cast take the same words", async () => {
  const file = numbered(["TRUE", "t", "Yes", "y", "on", "1", "False", "F", "no", "N", "OFF", "0"]);
  const wanted = Array.from({ length: 12 }, (_, index) => index < 6);
  expect(await (await service.upload(file, { types: "x:boolean" })).column("x")).toEqual(wanted);
  const cast = await (await service.upload(file)).clean({
    op: "cast",
    columns: ["x"],
    type: "boolean",
  });
  expect(await cast.column("x")).toEqual(wanted);
});
