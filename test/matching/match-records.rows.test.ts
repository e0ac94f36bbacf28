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
  it("matches a row with at most one of each other list, and none of its own", async () => {
    const lists = ["list", "a", "a", "b", "b", "a", "a", "b", "b"];
    const lines = CUSTOMERS.trim()
      .split("\n")
      .map((line, row) => `${line},${lists[row]}`);
    const { clusters } = await (await service.upload(lines.join("\n"))).get("similar", {
      across: "list",
    });
    expect(clusters).toMatchObject([{ rowNumbers: [1, 3], links: [{ rowNumbers: [1, 3] }] }]);
  });

  it("does not chain two strangers through a row that resembles both", async () => {
    const dataset = await service.upload("a,b,c\nann,x1,p\nann,,\nann,y2,q\nbob,z3,r\n");
    const merged = await dataset.clean({
      op,
      model: modelOf(["a", "b", "c"], 9, -12),
      action: "merge",
    });
    expect((await merged.rows()).sort()).toEqual([
      ["ann", "x1", "p"],
      ["ann", "y2", "q"],
      ["bob", "z3", "r"],
    ]);
  });

  it("gives a model that was fitted on the embedded engine the same clusters", async () => {
    const { dataset, truth } = await uploadPeople(service, { rows: 200, seed: 3 });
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
