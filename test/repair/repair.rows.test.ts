import { describe, expect, it } from "vitest";
import { useService } from "../support/service.ts";
import { CITY, uploadAddresses } from "./support.ts";

const service = useService();
const op = "repair";

describe("dependencies", () => {
  it("counts how well a column settles another, and shows where it does not", async () => {
    const dataset = await uploadAddresses(service, [
      [3, CITY, "Dovre"],
      [4, CITY, ""],
    ]);
    const { dependencies, total } = await dataset.get("dependencies", {
      columns: ["n", "zip", "city"],
    });
    expect(total).toBe(1);
    // 59 rows have a city; 54 follow their group's first, and all but one of those agree.
    expect(dependencies[0]).toEqual({
      from: ["zip"],
      to: "city",
      confidence: 53 / 54,
      violations: 1,
      examples: [
        {
          key: ["19901"],
          values: [
            { value: "Dover", count: 11 },
            { value: "Dovre", count: 1 },
          ],
          rowNumbers: [8, 3],
        },
      ],
    });
  });
});

describe("repair", () => {
  it("fixes typos, and leaves a gap and a value that is merely outvoted", async () => {
    const edits = [
      [1, CITY, "Salme"],
      [3, CITY, "Dver"],
      [4, CITY, "Boise"],
      [5, CITY, "Meridian"],
      [9, CITY, ""],
      [10, CITY, "BOISE"],
    ];
    const repaired = await (await uploadAddresses(service, edits)).clean({ op, columns: ["city"] });
    const { changes } = await repaired.get("changes");
    expect(changes.map(({ rowNumber, before, after }) => [rowNumber, before, after])).toEqual([
      [1, "Salme", "Salem"],
      [3, "Dver", "Dover"],
      [10, "BOISE", "Boise"],
    ]);
  });

  it("obeys given dependencies in order: the commonest value fills gaps, and a tie stays", async () => {
    const dataset = await service.upload(
      "a,b,c,d\nx,1,p,1.5\nx,1,p,1.5\nx,1,q,9.5\nx,1,,\nx,2,r,2.5\nx,2,s,3.5\nx,2,,\n,1,t,4.5\n",
    );
    const dependencies = [
      { from: ["a", "b"], to: "c" },
      { from: ["c"], to: "d" },
    ];
    const repaired = await dataset.clean({ op, dependencies });
    expect(await repaired.column("c")).toEqual(["p", "p", "p", "p", "r", "s", null, "t"]);
    expect(await repaired.column("d")).toEqual([1.5, 1.5, 1.5, 1.5, 2.5, 3.5, null, 4.5]);
  });
});
