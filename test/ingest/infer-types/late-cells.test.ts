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
