import { expect, it } from "vitest";
import { expectStatus, useService } from "../support/service.ts";
import { csv, numbered } from "../support/tables.ts";

const service = useService();
const derive = (as, expression) => ({ op: "derive", as, expression });

it("audits each of many steps in a row", async () => {
  const dataset = await service.upload(numbered([0, 10, 20, null]));
  const steps = Array.from({ length: 30 }, (_, index) => derive("x", `x <= ${index} ? x + 1 : x`));
  const cleaned = await dataset.clean(...steps, { op: "filter", expression: "x == 30" });
  expect(await cleaned.rows()).toEqual([
    [1, 30],
    [2, 30],
    [3, 30],
  ]);
  expect(cleaned.cleaning.audit.map(({ cellsChanged }) => cellsChanged)).toEqual([
    ...steps.map((_, index) => 1 + Math.floor(index / 10)),
    0,
  ]);
});

it("gives the rows and audit of a dry run, which fuses nothing", async () => {
  const dataset = await service.upload(
    csv(
      ["a", "b", "c"],
      [
        [1, "x-y", "2"],
        [2, null, "u"],
        [3, "z", "4"],
      ],
    ),
  );
  const steps = [
    derive("d", "a * 2"),
    { op: "selectColumns", columns: ["d", "c", "b", "a"] },
    { op: "replace", columns: ["c"], map: [{ from: "u", to: null }] },
    { ...derive("a", "a + c"), fittedOn: [{ name: "c", type: "integer" }] },
    { op: "split", column: "b", separator: "-", into: ["b", "e"] },
    derive("d", "d / a"),
    { ...derive("a", "0"), where: "a > 3" },
    derive("b", "b + b"),
    { op: "renameColumns", names: { a: "b", b: "a" } },
  ];
  const cleaned = await dataset.clean(...steps);
  const dry = expectStatus(await dataset.post("clean", { steps }, { dryRun: true }), 200);
  expect(cleaned.cleaning.audit).toEqual(dry.audit);
  expect(await cleaned.rows()).toEqual([
    [2 / 3, 2, "xx", 3, "y"],
    [null, null, null, null, null],
    [6 / 7, 4, "zz", 0, null],
  ]);
});

it("blames an overflow on its own step, even in a column that is then dropped", async () => {
  const dataset = await service.upload(numbered(["4611686018427387904"]));
  const start = [derive("x", "x + 1"), derive("y", "x * 2")];
  for (const last of [{ op: "dropColumns", columns: ["y"] }, derive("z", "concat(y, y)")])
    expect((await dataset.refusal([...start, last], 422, "out_of_range")).step).toBe(1);
});
