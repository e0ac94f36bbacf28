import { describe, expect, it } from "vitest";
import { scorePairs } from "../../bench/matching/score.ts";
import { useService } from "../support/service.ts";
import { CUSTOMERS, uploadPeople } from "./support.ts";

const service = useService();
const op = "matchRecords";

/** A model in which each of the columns says as much as `weight` for a match, or `against` it. */
const modelOf = (columns, weight, against) => ({
  priorWeight: -5,
  columns: columns.map((column) => ({
    column,
    comparison: "category",
    levels: [
      { level: "exact", weight, m: 0.9, u: 0.005 },
      { level: "different", weight: against, m: 0.1, u: 0.995 },
    ],
  })),
  blocking: columns.map((column) => ({ keys: [{ column, part: "value" }], maxRows: 100 })),
});

describe("matchRecords", () => {
  it("merges a cluster into its first row, with each column's commonest value", async () => {
    const merged = await (await service.upload(CUSTOMERS)).clean({ op, action: "merge" });
    expect((await merged.rows()).slice(0, 3)).toEqual([
      [1, "John Smith", "12 High Street", "555-0134"],
      [2, "María García", "7 Calle Mayor", "555-8821"],
      [4, "Wei Chen", "90 Harbour Road", "555-4410"],
    ]);
    expect(merged.cleaning.audit[0]).toMatchObject({ rowsDropped: 3, cellsChanged: 2 });
  });

  it("does not chain two strangers through a row that resembles both", async () => {
    const dataset = await service.upload("a,b,c\nann,x1,p\nann,,\nann,y2,q\nbob,z3,r\n");
    const step = { op, model: modelOf(["a", "b", "c"], 9, -12) };
    const [first, middle, last] = await (await dataset.clean(step)).column("cluster");
    expect(first).not.toBe(last);
    expect([first, last]).toContain(middle);
  });

  it("gives a model that was fitted on the embedded engine the same clusters", async () => {
    const { dataset, truth } = await uploadPeople(service, { rows: 400, seed: 3 });
    const local = await service.upload(await dataset.bytes("export"), { engine: "duckdb" });
    const fitted = await local.clean({ op });
    const clusters = await (await dataset.clean(...fitted.cleaning.fittedRecipe.steps)).column(
      "cluster",
    );
    expect(clusters).toEqual(await fitted.column("cluster"));
    expect(scorePairs(clusters, truth).f1).toBeGreaterThan(0.9);
  });
});

describe("fuzzyJoin", () => {
  it("gives each row its best match, or none", async () => {
    const right = await service.upload(
      "name,code\nUnited States of America,US\nCôte d'Ivoire,CI\nNiger,NE\nNigeria,NG\nAustria,AT\nРоссия,RU\n",
    );
    const left = await service.upload(
      "name,n\nunited states,1\nCOTE DIVOIRE,2\nNigeira,3\nAustralia,4\n,5\nNiger,6\nРосия,7\n",
    );
    const joined = await left.clean({
      op: "fuzzyJoin",
      dataset: right.id,
      on: [{ left: "name", right: "name" }],
    });
    expect(joined.names).toEqual(["name", "n", "name_right", "code", "match_score"]);
    expect(await joined.column("code")).toEqual(["US", "CI", "NG", null, null, "NE", "RU"]);
    // One edit in seven letters: 1 - 2 × 1/7.
    expect((await joined.column("match_score")).slice(1, 4)).toEqual([1, 0.7143, null]);
    expect(joined.cleaning.audit[0]).toMatchObject({ unmatchedRows: 2, unmatchedRightRows: 1 });
  });
});
