import fc from "fast-check";
import { expect, test } from "vitest";
import { expectStatus, useService } from "../support/service.ts";
import { csv } from "../support/tables.ts";

const service = useService();

const NAMES = ["key", "n", "x", "t", "d", "g"];
const TYPES = ["key:integer", "n:integer", "x:float", "t:text", "d:text", "g:text"];
const orMissing = (values) => fc.option(values, { freq: 4 });
const row = fc.tuple(
  orMissing(fc.constantFrom(-7, 0, 1, 2, 2, 3, 900)),
  orMissing(fc.constantFrom(-0.25, 0.1, 1, 2.5, 1e6)),
  orMissing(fc.constantFrom(" a", "A  b", "12", "$3.50", "e\u0301", "it's-\\")),
  orMissing(fc.constantFrom("2020/1/2", "13.02.2020", "3 Mar 2021", "soon")),
  orMissing(fc.constantFrom("p", "q")),
);
const table = fc.array(row, { minLength: 3, maxLength: 10 }).map((rows) =>
  csv(
    NAMES,
    rows.map((values, index) => [index + 1, ...values]),
  ),
);

const by = fc.constantFrom({}, { by: ["g"] });
const strategy = fc.constantFrom("mean", "median", "mode", "q1", "q3", "previous", "next");
const action = fc.constantFrom("drop", "cap", "mean", "median", "null");

/** Steps that may come in any order, each once, with the columns that each may alter. */
const STEPS = [
  fc
    .tuple(strategy, by)
    .map(([strategy, by]) => [{ op: "fillMissing", columns: ["n"], strategy, ...by }, "n"]),
  fc
    .tuple(strategy, by)
    .map(([strategy, by]) => [{ op: "fillMissing", columns: ["x"], strategy, ...by }, "x"]),
  action.map((action) => [
    { op: "outliers", columns: ["n", "x"], action },
    ...(action === "drop" ? [] : ["n", "x"]),
  ]),
  ...[
    [{ op: "outliers", columns: ["x"], method: "zscore", k: 1 }],
    [{ op: "dropDuplicates", columns: ["n", "g"] }],
    [{ op: "dropMissing", columns: ["n", "t"], how: "all" }],
    [{ op: "flagMissing" }],
    [{ op: "addId" }],
    [{ op: "filter", expression: "isMissing(n) || n != 2" }],
    [{ op: "sample", fraction: 0.8 }],
    [{ op: "sort", by: [{ column: "x", descending: true }] }],
    [{ op: "derive", as: "n", expression: "n / 2" }, "n"],
    [{ op: "cleanText", columns: ["t"], case: "title", unicode: "NFC", collapseSpaces: true }, "t"],
    [{ op: "replaceText", columns: ["t"], find: "[a2]", with: "$0$0", regex: true }, "t"],
    [
      {
        op: "replace",
        columns: ["g"],
        map: [
          { from: "p", to: "q" },
          { from: "q", to: null },
        ],
      },
      "g",
    ],
    [{ op: "cast", columns: ["t"], type: "decimal", onError: "null" }, "t"],
    [{ op: "parseDate", columns: ["d"], onError: "null" }, "d"],
    [{ op: "concat", columns: ["g", "n"], as: "g" }, "g"],
    [{ op: "split", column: "t", separator: " ", into: ["t", "rest"] }, "t"],
  ].map((entry) => fc.constant(entry)),
];
const recipe = fc
  .shuffledSubarray(STEPS, { minLength: 2, maxLength: 5 })
  .chain((chosen) => fc.tuple(...chosen));

const rowsOf = async (dataset) => (await dataset.get("rows")).rows;

function applyChanges(rows, changes) {
  const byNumber = new Map(rows.map((values, index) => [index + 1, { ...values }]));
  for (const { kind, rowNumber, parentColumn, before, after } of changes) {
    if (kind === "dropped") expect(byNumber.delete(rowNumber)).toBe(true);
    else if (parentColumn !== null) {
      expect(byNumber.get(rowNumber)[parentColumn]).toEqual(before);
      byNumber.get(rowNumber)[parentColumn] = after;
    }
  }
  return [...byNumber.values()];
}

test(
  "a fitted recipe repeats its original, changes lead from parent to child, and other columns are untouched",
  () =>
    fc.assert(
      fc.asyncProperty(table, recipe, async (file, entries) => {
        const parent = await service.upload(file, { types: TYPES });
        const child = await parent.clean(...entries.map(([step]) => step));
        const [before, after] = [await rowsOf(parent), await rowsOf(child)];

        const replay = expectStatus(
          await parent.post("clean", child.cleaning.fittedRecipe, { dryRun: true }),
          200,
        );
        expect([replay.columns, replay.rows]).toEqual([child.info.columns, after]);
        expect(replay.fittedRecipe).toEqual(child.cleaning.fittedRecipe);

        const { changes, total } = await child.get("changes", { limit: 1000 });
        const inParentOrder = after.toSorted((one, other) => one.key - other.key);
        expect(inParentOrder).toMatchObject(applyChanges(before, changes));
        const isPreviewed = ({ kind, rowNumber }) =>
          kind === "dropped" || replay.rowNumbers.includes(rowNumber);
        expect([changes.length, replay.changes]).toEqual([total, changes.filter(isPreviewed)]);

        const untouched = NAMES.filter(
          (name) => !entries.some(([, ...altered]) => altered.includes(name)),
        );
        const pick = (values) => untouched.map((name) => values[name]);
        expect(after.map(pick)).toEqual(after.map(({ key }) => pick(before[key - 1])));
      }),
      { seed: 20_261_220, numRuns: 15, endOnFailure: true },
    ),
  600_000,
);
