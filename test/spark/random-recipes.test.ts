import { beforeAll, describe, expect, test } from "vitest";
import { expectStatus, TestDataset, useService } from "../support/service.ts";
import { csv, seededRandom } from "../support/tables.ts";
import { IS_FULL_RUN, QUICK, SPREAD } from "./support/settings.ts";

const RECIPES = IS_FULL_RUN ? 40 : 8;
const STEPS_PER_RECIPE = 5;

const VALUES = {
  whole: [0, 1, 2, 3, -7, 40, 41, 900],
  real: [0.1, 0.2, -2.5, 1e-5, 12.75, 3e7, 2.675, 100],
  exact: ["1.00000000000000000001", "2.5", "-0.25", "7"],
  word: [
    "Fern",
    " fern",
    "FERN  leaf",
    "ivy",
    "Éclair",
    "eclair",
    "a\\b",
    "it's",
    "x-y-z",
    "$1",
    "😀",
    "straße",
  ],
  amount: ["$1,234.50", "12%", "7", "-3", "many"],
  written: ["2018/7/1", "12 Jul 2018", "2018年7月1日", "2019-02-30", "1999-12-31"],
  day: ["2020-02-29", "1969-12-31", "2021-01-03", "1500-06-01"],
  flag: [true, false],
};
const NAMES = Object.keys(VALUES);
const NUMERIC = ["whole", "real", "exact"];

const picker = (random) => (options) => options[Math.floor(random() * options.length)];

function dirtyTable(seed, size) {
  const random = seededRandom(seed);
  const pick = picker(random);
  const rows = Array.from({ length: size }, () =>
    NAMES.map((name) => (random() < 0.15 ? null : pick(VALUES[name]))),
  );
  return csv(NAMES, [...rows, ...rows.slice(3, 9)]);
}

/** One maker a kind of step. Each leaves the table's own columns, so that any step can follow any other. */
const makers = (pick, as, other) => [
  () => ({
    op: "dropDuplicates",
    columns: ["word", pick(NUMERIC)],
    keep: pick(["first", "last", "none"]),
  }),
  () => ({ op: "addId", name: as, start: pick([0, 1, -5]) }),
  () => ({ op: "dropMissing", columns: ["word", "real", "day"], maxMissing: pick([0, 1]) }),
  () => ({ op: "dropSparseColumns", maxMissingFraction: 0.9 }),
  () => ({
    op: "fillMissing",
    columns: NUMERIC,
    strategy: pick(["mean", "median", "mode", "q1", "q3"]),
  }),
  () => ({
    op: "fillMissing",
    columns: [pick(NUMERIC)],
    strategy: pick(["mean", "median", "mode"]),
    by: ["flag"],
  }),
  () => ({ op: "fillMissing", columns: [pick(NAMES)], strategy: pick(["previous", "next"]) }),
  () => ({ op: "flagMissing", columns: [pick(NAMES)] }),
  () => ({
    op: "outliers",
    columns: NUMERIC,
    method: pick(["iqr", "zscore", "mad"]),
    action: pick(["cap", "mean", "null"]),
  }),
  () => ({ op: "outliers", columns: [pick(NUMERIC)], action: pick(["drop", "flag"]) }),
  () => ({ op: "selectColumns", columns: NAMES.toReversed() }),
  () => ({ op: "renameColumns", names: { amount: "written", written: "amount" } }),
  () => ({
    op: "replace",
    columns: ["word"],
    map: [{ from: pick(VALUES.word), to: pick([null, "\\'$"]) }],
  }),
  () => ({
    op: "replaceText",
    columns: ["word"],
    find: pick(["^\\s+", "[^a-z]", "e*", "\\w$"]),
    with: "_",
    regex: true,
  }),
  () => ({
    op: "cleanText",
    columns: ["word"],
    collapseSpaces: true,
    case: pick(["lower", "upper", "title"]),
  }),
  () => ({ op: "concat", columns: NAMES, separator: "|", as }),
  () => ({
    op: "split",
    column: "word",
    separator: pick(["-", " ", "\\"]),
    into: [`${as}a`, `${as}b`],
  }),
  () => ({
    op: "derive",
    as,
    expression: pick(["whole / 3", "real * whole % 7", "round(real, 2)", "exact + whole"]),
  }),
  () => ({ op: "filter", expression: pick(["whole != 1", "real > 0 || flag", "!isMissing(day)"]) }),
  () => ({
    op: "cast",
    columns: ["amount"],
    type: pick(["float", "integer", "decimal"]),
    onError: "null",
  }),
  () => ({ op: "parseDate", columns: ["written"], onError: "null" }),
  () => ({ op: "formatDate", columns: ["day"], format: pick(["%d %b %Y", "%j/%y", "%A 'at' %m"]) }),
  () => ({ op: "sort", by: [{ column: pick(NAMES), descending: pick([true, false]) }] }),
  () => ({ op: "sample", fraction: 0.7, seed: pick([1, 2, 3]) }),
  () => ({
    op: "join",
    dataset: other,
    on: [{ left: "whole", right: "whole" }],
    how: pick(["inner", "left", "full", "semi"]),
  }),
  () => ({ op: "union", datasets: [other] }),
  () => ({ op: "mergeSpellings", columns: ["word"], method: pick(["fingerprint", "ngram"]) }),
];

/** The kinds are dealt from a shuffled pack, so that even a few recipes hold every one. */
function recipeOf(index, other) {
  const random = seededRandom(99);
  const kinds = makers().length;
  const pack = Array.from({ length: kinds * RECIPES }, (_, at) => [
    Math.floor(at / kinds) + random(),
    at % kinds,
  ]);
  const hand = pack
    .sort(([a], [b]) => a - b)
    .slice(index * STEPS_PER_RECIPE, (index + 1) * STEPS_PER_RECIPE);
  const pick = picker(seededRandom(index));
  return hand.map(([, kind], step) => makers(pick, `made${step}`, other)[kind]());
}

describe.each([
  ["spread over partitions", SPREAD, 0],
  ["in one partition", QUICK, 1],
])("random recipes, %s", (_name, variables, parity) => {
  const service = useService(variables);
  const tables = {};
  beforeAll(async () => {
    for (const engine of ["duckdb", "spark"]) {
      const upload = (seed, size) => service.upload(dirtyTable(seed, size), { engine });
      tables[engine] = [await upload(1, 60), await upload(2, 10)];
    }
  });

  async function outcome(engine, index) {
    const [table, other] = tables[engine];
    const response = await table.post("clean", { steps: recipeOf(index, other.id) });
    // A random recipe can be wrong, by making one column twice for instance; then both must say the same.
    if (response.status === 422) return { refusal: response.body.detail };
    const { dataset, audit, fittedRecipe } = expectStatus(response, 201);
    const fitted = JSON.stringify(fittedRecipe).replaceAll(other.id, "other");
    return {
      audit,
      fitted,
      columns: dataset.columns,
      rows: await new TestDataset(service, dataset).rows(),
    };
  }

  const indexes = Array.from({ length: RECIPES }, (_, index) => index).filter(
    (index) => index % 2 === parity,
  );
  test.each(indexes)("recipe %d gives the same on both engines", async (index) => {
    const [duckdb, spark] = await Promise.all([outcome("duckdb", index), outcome("spark", index)]);
    expect(spark, JSON.stringify(recipeOf(index, "other"))).toEqual(duckdb);
    if (!IS_FULL_RUN) expect(duckdb.refusal).toBeUndefined();
  });
});
