import { expect, test } from "vitest";
import { Step } from "../schemas/recipe.ts";
import { useService } from "./support/service.ts";
import { csv, seededRandom } from "./support/tables.ts";

// Every report and every step, on tables of every shape. A refusal is an answer; a 5xx never is.

const service = useService();

const VALUES = {
  integer: [0, 1, 2, -999, "9223372036854775807", "-9223372036854775808"],
  float: [0.5, -2.25, "1e308", "-1e308", "inf", "5e-324"],
  decimal: ["0.10", "12345678901234567890123456.78"],
  text: ["Lyon", " lyon", "it's", "$1,200", "a, b", "北京", "N/A", "2020-01-31"],
  boolean: ["true", "false"],
  date: ["0001-01-01", "2020-02-29", "9999-12-31"],
  time: ["00:00:00", "23:59:59.999999"],
  timestamp: ["1969-12-31 23:59:59", "2020-01-31 10:00:00.5"],
  timestamptz: ["2020-01-31T10:00:00+07:00", "1900-01-01T00:00:00Z"],
  json: ["[1,2]", '{"a":null}', "[]"],
};
const TYPES = Object.keys(VALUES);

function randomTable(width, height, pick) {
  const columns = Array.from({ length: width }, (_, index) => {
    const type = pick(TYPES);
    const all = VALUES[type];
    return { name: `c${index}`, type, pool: pick([all, all, [...all, null], [all[0]], [null]]) };
  });
  const rows = Array.from({ length: height }, () => columns.map(({ pool }) => pick(pool)));
  if (height > 2) rows[2] = rows[0];
  const names = columns.map(({ name }) => name);
  const cells = rows.map((row) => row.map((cell) => (cell === null ? null : String(cell))));
  return service.upload(csv(names, cells), {
    header: true,
    types: columns.map(({ name, type }) => `${name}:${type}`),
  });
}

/** Options for each op, from two column names and the dataset's id. */
const stepsFor = (a, b, dataset, pick) => ({
  addId: {},
  aggregate: {
    groupBy: [a],
    aggregates: [{ fn: pick(["sum", "mean", "max", "median"]), column: b, as: "x" }],
  },
  bin: { column: a, as: "x", bins: 3, method: pick(["width", "quantile"]) },
  cast: { columns: [a], type: pick(TYPES.slice(0, -1)), onError: "null" },
  cleanNames: {},
  cleanText: { case: "title", collapseSpaces: true },
  concat: { columns: [a, b], as: "x" },
  derive: { as: "x", expression: pick([`${a} * ${b}`, `${a} > ${b}`, `coalesce(${a}, ${b})`]) },
  dropColumns: { columns: [a] },
  dropDuplicates: { keep: pick(["first", "last", "none"]) },
  dropMissing: {},
  dropSparseColumns: { maxMissingFraction: 0.5 },
  encode: { columns: [a], method: pick(["oneHot", "ordinal", "frequency"]) },
  explode: { column: a, ...pick([{}, { separator: "," }]) },
  fillMissing: { strategy: pick(["mean", "median", "mode"]) },
  filter: { expression: `${a} == ${b}` },
  flagMissing: {},
  formatDate: { columns: [a], format: "%Y" },
  fuzzyJoin: { dataset, on: [{ left: a, right: a }] },
  join: { dataset, on: [{ left: a, right: a }] },
  matchRecords: { action: pick(["label", "keepFirst", "merge"]) },
  mergeSpellings: { columns: [a], method: "editDistance" },
  outliers: { action: pick(["flag", "cap", "drop"]) },
  parseDate: { columns: [a], onError: "null" },
  parseNumber: { columns: [a], onError: "null", ...pick([{}, { unit: "cm" }]) },
  pivot: { by: [a], namesFrom: b, valuesFrom: b, fn: "count" },
  renameColumns: { names: { [a]: "x" } },
  repair: {},
  replace: { map: [{ from: 1, to: null }] },
  replaceText: { find: "y", with: "" },
  sample: { fraction: 0.5, seed: 1 },
  scale: { columns: [a], method: pick(["standard", "minMax", "robust"]) },
  selectColumns: { columns: [a] },
  setCells: { cells: [{ rowNumber: 1, column: a, to: null }] },
  sort: { by: [{ column: a }] },
  split: { column: a, separator: ",", into: ["x", "y"] },
  union: { datasets: [dataset] },
  unpivot: { columns: [...new Set([a, b])] },
  window: { as: "x", fn: pick(["lag", "cumSum", "mean"]), column: a, by: [b] },
});

const reportsFor = (a, b, id, pick) => [
  ...["profile", "duplicates", "missing", "outliers", "rules", "similar", "dependencies"].map(
    (route) => [route, {}],
  ),
  ["correlations", { method: pick(["pearson", "spearman"]) }],
  [
    "suggestions",
    { level: pick(["conservative", "modeling", "training"]), ...pick([{}, { target: a }]) },
  ],
  ["frequencies", { column: a }],
  ["histogram", { column: b }],
  ["spellings", { column: a }],
  ["rows", { sort: a }],
  ["compare", { with: id }],
  ["export", { format: pick(["csv", "json", "parquet", "xlsx"]) }],
  ["report", {}],
];

const SHAPES = [
  [1, 0],
  [1, 5],
  [4, 1],
  [12, 60],
  [30, 0],
  [200, 4],
];
const FACTOR = Number(process.env.TEST_RUNS_FACTOR ?? 1);
const cases = Array.from({ length: FACTOR }, (_, seed) =>
  SHAPES.map((shape) => [...shape, seed]),
).flat();

test("the sweep knows every step", () => {
  const ops = Step.options.map(({ shape }) => shape.op.value);
  expect(Object.keys(stepsFor("a", "b", "id", ([first]) => first)).sort()).toEqual(ops.sort());
});

test.each(cases)(
  "%i columns of %i rows get an answer (seed %i)",
  async (width, height, seed) => {
    const random = seededRandom(1000 * seed + width + height);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const data = await randomTable(width, height, pick);
    const draw = (make) => make(pick(data.names), pick(data.names), data.id, pick);
    const failures = [];
    // A 400 or 404 would mean that this test asks wrongly, and so tries nothing.
    const note = (request, { status, body }) => {
      if (![200, 201, 422].includes(status))
        failures.push(`${status} ${JSON.stringify(request)} ${body.detail?.slice(0, 200)}`);
    };
    for (const [route, query] of draw(reportsFor))
      note([route, query], await data.fetch(route, query));
    for (const op of Object.keys(draw(stepsFor))) {
      const step = { op, ...draw(stepsFor)[op] };
      note(step, await data.post("clean", { steps: [step] }));
    }
    expect(failures).toEqual([]);
  },
  300_000,
);
