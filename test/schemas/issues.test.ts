import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { byColumn } from "../../schemas/base/common.ts";
import { parseFirstIssues } from "../../schemas/base/issues.ts";

let looks = 0;
const Name = z.string().refine((name) => ++looks > 0 && name !== "");
const Plan = z.strictObject({
  steps: z.array(
    z.discriminatedUnion("op", [
      z.strictObject({ op: z.literal("list"), names: z.array(Name).optional() }),
      z.strictObject({ op: z.literal("map"), names: byColumn(z.array(Name)) }),
    ]),
  ),
});
const blanks = (count) => Array(count).fill("");

test.each([
  ["one long list", [{ op: "list", names: blanks(50_000) }]],
  ["many short lists", Array(5000).fill({ op: "list", names: blanks(10) })],
  ["a list in a map", [{ op: "map", names: { a: blanks(50_000) } }]],
  ["a large map", [{ op: "map", names: { ...Array(50_000).fill([""]) } }]],
])("checking stops early in %s", (_name, steps) => {
  looks = 0;
  expect(parseFirstIssues(Plan, { steps }).issues).toHaveLength(20);
  expect(looks).toBeLessThan(500);
});

test("the faults of a large input are the first that zod finds", () => {
  const faults = fc.array(fc.tuple(fc.nat(2), fc.nat(599)), { maxLength: 40, size: "max" });
  const property = fc.property(faults, (places) => {
    const steps = [0, 1, 2].map(() => ({ op: "list", names: Array(600).fill("a") }));
    for (const [step, index] of places) steps[step].names[index] = "";
    const whole = Plan.safeParse({ steps });
    expect(parseFirstIssues(Plan, { steps })).toEqual({
      data: whole.data,
      issues: whole.error?.issues.slice(0, 20) ?? [],
    });
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});
