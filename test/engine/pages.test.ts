import { expect, test, vi } from "vitest";
import { Connection } from "../../src/engine/duckdb/connection.ts";
import { expectProblem, useService } from "../support/service.ts";
import { numbered } from "../support/tables.ts";

const MAX_BYTES = 100_000;
const service = useService({ TABLEWASH_MAX_PAGE: "100kB" });

/** The size of the largest result that the engine hands over during some work. */
async function largestResult(work) {
  const spy = vi.spyOn(Connection.prototype, "run");
  try {
    await work();
    return Math.max(...spy.mock.settledResults.map(({ value }) => JSON.stringify(value).length));
  } finally {
    spy.mockRestore();
  }
}

test("a page that is 20 times too large is refused without being fetched", async () => {
  const texts = Array.from({ length: 200 }, (_, index) => `${"a".repeat(10_000)}${index}`);
  const dataset = await service.upload(numbered(texts));
  const steps = [{ op: "cleanText", case: "upper" }];
  const cleaned = await dataset.clean(...steps);
  for (const ask of [
    () => dataset.fetch("rows", { limit: 200 }),
    () => dataset.post("clean", { steps }, { limit: 200, dryRun: true }),
    () => cleaned.fetch("changes", { limit: 200 }),
  ]) {
    const fetched = await largestResult(async () =>
      expectProblem(await ask(), 422, "page_too_large"),
    );
    expect(fetched).toBeLessThan(MAX_BYTES);
  }
});
