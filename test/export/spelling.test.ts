// CSV spells ordinary floats and timestamps by a quicker way than the rest. The two must meet.

import { expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { csv, seededRandom } from "../support/tables.ts";

const service = useService();

/** The cells of a column that is uploaded and exported beside another. */
async function exportedCells(cells, type) {
  const rows = cells.map((cell, n) => [n, cell]);
  const dataset = await service.upload(csv(["n", "x"], rows), { types: `x:${type}` });
  const lines = String(await dataset.bytes("export")).split("\n");
  return lines.slice(1, -1).map((line) => line.split(",")[1]);
}

test("a float has the fewest digits that give it back", async () => {
  const random = seededRandom(3);
  const values = Array.from({ length: 2000 }, () => -(10 ** (random() * 19 - 4)));
  values.push(1e-4, 0.1, 100, 1e15, 1e15 + 2, 0);
  expect(await exportedCells(values.map(String), "float")).toEqual(
    values.map((value) => (Number.isInteger(value) ? `${value}.0` : String(value))),
  );
  expect(await exportedCells(["0.00009", "1e16", "-Infinity", ""], "float")).toEqual([
    "9e-05",
    "1e+16",
    "-Infinity",
    "",
  ]);
});

test("a timestamp keeps its fraction and the zeros of its year", async () => {
  const cells = [
    "2021-03-04T05:06:07",
    "2021-03-04T00:00:00",
    "2021-03-04T05:06:07.25",
    "1969-12-31T23:59:59.000001",
    "0987-01-02T03:04:05",
    "9999-12-31T23:59:59",
    "",
  ];
  expect(await exportedCells(cells, "timestamp")).toEqual(cells);
});
