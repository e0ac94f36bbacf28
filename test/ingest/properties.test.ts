import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { zipOf } from "./support.ts";

const service = useService();
const FORMATS = ["csv", "tsv", "json", "ndjson", "parquet", "xlsx"];
/** For a longer search: FILE_RUNS=20 FILE_SEED=7 npx vitest run test/ingest/properties */
const runs = (count) => ({
  seed: Number(process.env.FILE_SEED ?? 1),
  numRuns: count * Number(process.env.FILE_RUNS ?? 1),
});

const instant = fc.date({
  min: new Date("1850-01-01"),
  max: new Date("2200-01-01"),
  noInvalidDate: true,
});
const iso = instant.map((date) => date.toISOString().replace(/\.?0*Z/, ""));
const PIECES = [..."ab ,;|\t\"'\\\n=<&é北😀", "\r\n", "NA", "_x000D_", "\x02"];

/** Values as the API spells them. */
const VALUES = {
  integer: fc
    .bigInt(-(2n ** 63n), 2n ** 63n - 1n)
    .map((n) => (Number.isSafeInteger(Number(n)) ? Number(n) : String(n))),
  float: fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => !Object.is(x, -0)),
  boolean: fc.boolean(),
  text: fc
    .array(fc.constantFrom(...PIECES), { maxLength: 6 })
    .map((pieces) => `w${pieces.join("")}`),
  date: iso.map((text) => text.slice(0, 10)),
  time: iso.map((text) => text.slice(11)),
  timestamp: iso,
  timestamptz: iso.map((text) => `${text}Z`),
};
/** Each column starts with a value that shows its type. */
const FIRST = { integer: 1, float: 0.5 };

const tables = fc
  .array(fc.constantFrom(...Object.keys(VALUES)), { minLength: 1, maxLength: 5 })
  .chain((types) =>
    fc.record({
      types: fc.constant(types),
      names: fc.constant(types.map((type, index) => `${type} é${index}`)),
      first: fc.tuple(
        ...types.map((type) => (type in FIRST ? fc.constant(FIRST[type]) : VALUES[type])),
      ),
      rest: fc.array(fc.tuple(...types.map((type) => fc.option(VALUES[type], { freq: 4 }))), {
        maxLength: 8,
      }),
    }),
  )
  .map(({ first, rest, ...table }) => ({ ...table, rows: [first, ...rest] }));

const dialects = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  quotesAll: fc.boolean(),
  decimal: fc.constantFrom(".", ","),
  endsLastLine: fc.boolean(),
  encoding: fc.constantFrom("utf-8", "utf-8", "utf-16le", "utf-16be", "utf-32be", "gb18030"),
  packing: fc.constantFrom("none", "gzip", "zip"),
  hasBom: fc.boolean(),
});

const PLAIN = {
  delimiter: ",",
  lineEnd: "\n",
  decimal: ".",
  encoding: "utf-8",
  endsLastLine: true,
};

function write(
  { names, types, rows },
  { delimiter, lineEnd, quotesAll, decimal, endsLastLine, encoding, hasBom, packing },
) {
  const quote = (text) =>
    quotesAll ||
    /["\r\n]/.test(text) ||
    text.includes(delimiter) ||
    (text === "" && names.length === 1)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  const spell = (value, at) => {
    if (value === null || types[at] !== "float") return String(value ?? "");
    return (Math.abs(value) < 1e15 ? String(value) : value.toExponential()).replace(".", decimal);
  };
  const lines = [names, ...rows.map((row) => row.map(spell))].map((cells) =>
    cells.map(quote).join(delimiter),
  );
  const bom = hasBom || /32|gb/.test(encoding) ? "\uFEFF" : "";
  const bytes = iconv.encode(bom + lines.join(lineEnd) + (endsLastLine ? lineEnd : ""), encoding);
  return packing === "zip"
    ? zipOf({ "t.csv": bytes })
    : packing === "gzip"
      ? gzipSync(bytes)
      : bytes;
}

const tableOf = async (dataset) => ({
  names: dataset.names,
  types: dataset.types,
  rows: await dataset.rows(),
});

test("a random table in a random dialect and encoding reads back equal", async () => {
  const property = fc.asyncProperty(tables, dialects, async (table, dialect) => {
    expect(await tableOf(await service.upload(await write(table, dialect)))).toEqual(table);
  });
  await fc.assert(property, runs(100));
});

test("export then upload is the identity", async () => {
  const property = fc.asyncProperty(tables, async (table) => {
    const dataset = await service.upload(write(table, PLAIN));
    for (const format of FORMATS) {
      const again = await service.upload(
        await dataset.bytes("export", { format, escapeFormulas: false }),
      );
      expect(await tableOf(again), format).toEqual(table);
    }
  });
  await fc.assert(property, runs(10));
});

test("damaged bytes give a table or a 4xx", async () => {
  const dataset = await service.upload(
    '[{"n":1,"s":"é\\n\\"","d":"2020-02-29","l":[1]},{"n":2.5,"s":"北,京","l":null}]',
  );
  const exports = await Promise.all(FORMATS.map((format) => dataset.bytes("export", { format })));
  const files = [...exports, gzipSync(exports[0]), iconv.encode(String(exports[0]), "utf-16")];
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  const property = fc.asyncProperty(
    fc.nat(files.length - 1),
    damage,
    fc.option(fc.nat(), { freq: 2 }),
    async (which, changes, cut) => {
      const file = Buffer.from(
        files[which].subarray(0, cut === null ? undefined : 1 + (cut % files[which].length)),
      );
      for (const [at, byte] of changes) file[at % file.length] = byte;
      const response = await service.form("/v1/datasets", file);
      expect([201, 413, 415, 422], response.text).toContain(response.status);
      if (response.status === 201)
        expect((await service.get(`/v1/datasets/${response.body.id}/rows`)).status).toBe(200);
    },
  );
  await fc.assert(property, runs(100));
});
