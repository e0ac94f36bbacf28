import { expect, test } from "vitest";
import { expectProblem, expectStatus, useService } from "../support/service.ts";
import { PLANTS } from "../support/tables.ts";

const service = useService();

const STEPS = [
  { op: "dropDuplicates" },
  { op: "renameColumns", names: { height: "leaves", leaves: "height" } },
  { op: "sort", by: [{ column: "id", descending: true }] },
  { op: "fillMissing", values: { species: "?", leaves: 0.5, height: 0 } },
  { op: "derive", as: "twice", expression: "id * 2" },
  { op: "replace", columns: ["twice"], map: [{ from: 2, to: null }] },
];
const changed = (step, rowNumber, column, parentColumn, before, after) => ({
  step,
  rowNumber,
  kind: "changed",
  column,
  parentColumn,
  before,
  after,
});
const CHANGES = [
  { step: 0, rowNumber: 4, kind: "dropped" },
  changed(3, 3, "height", "leaves", null, 0),
  changed(3, 6, "leaves", "height", null, 0.5),
  changed(3, 7, "species", "species", null, "?"),
  changed(5, 1, "twice", null, 2, null),
];

test("changes follow rows through a sort and columns through a rename", async () => {
  const parent = await service.upload(PLANTS);
  const child = await parent.clean(...STEPS);
  expect(await child.get("changes")).toEqual({ changes: CHANGES, total: 5 });
  expect(await child.get("changes", { offset: 2, limit: 3 })).toEqual({
    changes: CHANGES.slice(2),
    total: 5,
  });
  expect(await child.get("changes", { step: 3, offset: 2 })).toEqual({
    changes: [CHANGES[3]],
    total: 3,
  });
  expect(await parent.get("changes")).toEqual({ changes: [], total: 0 });
});

test("a dry run shows its page's changes, and stores nothing", async () => {
  const parent = await service.upload(PLANTS);
  const count = async () => (await service.get("/v1/datasets")).body.total;
  const before = await count();
  const preview = async (query) =>
    expectStatus(await parent.post("clean", { steps: STEPS }, { dryRun: true, ...query }), 200);
  expect(await preview({})).toMatchObject({
    rowNumbers: [7, 5, 3, 6, 2, 1],
    changes: CHANGES,
    total: 6,
    totalChanges: 5,
  });
  expect(await preview({ offset: 1, limit: 2 })).toMatchObject({
    rowNumbers: [5, 3],
    changes: CHANGES.slice(0, 2),
  });
  expect(await preview({ changedOnly: true })).toMatchObject({
    rowNumbers: [7, 3, 6, 1],
    total: 4,
  });
  expect(await count()).toBe(before);
});

test("a row from another dataset has no row number, and each copy of a row is listed", async () => {
  const other = await service.upload("k,v\n1,\n1,\n2,\n3,x\n");
  const child = await (await service.upload("k\n1\n")).clean(
    { op: "join", dataset: other.id, on: [{ left: "k", right: "k" }], how: "full" },
    { op: "fillMissing", value: "-" },
  );
  expect((await child.get("changes")).changes).toEqual(
    [1, 1, null].map((row) => changed(1, row, "v", null, null, "-")),
  );
  await service.delete(other.path);
  expect(expectProblem(await child.fetch("changes"), 422, "dataset_deleted").detail).toContain(
    other.id,
  );
});

test("the lineage outlives a parent, and changes say that they cannot", async () => {
  const upload = await service.upload(PLANTS);
  const parent = await upload.clean({
    op: "fillMissing",
    columns: ["leaves"],
    strategy: "median",
    note: "why",
  });
  const child = await parent.clean({ op: "dropDuplicates" });
  await service.delete(parent.path);
  expect(await child.get("lineage")).toMatchObject({
    total: 2,
    parents: [
      {
        id: parent.id,
        deleted: true,
        recipe: { steps: [{ op: "dropDuplicates" }] },
        audit: [{ rowsDropped: 1 }],
      },
      {
        id: upload.id,
        deleted: false,
        fittedRecipe: { steps: [{ values: { leaves: 12.5 }, note: "why" }] },
      },
    ],
  });
  expect(expectProblem(await child.fetch("changes"), 422, "dataset_deleted").detail).toContain(
    parent.id,
  );
});
