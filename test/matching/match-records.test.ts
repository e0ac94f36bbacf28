import { describe, expect, it } from "vitest";
import { scorePairs } from "../../bench/matching/score.ts";
import { expectProblem, useService } from "../support/service.ts";
import { CUSTOMERS, uploadPeople } from "./support.ts";

const service = useService();
const op = "matchRecords";
const clustersOf = async (dataset, options = {}) =>
  (await dataset.clean({ op, ...options })).column("cluster");

describe("similar", () => {
  it("pages the clusters, and explains each match by weights that add up", async () => {
    const dataset = await service.upload(CUSTOMERS);
    const { clusters, total, duplicateRows, model } = await dataset.get("similar", { offset: 1 });
    expect([total, duplicateRows]).toEqual([2, 3]);
    expect(model.columns.map(({ column }) => column)).toEqual(["name", "address", "phone"]);
    expect(clusters).toMatchObject([
      { count: 2, rowNumbers: [2, 5], rows: [{ id: 2 }, { id: 5 }] },
    ]);
    const [{ evidence, probability }] = clusters[0].links;
    expect(evidence).toMatchObject([
      { column: "name", level: "exact" },
      { column: "address", level: "exact" },
    ]);
    const bits = evidence.reduce((sum, { weight }) => sum + weight, model.priorWeight);
    expect(probability).toBeCloseTo(1 / (1 + 2 ** -bits), 4);
  });

  it("finds next to nothing among different people, though many are relatives", async () => {
    const { dataset } = await uploadPeople(service, { rows: 600, repeats: 0, relatives: 0.5 });
    expect((await dataset.get("similar")).total).toBeLessThanOrEqual(6);
  });

  it.each([
    ["no rows", "name,city\n"],
    ["one row", "name,city\nAnn Lee,Leeds\n"],
    ["only gaps", "name,city,n\n,,1\nunknown,-,2\nunknown,-,3\n"],
  ])("finds nothing in a table of %s", async (_kind, file) => {
    expect(await (await service.upload(file)).get("similar")).toMatchObject({
      clusters: [],
      total: 0,
    });
  });

  it("says which option helps when the rows cannot be blocked", async () => {
    const rows = Array.from({ length: 3000 }, (_, row) => `${"ab"[row % 2]},${"xyz"[row % 3]}`);
    const refused = await (await service.upload(["kind,zone", ...rows].join("\n"))).fetch(
      "similar",
    );
    expect(expectProblem(refused, 422, "too_many_pairs").detail).toMatch(/columns.*maxPairs/);
  });
});

describe("matchRecords", () => {
  it("finds duplicates among relatives, and its model holds on another file", async () => {
    const { dataset, truth } = await uploadPeople(service, { rows: 1000, relatives: 0.2 });
    const matched = await dataset.clean({ op });
    expect(scorePairs(await matched.column("cluster"), truth).f1).toBeGreaterThan(0.93);
    const next = await uploadPeople(service, { rows: 500, relatives: 0.2, seed: 2 });
    const replayed = await next.dataset.clean(...matched.cleaning.fittedRecipe.steps);
    expect(scorePairs(await replayed.column("cluster"), next.truth).f1).toBeGreaterThan(0.93);
  });

  it("lets verdicts stand, by the parent's row numbers", async () => {
    const dataset = await service.upload(CUSTOMERS);
    const reversed = { op: "sort", by: [{ column: "id", descending: true }] };
    const judged = await dataset.clean(reversed, { op, same: [[4, 6]], different: [[2, 5]] });
    // The ids run from 8 down to 1.
    expect(await judged.column("cluster")).toEqual([1, 2, 3, 4, 3, 2, 7, 2]);
    await dataset.refusal([{ op, same: [[1, 99]] }], 422, "unknown_row");
    const clash = {
      op,
      same: [
        [1, 2],
        [2, 4],
      ],
      different: [[4, 1]],
    };
    await dataset.refusal([clash], 422, "conflicting_verdicts");
  });

  it("keeps any number of equal rows together, unless a verdict parts them", async () => {
    const dataset = await service.upload(
      CUSTOMERS + "4,Wei Chen,90 Harbour Road,555-4410\n".repeat(1500),
    );
    const kept = await dataset.clean({ op, ignore: ["id"], action: "keepFirst" });
    expect(await kept.column("id")).toEqual([1, 2, 4, 6, 8]);
    const clusters = await clustersOf(dataset, { ignore: ["id"], different: [[9, 10]] });
    expect(clusters[8]).not.toBe(clusters[9]);
  });

  it("merges a cluster into its first row, with each column's commonest value", async () => {
    const merged = await (await service.upload(CUSTOMERS)).clean({ op, action: "merge" });
    expect((await merged.rows()).slice(0, 3)).toEqual([
      [1, "John Smith", "12 High Street", "555-0134"],
      [2, "María García", "7 Calle Mayor", "555-8821"],
      [4, "Wei Chen", "90 Harbour Road", "555-4410"],
    ]);
    expect(merged.cleaning.audit[0]).toMatchObject({ rowsDropped: 3, cellsChanged: 2 });
  });

  it("goes by likeness alone in a lone column, as far as the threshold allows", async () => {
    const dataset = await service.upload(
      "firm\nAcme Tool Works\nBolt & Nut Ltd\nACME tool-works\nAcme Tool Wroks\n",
    );
    expect(await clustersOf(dataset)).toEqual([1, 2, 1, 1]);
    expect(await clustersOf(dataset, { threshold: 0.99 })).toEqual([1, 2, 1, 4]);
  });

  it("refuses a model that does not hold together", async () => {
    const dataset = await service.upload(CUSTOMERS);
    const columns = [{ column: "name", comparison: "code", levels: [] }];
    for (const key of [
      { column: "phone", part: "value" },
      { column: "name", part: "word" },
    ]) {
      const model = { priorWeight: 0, columns, blocking: [{ keys: [key], maxRows: 5 }] };
      await dataset.refusal([{ op, model }], 422, "invalid_model");
    }
  });
});

describe("fuzzyJoin", () => {
  const join = async (left, right, options = {}) => {
    const other = await service.upload(right);
    const on = (await service.upload(left)).names.map((name) => ({ left: name, right: name }));
    return (await service.upload(left)).clean({
      op: "fuzzyJoin",
      dataset: other.id,
      on,
      ...options,
    });
  };

  it("matches no other number, nor either of two that are as near, and prefers an equal key", async () => {
    const joined = await join(
      "k\nStore 13\nC#\nJohansen\nstore 12\n",
      "k,id\nStore 12,1\nC,2\nC#,3\nJohanson,4\nJohansan,5\n",
    );
    expect(await joined.column("id")).toEqual([null, 3, null, 1]);
  });

  it("needs every key to be alike, and drops the unmatched rows of an inner join", async () => {
    const joined = await join(
      "shop,year\nCorner Bakery,2020\nCorner Bakry,2021\nCorner Bakery,2022\n",
      "shop,year,id,more\nCorner Bakery,2020,1,x\nCorner Bakery,2021,2,y\n",
      { how: "inner", columns: ["id"], suffix: "_b" },
    );
    expect(joined.names).toEqual(["shop", "year", "shop_b", "year_b", "id", "match_score"]);
    expect(await joined.column("id")).toEqual([1, 2]);
  });

  it("finds misspelt keys among more pairs than it compares", async () => {
    const { dataset } = await uploadPeople(service, { rows: 400, repeats: 0, relatives: 0 });
    const names = (await dataset.rows()).map(([first, surname]) => `${first} ${surname}`);
    const misspelt = names.map((name) => `${name.slice(0, 2)}x${name.slice(3)}`);
    const joined = await join(["k", ...misspelt].join("\n"), ["k", ...names].join("\n"));
    expect(await joined.column("k_right")).toEqual(names);
  });
});
