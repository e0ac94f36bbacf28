import { utils, write } from "@e965/xlsx";
import fc from "fast-check";
import { expect, test } from "vitest";
import { useService } from "../../support/service.ts";
import { workbook } from "../support.ts";

const service = useService();

const word = fc.constantFrom("oak", "elm", "ash", "fir", "yew", "box", "bay", "fig");
const sentence = fc
  .array(word, { minLength: 3, maxLength: 7 })
  .map((words) => `About ${words.join(" ")}`);
const VALUES = {
  count: fc.integer({ min: 0, max: 999 }),
  weight: fc.integer({ min: 0, max: 9999 }).map((n) => n + 0.25),
  day: fc.integer({ min: 10, max: 28 }).map((day) => `2024-03-${day}`),
  tree: word,
};

const tables = fc
  .tuple(
    fc.constantFrom("day", "count"),
    fc.array(fc.constantFrom(...Object.keys(VALUES)), { minLength: 1, maxLength: 3 }),
  )
  .chain(([first, middle]) => {
    const kinds = [first, ...middle, "weight"];
    return fc.record({
      names: fc.constant(kinds.map((kind, at) => `${kind}_${"abcde"[at]}`)),
      rows: fc.array(fc.tuple(...kinds.map((kind) => VALUES[kind])), {
        minLength: 5,
        maxLength: 14,
      }),
    });
  });

const NEIGHBOUR = [
  ["shed", "keys"],
  ["north", 2],
  ["south", 3],
];
const wrappings = fc.record({
  titles: fc.array(
    sentence.map((text) => [text]),
    { maxLength: 3 },
  ),
  settings: fc.subarray([
    ["Site:", "upper field"],
    ["Plots:", 12],
    ["Counted:", "2024-04-01"],
  ]),
  hasGap: fc.boolean(),
  hasTotals: fc.boolean(),
  notes: fc.array(
    sentence.map((text) => [text]),
    { maxLength: 3 },
  ),
  neighbour: fc.constantFrom("none", "above", "below"),
});

function wrap({ names, rows }, { titles, settings, hasGap, hasTotals, notes, neighbour }) {
  const totals = [
    "Total",
    ...names.slice(2).map(() => null),
    rows.reduce((sum, row) => sum + row.at(-1), 0),
  ];
  return [
    ...(neighbour === "above" ? [...NEIGHBOUR, []] : []),
    ...titles,
    ...settings,
    ...(hasGap ? [[]] : []),
    names,
    ...rows,
    ...(hasTotals ? [totals] : []),
    ...(notes.length > 0 ? [[], ...notes] : []),
    ...(neighbour === "below" ? [[], ...NEIGHBOUR] : []),
  ];
}

const joined = (delimiter) => (grid) => grid.map((cells) => `${cells.join(delimiter)}\n`).join("");
const bySheetJs = (bookType) => (grid) =>
  write(utils.book_new(utils.aoa_to_sheet(grid), "Data"), { bookType, type: "buffer" });

const WRITERS = {
  csv: joined(","),
  tsv: joined("\t"),
  "padded csv": (grid) => {
    const width = Math.max(...grid.map((cells) => cells.length));
    return joined(";")(
      grid.map((cells) => Array.from({ length: width }, (_, at) => cells[at])),
    ).replaceAll(".", ",");
  },
  aligned: (grid) =>
    joined("")(grid.map((cells) => cells.map((cell) => String(cell ?? "").padEnd(13)))),
  xlsx: (grid) => workbook({ Data: grid }),
  xls: bySheetJs("xls"),
  ods: bySheetJs("ods"),
};

test.each(Object.keys(WRITERS))(
  "a table among titles, totals, notes and neighbours comes back from %s",
  async (format) => {
    const property = fc.asyncProperty(tables, wrappings, async (table, wrapping) => {
      const grid = wrap(table, wrapping);
      const dataset = await service.upload(await WRITERS[format](grid));
      expect({ names: dataset.names, rows: await dataset.rows() }).toEqual(table);
      const isWrapped = grid.filter((cells) => cells.length > 0).length > table.rows.length + 1;
      expect(/skipped_lines|other_tables/.test(dataset.warnings.join())).toBe(isWrapped);
    });
    // Each xls or ods file starts a thread.
    const numRuns = (/^(xls|ods)$/.test(format) ? 1 : 15) * Number(process.env.FILE_RUNS ?? 1);
    await fc.assert(property, {
      seed: Number(process.env.FILE_SEED ?? 1),
      numRuns,
      endOnFailure: true,
    });
  },
);
