import { describe, expect, it } from "vitest";
import { useService } from "../support/service.ts";
import { csv, seededRandom } from "../support/tables.ts";

const service = useService();
const NAMES = ["id", "amount", "visits", "age"];

// Past 32,768 rows, steps share scans and audits are read from counted values.
describe("a recipe on many rows", () => {
  const random = seededRandom(11);
  const skewed = (mean) => Math.floor(-mean * Math.log(1 - random()));
  const distinct = Array.from({ length: 40_000 }, (_, n) => [
    n,
    skewed(300) - 50,
    skewed(4),
    random() < 0.1 ? null : skewed(30),
  ]);
  const rows = distinct.flatMap((row) => (random() < 0.02 ? [row, row] : [row]));
  const column = (table, at) => table.map((row) => row[at]).filter((value) => value !== null);

  it("drops, fills and caps as plain arithmetic does, and counts each change", async () => {
    const ages = column(distinct, 3);
    const mean = Math.trunc(ages.reduce((sum, age) => sum + age) / ages.length);
    const filled = distinct.map((row) => row.map((value) => value ?? mean));
    const fences = NAMES.map((_, at) => {
      const sorted = column(filled, at).sort((a, b) => a - b);
      const [q1, q3] = [sorted[9999], sorted[29_999]];
      return [Math.ceil(q1 - 1.5 * (q3 - q1)), Math.floor(q3 + 1.5 * (q3 - q1))];
    });
    const capped = filled.map((row) =>
      row.map((value, at) => Math.min(Math.max(value, fences[at][0]), fences[at][1])),
    );
    const moved = filled
      .flat()
      .filter((value, at) => value !== capped[Math.floor(at / 4)][at % 4]).length;

    const cleaned = await (await service.upload(csv(NAMES, rows))).clean(
      { op: "dropDuplicates" },
      { op: "fillMissing", strategy: "mean" },
      { op: "outliers", columns: NAMES.slice(1), action: "cap" },
    );
    expect(
      cleaned.cleaning.audit.map(({ rowsDropped, cellsChanged }) => [rowsDropped, cellsChanged]),
    ).toEqual([
      [rows.length - distinct.length, 0],
      [0, distinct.length - ages.length],
      [0, moved],
    ]);
    expect(String(await cleaned.bytes("export")) === csv(NAMES, capped)).toBe(true);
  });

  it("does not count a gap as a change", async () => {
    const table = await service.upload(csv(NAMES, rows));
    const cleaned = await table.clean({ op: "outliers", columns: ["age"], action: "null", k: 0 });
    const ages = column(rows, 3).sort((a, b) => a - b);
    const [q1, q3] = [0.25, 0.75].map((p) => ages[Math.ceil(p * ages.length) - 1]);
    expect(cleaned.cleaning.audit[0].cellsChanged).toBe(
      ages.filter((age) => age < q1 || age > q3).length,
    );
  });
});
