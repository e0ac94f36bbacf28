import { describe, expect, it } from "vitest";
import { mistype, seededRandom } from "../../bench/matching/people.ts";
import { likenessOf } from "../../src/repair/likeness.ts";
import { uploadPeople } from "../matching/support.ts";
import { useService } from "../support/service.ts";
import { addresses, CITY, STATE, uploadAddresses } from "./support.ts";

const service = useService();
const op = "repair";
const changedBy = async (dataset) => (await dataset.clean({ op })).cleaning.audit[0].cellsChanged;

describe("likeness", () => {
  it.each([
    ["Birmingam", "Birmingham", "typo"],
    ["axaxama", "alalama", "typo"],
    ["St Paul", "St. Paul", "typo"],
    ["35x01", "35901", "typo"],
    ["NV", "NY", "doubtful"],
    ["Size M", "Size S", "doubtful"],
    ["FuseF", "FuseA", "doubtful"],
    ["85123B", "85123A", "doubtful"],
    ["XQ", "OR", "garbled"],
    ["Unmarried", "Married", "unlike"],
    ["Female", "Male", "unlike"],
    ["A+ grade", "A grade", "unlike"],
    ["Room 12", "Room 13", "unlike"],
    ["536366", "536365", "unlike"],
    ["2.95", "2.55", "unlike"],
    ["2010-12-07", "2010-11-07", "unlike"],
  ])("of %s to %s is %s", (written, expected, likeness) => {
    expect(likenessOf(written, expected)).toBe(likeness);
  });
});

describe("repair", () => {
  it.each([1, 2, 3])("undoes random typos (seed %i)", async (seed) => {
    const random = seededRandom(seed);
    const edits = [1, 12, 23, 34, 45].map((row) => [
      row,
      CITY,
      mistype(addresses()[row - 1][CITY], random),
    ]);
    expect(await (await (await uploadAddresses(service, edits)).clean({ op })).rows()).toEqual(
      addresses(),
    );
  });

  it("takes a short code for a typo only in a table that shows others", async () => {
    expect(await changedBy(await uploadAddresses(service, [[1, STATE, "OK"]]))).toBe(0);
    const garbled = [1, 2, 3].map((row) => [row, STATE, "XQ"]);
    expect(await changedBy(await uploadAddresses(service, garbled))).toBe(3);
  });

  it("leaves the rare grades of a column that is nearly constant", async () => {
    const rows = addresses().map((row, at) => [
      ...row,
      at % 13 === 0 ? "GasW" : "GasA",
      at % 11 === 0 ? "Fa" : "TA",
    ]);
    expect(
      await changedBy(await service.upload(["n,zip,city,state,heat,grade", ...rows].join("\n"))),
    ).toBe(0);
  });

  it("leaves a spelling that all rows of one source share", async () => {
    const rows = addresses().map(([n, zip, city], at) =>
      at < 5 ? [n, zip, `${city}e`, "old"] : [n, zip, city, "new"],
    );
    expect(await changedBy(await service.upload(["n,zip,city,source", ...rows].join("\n")))).toBe(
      0,
    );
  });

  it("replays on a later file what it learned, and no more", async () => {
    const first = await uploadAddresses(service, [[3, CITY, "Dovre"]]);
    const later = await service.upload(
      "n,zip,city,state\n1,19901,Dovre,DE\n2,19901,Camden,DE\n3,83702,,ID\n",
      { types: "text" },
    );
    const replay = async (step) =>
      (await later.clean(...(await first.clean(step)).cleaning.fittedRecipe.steps)).column("city");
    expect(await replay({ op })).toEqual(["Dover", "Camden", null]);
    expect(await replay({ op, dependencies: [{ from: ["zip"], to: "city" }] })).toEqual([
      "Dover",
      "Dover",
      "Boise",
    ]);
  });

  it("refuses dependencies and values that cannot be", async () => {
    const dataset = await service.upload("a,b\nx,1\n");
    await dataset.refusal(
      [{ op, dependencies: [{ from: ["a"], to: "a" }] }],
      422,
      "invalid_dependency",
    );
    await dataset.refusal(
      [{ op, dependencies: [{ from: ["z"], to: "a" }] }],
      422,
      "unknown_column",
    );
    const repairs = [{ from: ["a"], to: "b", values: [{ key: ["x"], value: "many" }] }];
    await dataset.refusal([{ op, repairs }], 422, "wrong_type");
  });
});

describe("findings", () => {
  const findingOf = async (dataset, code) =>
    (await dataset.get("profile")).findings.find((one) => one.code === code);
  const suggested = async (dataset) =>
    (await dataset.get("suggestions", { level: "modeling" })).steps.map((step) => step.op);

  it("point at repair, which no suggestion applies", async () => {
    const dataset = await uploadAddresses(service, [
      [1, CITY, "Salme"],
      [3, CITY, "Dver"],
      [4, CITY, "Daytin"],
    ]);
    expect((await findingOf(dataset, "contradicted_values")).steps).toEqual([
      { op, columns: ["city"] },
    ]);
    expect(await suggested(dataset)).not.toContain(op);
  });

  it("point at matchRecords, but not among relatives", async () => {
    const { dataset } = await uploadPeople(service, { rows: 200 });
    expect((await findingOf(dataset, "similar_records")).steps).toEqual([{ op: "matchRecords" }]);
    expect(await suggested(dataset)).not.toContain("matchRecords");
    const families = await uploadPeople(service, { rows: 200, repeats: 0, relatives: 0.5 });
    expect(await findingOf(families.dataset, "similar_records")).toBeUndefined();
  });
});
