import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectStatus, useService } from "../support/service.ts";
import { csv } from "../support/tables.ts";

const service = useService();

const FAMILIES = [
  ["1", "2", "3", "-999", "40000", "9007199254740993"],
  ["1.5", "2.25", "inf", "1e308", "-1e308"],
  ["$1,200", "$5", " $7.50", "($3)", "12"],
  ["12 oz", "16.5 OZ.", "8 ounce", "3 kg", "5%", "1,5"],
  [
    "2020-01-31",
    "2020/2/1",
    "3 Mar 2020",
    "13/04/2020",
    "01/02/2020",
    "2020-01-31 10:00",
    "9999-12-31",
  ],
  ["Lyon", "lyon", " Lyon", "Lyon\u00a0", "OrlÃ©ans", "北京", "it's"],
  ["true", "false"],
  ["007", "US", "+", "None"],
];
const STRAYS = [null, "N/A", " null ", "NA", "?", "-", " ", "x"];
const NAMES = ["id", "__proto__", "a b", 'q"\\', "a b_outlier", "new_id"];

const column = (rowCount) =>
  fc
    .constantFrom(...FAMILIES)
    .chain((family) => fc.subarray(family, { minLength: 1 }))
    .chain((values) =>
      fc.array(
        fc.oneof(
          { weight: 8, arbitrary: fc.constantFrom(...values) },
          { weight: 1, arbitrary: fc.constantFrom(...STRAYS) },
        ),
        { minLength: rowCount, maxLength: rowCount },
      ),
    );

const dirtyTable = fc
  .tuple(
    fc.constantFrom(0, 1, 4, 9, 35),
    fc.shuffledSubarray(NAMES, { minLength: 2, maxLength: 4 }),
  )
  .chain(([rowCount, names]) =>
    fc.tuple(...names.map(() => column(rowCount))).map((columns) =>
      csv(
        names,
        Array.from({ length: rowCount }, (_, row) => columns.map((values) => values[row])),
      ),
    ),
  );

/** A property gives the number of steps that it tried, since with none it would hold trivially. */
async function check(numRuns, property) {
  let steps = 0;
  await fc.assert(
    fc.asyncProperty(dirtyTable, async (file) => {
      steps += await property(await service.upload(file));
    }),
    { seed: 7, numRuns: numRuns * Number(process.env.TEST_RUNS_FACTOR ?? 1), endOnFailure: true },
  );
  expect(steps).toBeGreaterThanOrEqual(numRuns / 2);
}

describe("on any dirty table", { timeout: 600_000 }, () => {
  it("conservative suggestions run, and leave nothing for a second pass", () =>
    check(15, async (data) => {
      const cleaned = await data.clean(...(await data.get("suggestions")).steps);
      expect((await cleaned.get("suggestions")).steps).toEqual([]);
      return cleaned.cleaning.audit.length;
    }));

  it("modeling suggestions run, each with a note", () =>
    check(8, async (data) => {
      const { steps } = await data.get("suggestions", { level: "modeling" });
      expect(steps.filter(({ note }) => !note)).toEqual([]);
      await data.clean(...steps);
      return steps.length;
    }));

  it("each alert's steps run, and the inferred rules pass", () =>
    check(8, async (data) => {
      const { alerts } = await data.get("profile");
      for (const { steps } of alerts) {
        expectStatus(await data.post("clean", { steps }, { dryRun: true }), 200);
      }
      expect(expectStatus(await data.post("validate", await data.get("rules")), 200).passed).toBe(
        true,
      );
      return alerts.flatMap(({ steps }) => steps).length;
    }));
});
