import { expect, test } from "vitest";
import { useService } from "../support/service.ts";

const service = useService();

// Chosen rows are kept in bitmaps of 2^19 rows each. The third of these four is left empty.
test("drops the right rows on either side of a bitmap's edge", async () => {
  const edge = 2 ** 19;
  const repeats = new Set([2, edge - 1, edge, edge + 1, 2 * edge - 1, 3 * edge, 3 * edge + 2]);
  const rowNumbers = Array.from({ length: 3 * edge + 2 }, (_, index) => index + 1);
  const table = await service.upload(
    `n\n${rowNumbers.map((n) => (repeats.has(n) ? 1 : n)).join("\n")}\n`,
  );
  const cleaned = await table.clean({ op: "dropDuplicates" });
  expect(cleaned.cleaning.audit[0].rowsDropped).toBe(repeats.size);
  const kept = `n\n${rowNumbers.filter((n) => !repeats.has(n)).join("\n")}\n`;
  expect(String(await cleaned.bytes("export")) === kept).toBe(true);
});
