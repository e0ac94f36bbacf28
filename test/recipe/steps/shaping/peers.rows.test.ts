// Each step beside pandas, SciPy or scikit-learn. peer_answers.py writes their answers.
import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { expectStatus, useService } from "../../../support/service.ts";

const { csv, cases } = JSON.parse(
  readFileSync(new URL("peer-answers.json", import.meta.url), "utf8"),
);
const service = useService();
let table;
beforeAll(async () => {
  table = await service.upload(csv);
});

const near = (value) => (typeof value === "number" ? expect.closeTo(value, 9) : value);

test.each(cases.map(({ step, columns }) => [JSON.stringify(step).slice(0, 110), step, columns]))(
  "%s",
  async (_title, step, columns) => {
    const result = expectStatus(
      await table.post("clean", { steps: [step] }, { dryRun: true }),
      200,
    );
    const names = result.columns.map(({ name }) => name);
    expect(names.filter((name) => name in columns)).toEqual(Object.keys(columns));
    for (const [name, values] of Object.entries<unknown[]>(columns))
      expect(
        result.rows.map((row) => row[name]),
        name,
      ).toEqual(values.map(near));
    const { rowsBefore, rowsAfter, rowsDropped, rowsAdded = 0, rowsMerged = 0 } = result.audit[0];
    expect(rowsAfter).toBe(result.rows.length);
    expect(rowsAfter).toBe(rowsBefore - rowsDropped + rowsAdded - rowsMerged);
  },
);
