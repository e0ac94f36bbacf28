// A file that DuckDB parses in place must read as it does when every cell is staged.

import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { useService } from "../../support/service.ts";

const service = useService();

async function outcome(file) {
  const dataset = await service.upload(file);
  const { columns, warnings } = dataset.info;
  return { columns, warnings, rows: await dataset.rows() };
}

/** Each column has a usual kind of cell, and now and then one that is nearly like it. */
const KINDS = [
  [
    ["03/14/2021 09:05:00 AM", "12/31/2021 11:59:59 PM"],
    [
      "02/30/2021 09:05:00 AM",
      "03/14/2021 13:05:00 AM",
      "03/14/2021 09:65:00 AM",
      "03/14/2021 09:05:00 AMX",
      "03/14/2021",
      "14/03/2021 09:05:00 AM",
    ],
  ],
  [
    ["2021-03-14T09:05:00", "2021-03-15T10:00:07"],
    [
      "2021-03-14T24:00:00",
      "2021-03-14T09:05:00Z",
      "2021-03-14T09:05:00.5",
      "2021-03-1",
      "2021-03-14T09:05:60",
    ],
  ],
  [
    [1.5, 2.1, 3.4],
    ["2.10", "1.50", "01.5", 1e21, 7, "NA"],
  ],
  [
    [12, 7, 345],
    [1.5, "007", -3, "x", true],
  ],
  [
    ["a b", "c, d", "é"],
    ['say "hi"', "two\nlines", " padded", "\\", "😀"],
  ],
];

const tables = fc.shuffledSubarray(KINDS, { minLength: 2 }).chain((kinds) => {
  const usual = fc.tuple(
    ...kinds.map(([cells]) => fc.option(fc.constantFrom(...cells), { freq: 12 })),
  );
  const odd = fc.tuple(
    ...kinds.map(([cells, others]) => fc.constantFrom(...cells, ...cells, ...others)),
  );
  // Past 200 words, a column is known to be text.
  return fc
    .tuple(fc.array(usual, { minLength: 12, maxLength: 12 }), odd)
    .map(([rows, last]) => [
      kinds.map(([cells]) => cells[0]),
      ...Array(25).fill(rows).flat(),
      last,
      rows[0],
    ]);
});

const runs = {
  seed: Number(process.env.FILE_SEED ?? 1),
  numRuns: 8 * Number(process.env.FILE_RUNS ?? 1),
  endOnFailure: true,
};

const quote = (cell) => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
const linesOf = (rows) =>
  [rows[0].map((_, at) => `c${at}`), ...rows].map((cells) =>
    cells.map((cell) => quote(String(cell ?? ""))).join(),
  );

test("CSV", async () => {
  const property = fc.asyncProperty(
    tables,
    fc.constantFrom("\n", "\r\n"),
    async (rows, lineEnd) => {
      const lines = linesOf(rows);
      // Only the tokenizer takes a bare CR.
      expect(await outcome(lines.join(lineEnd))).toEqual(await outcome(lines.join("\r")));
    },
  );
  await fc.assert(property, runs);
});

test("CSV in another encoding", async () => {
  const encodings = fc.constantFrom("windows-1252", "utf-16", "utf-16be");
  const property = fc.asyncProperty(
    tables,
    encodings,
    fc.boolean(),
    async (rows, encoding, isTitled) => {
      const table = linesOf(rows).map((line, at) => `${line},${at ? "café à 5 €" : "note"}`);
      const lines = isTitled ? ["Relevé des ventes", "", ...table, "", "Source: la régie"] : table;
      const bytes = (lineEnd) => iconv.encode(lines.join(lineEnd), encoding);
      const inPlace = await outcome(bytes("\r\n"));
      expect(inPlace).toEqual(await outcome(bytes("\r")));
      expect(inPlace.rows.map((row) => row.at(-1))).toEqual(rows.map(() => "café à 5 €"));
    },
  );
  await fc.assert(property, runs);
});

test("a large titled file whose only accent lies in its middle is read in its code page", async () => {
  const lines = Array.from(
    { length: 60_000 },
    (_, n) => `${n},${n === 40_000 ? "café" : "coffee"}`,
  );
  const text = `Orders of the year\n\nn,drink\n${lines.join("\n")}\n\nSource: the till\n`;
  const dataset = await service.upload(Buffer.from(text, "latin1"));
  expect(dataset.info.source.encoding).toBe("windows-1252");
  expect(await dataset.get("rows", { offset: 40_000, limit: 1 })).toMatchObject({
    rows: [{ n: 40_000, drink: "café" }],
    total: 60_000,
  });
});

test("half a character in UTF-16 is replaced with a warning", async () => {
  const { rows, warnings } = await outcome(Buffer.from("\ufeffn,s\n1,a\ud83d\n2,😀\n", "utf16le"));
  expect(rows.map(([, text]) => text)).toEqual(["a\ufffd", "😀"]);
  expect(warnings).toMatchObject([{ code: "invalid_characters", lines: [2] }]);
});

test("JSON Lines", async () => {
  const property = fc.asyncProperty(tables, async (rows) => {
    const lines = rows.map((cells) =>
      JSON.stringify(Object.fromEntries(cells.map((cell, at) => [`c'${at}`, cell]))),
    );
    // Only the cursor takes an indented line.
    expect(await outcome(lines.join("\n"))).toEqual(await outcome(lines.join("\n ")));
  });
  await fc.assert(property, runs);
});

test("JSON Lines keeps the digits of numbers that end as text, and keys that differ in case", async () => {
  expect((await outcome('{"a":1.10}\n{"a":"x"}\n')).rows).toEqual([["1.10"], ["x"]]);
  expect((await outcome('{"a":1,"A":2}\n{"A":3}\n')).rows).toEqual([
    [1, 2],
    [null, 3],
  ]);
});
