import fc from "fast-check";
import { expect, test } from "vitest";
import { Progress } from "../../src/jobs/progress.ts";

test("progress follows the phases, and the running query within each", () => {
  const progress = new Progress();
  progress.phase(0, 4);
  progress.query(0.5);
  expect(progress.fraction).toBe(0.1);
  progress.phase(2, 4);
  expect(progress.fraction).toBe(0.5);
  progress.phase(0, 2);
  progress.phase(1, 2);
  expect(progress.fraction).toBe(0.75);
});

test("it never falls or reaches 1, whatever it is told", () => {
  const event = fc.oneof(
    fc.tuple(fc.nat(12), fc.nat(10)),
    fc.tuple(fc.double({ min: 0, max: 1 })) as fc.Arbitrary<number[]>,
  );
  fc.assert(
    fc.property(fc.array(event, { size: "medium" }), (events) => {
      const progress = new Progress();
      for (const [first, total] of events) {
        const before = progress.fraction;
        if (total === undefined) progress.query(first);
        else progress.phase(first, total);
        expect(progress.fraction).toBeGreaterThanOrEqual(before);
        expect(progress.fraction).toBeLessThan(1);
      }
    }),
    { seed: 9 },
  );
});
