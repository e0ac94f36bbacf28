import fc from "fast-check";
import { expect, test } from "vitest";
import { useService } from "../../support/service.ts";

const service = useService();

/** Cells that follow hundreds of ordinary ones, when the check has learnt to pass over those. */
const LATE_NUMBERS = [
  ["12", "integer", 12],
  ["-12", "integer", -12],
  ["1.5", "float", 1.5],
  ["012", "text", "012"],
  ["-012", "text", "-012"],
  ["12a", "text", "12a"],
  ["1-2", "text", "1-2"],
  ["1e2", "float", 100],
  ['"34"', "integer", 34],
  [" 12", "integer", 12],
  ["", "integer", null],
  ["99999999999999999999", "text", "99999999999999999999"],
];
const LATE_TEXTS = [
  ["12", "12"],
  [" a", " a"],
  ['a"b', 'a"b'],
  ['"a,b"', "a,b"],
  ['"a""b"', 'a"b'],
  ['"a\nb"', "a\nb"],
  ['"a" "b"', 'a" "b'],
  ["đường", "đường"],
  ["", null],
];

test("a late cell is read in full, whatever stands before it and wherever it falls", async () => {
  const cases = fc.record({
    number: fc.constantFrom(...LATE_NUMBERS),
    text: fc.constantFrom(...LATE_TEXTS),
    before: fc.integer({ min: 700, max: 720 }),
    after: fc.nat(2),
    isNumberFirst: fc.boolean(),
    lineEnd: fc.constantFrom("\n", "\r\n"),
  });
  const property = fc.asyncProperty(
    cases,
    async ({ number, text, before, after, isNumberFirst, lineEnd }) => {
      const line = (n, s) => `${isNumberFirst ? `${n},k,${s}` : `${s},k,${n}`}${lineEnd}`;
      const ordinary = (count) =>
        Array.from({ length: count }, (_, n) => line(n - 99, n % 2 ? "ab c" : '"de"')).join("");
      const table = await service.upload(
        line("n", "s") + ordinary(before) + line(number[0], text[0]) + ordinary(after),
      );
      const { rows, total } = await table.get("rows", { offset: before, limit: 1 });
      expect(total).toBe(before + 1 + after);
      expect(table.info.columns.find(({ name }) => name === "n").type).toBe(number[1]);
      expect(rows).toEqual([{ n: number[2], k: "k", s: text[1] }]);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 60 });
});

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const pad = (number, width = 2) => String(number).padStart(width, "0");
const SPELLINGS = {
  "02/29/2020": (year, month, day) => `${pad(month)}/${pad(day)}/${pad(year, 4)}`,
  "29.2.2020": (year, month, day) => `${day}.${month}.${pad(year, 4)}`,
  "29-Feb-2020": (year, month, day) => `${pad(day)}-${MONTHS[month - 1]}-${pad(year, 4)}`,
  "Feb 29 2020": (year, month, day) => `${MONTHS[month - 1]} ${day} ${pad(year, 4)}`,
};

test.each(Object.entries(SPELLINGS))(
  "a late day spelt as %s must be real, though its day and its year have each been met",
  async (_, spell) => {
    const days = Array.from({ length: 731 }, (_, n) => new Date(Date.UTC(2020, 0, 1 + n))).map(
      (date) => spell(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()),
    );
    for (const [late, expected] of [
      [[2021, 2, 29], undefined],
      [[2020, 4, 31], undefined],
      [[0, 4, 30], undefined],
      [[2024, 2, 29], "2024-02-29T10:30:00"],
      [[1999, 12, 31], "1999-12-31T10:30:00"],
    ]) {
      const cells = [...days, spell(...late)].map((day) => `${day} 10:30:00`);
      const table = await service.upload(`n,at\n${cells.map((at, n) => `${n},${at}\n`).join("")}`);
      const { rows } = await table.get("rows", { offset: days.length });
      expect(rows).toEqual([{ n: days.length, at: expected ?? cells.at(-1) }]);
    }
  },
);
