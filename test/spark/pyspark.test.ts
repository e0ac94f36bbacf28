import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { PYTHON, sparkEnvironment } from "../../scripts/spark/pyspark.ts";
import { useService } from "../support/service.ts";
import { csv, seededRandom } from "../support/tables.ts";
import { QUICK } from "./support/settings.ts";

const SCRIPT = fileURLToPath(new URL("support/pyspark_answers.py", import.meta.url));
const P = [0, 0.01, 0.25, 0.5, 0.75, 0.9, 1];
const EDGES = [-40, -3, 0, 2, 25];
const NAMES = ["skewed", "whole", "negative"];

const random = seededRandom(6);
const gappy = (value) => (random() < 0.15 ? null : value);
const FILE = csv(
  NAMES,
  Array.from({ length: 403 }, () => [
    gappy(Math.exp(4 * random() ** 2)),
    gappy(Math.floor(30 * random() * random())),
    gappy(-Math.floor(45 * random())),
  ]),
);

/** Equal but for the last digits, in which PySpark's one-pass sums are the less exact. */
const near = (value) =>
  Array.isArray(value) ? value.map(near) : value && expect.closeTo(value, 9);

const service = useService(QUICK);
let pyspark;

beforeAll(async () => {
  const path = join(service.dataDir, "numbers.csv");
  writeFileSync(path, FILE);
  const parameters = [
    path,
    "skewed DOUBLE, whole LONG, negative LONG",
    JSON.stringify(P),
    JSON.stringify(EDGES),
  ];
  const env = { ...sparkEnvironment(), PYSPARK_PYTHON: PYTHON };
  pyspark = JSON.parse(
    (await promisify(execFile)(PYTHON, [SCRIPT, ...parameters], { env, cwd: service.dataDir }))
      .stdout,
  );
});

describe.each(["duckdb", "spark"])("PySpark's own calls agree with %s", (engine) => {
  let data;
  beforeAll(async () => {
    data = await service.upload(FILE, { engine });
  });

  test("on moments", async () => {
    const { columns } = await data.get("profile");
    for (const [index, name] of NAMES.entries()) {
      for (const statistic of ["mean", "median", "stddev", "variance", "skewness", "kurtosis"]) {
        expect(columns[index].numeric[statistic], statistic).toBeCloseTo(
          pyspark.columns[name][statistic],
          9,
        );
      }
    }
  });

  test("on approxQuantile with no error, and on percentile", async () => {
    const ours = async (query) =>
      (await data.get("quantiles", { p: P, ...query })).columns.map(({ values }) => values);
    expect(await ours({ relativeError: 0.25 })).toEqual(
      NAMES.map((name) => pyspark.columns[name].quantiles),
    );
    expect(await ours({ quantileMethod: "linear" })).toEqual(
      NAMES.map((name) => near(pyspark.columns[name].linear)),
    );
  });

  test.each(NAMES)("on RDD.histogram of %s", async (column) => {
    const { histogram, counts } = pyspark.columns[column];
    expect(await data.get("histogram", { column, bins: 7 })).toMatchObject({
      edges: near(histogram[0]),
      counts: histogram[1],
    });
    expect((await data.get("histogram", { column, edges: EDGES })).counts).toEqual(counts);
  });

  test.each(["mean", "median"])("on fillna with the %s", async (strategy) => {
    expect(await (await data.clean({ op: "fillMissing", strategy })).rows()).toEqual(
      near(pyspark.filled[strategy]),
    );
  });

  test("on dropna with a threshold", async () => {
    expect(await (await data.clean({ op: "dropMissing", minPresent: 2 })).rows()).toEqual(
      pyspark.twoPresent,
    );
  });
});
