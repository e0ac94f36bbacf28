import { createReadStream, createWriteStream } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Dataset } from "../../schemas/dataset.ts";
import type { Comparison, Contender } from "../comparison.ts";
import { cachedFile, dataFile } from "../data.ts";
import { PAYMENTS, REQUESTS } from "../dirty-data.ts";
import { bareService } from "../floor.ts";
import { convertedFile, datasetChecksum, RESULT_FILE, resultChecksum } from "../parquet.ts";
import { DUCKDB, runPeer } from "../peers.ts";
import { measureWork, withService } from "../service.ts";

type FileOf = (rows: number) => Promise<string>;

const ROWS = 1e6;
/**
 * The timestamps are left out, since DuckDB guesses their format in some files and not in others.
 */
const PAYMENT_COLUMNS = ["id", "amount", "address"];

const tidyFile: FileOf = (rows) => dataFile(PAYMENTS, rows);

const untidyFile: FileOf = (rows) =>
  cachedFile(`payments-untidy-${rows}.csv`, (path) =>
    pipeline(async function* () {
      yield "Payments received\nAll accounts\n\n";
      yield* createReadStream(await tidyFile(rows));
      yield "\nSource: the accounts office\n";
    }, createWriteStream(path)),
  );

const gzipFile: FileOf = (rows) =>
  cachedFile(`payments-${rows}.csv.gz`, async (path) =>
    pipeline(createReadStream(await tidyFile(rows)), createGzip(), createWriteStream(path)),
  );

/** The tidy file, with its text changed as a whole. */
function variantFile(name: string, change: (text: string) => string | Buffer): FileOf {
  return (rows) =>
    cachedFile(`payments-${name}-${rows}.csv`, async (path) =>
      writeFile(path, change(await readFile(await tidyFile(rows), "utf8"))),
    );
}

const accented = (text: string): string => text.replaceAll(" AVENUE,", " ALLÉE,");

/** A line in the middle loses its last cell. */
function shortened(text: string): string {
  const end = text.indexOf("\n", text.length / 2);
  return text.slice(0, text.lastIndexOf(",", end)) + text.slice(end);
}

function upload(name: string, fileOf: FileOf, compared = PAYMENT_COLUMNS): Contender {
  return {
    name,
    async run(rows) {
      const file = await fileOf(rows);
      return withService(async (service) => {
        const measurement = await measureWork(service, () =>
          service.json<Dataset>("/v1/datasets", { file }),
        );
        return {
          ...measurement,
          answer: await datasetChecksum(service, measurement.answer.id, compared),
        };
      });
    },
  };
}

function besideDuckDb(
  what: string,
  fileOf: FileOf,
  reader: string,
  compared = PAYMENT_COLUMNS,
): Comparison {
  return {
    title: `Upload, ${what}`,
    rows: ROWS,
    target: { time: 1.4 },
    ours: [upload("Tablewash", fileOf, compared)],
    floor: bareService(fileOf, "parquet"),
    against: {
      name: "DuckDB, unchecked",
      run: async (rows) => ({
        ...(await runPeer(DUCKDB, "load", {
          path: await fileOf(rows),
          reader,
          output: RESULT_FILE,
        })),
        answer: await resultChecksum(compared),
      }),
    },
  };
}

export const UPLOADS: Record<string, Comparison> = {
  upload: besideDuckDb(
    "a city's service requests",
    (rows) => dataFile(REQUESTS, rows),
    "read_csv",
    ["request_id", "address", "resolution", "latitude"],
  ),
  untidy: {
    title: "Upload, CSV with a title and a footer",
    rows: ROWS,
    target: { time: 1.3 },
    ours: [upload("Tablewash", untidyFile)],
    against: upload("its tidy twin", tidyFile),
  },
  "code-page": {
    title: "Upload, CSV in Windows-1252",
    rows: ROWS,
    ours: [
      upload(
        "Tablewash",
        variantFile("1252", (text) => Buffer.from(accented(text), "latin1")),
      ),
    ],
    against: upload("its twin in UTF-8", variantFile("accented", accented)),
  },
  ragged: {
    title: "Upload, CSV with a short line",
    rows: ROWS,
    ours: [upload("Tablewash", variantFile("ragged", shortened))],
    against: upload("its tidy twin", tidyFile),
  },
  gzip: besideDuckDb("gzip", gzipFile, "read_csv"),
  jsonl: besideDuckDb("JSON Lines", (rows) => convertedFile(PAYMENTS, rows, "jsonl"), "read_json"),
  parquet: besideDuckDb(
    "Parquet",
    (rows) => convertedFile(PAYMENTS, rows, "parquet"),
    "read_parquet",
  ),
};
