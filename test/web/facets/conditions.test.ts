import fc from "fast-check";
import { expect, test } from "vitest";
import { containsText, holdsOneOf, liesIn, negated } from "../../../web/facets/conditions.ts";
import { roundEdges } from "../../../web/facets/edges.ts";
import { useService } from "../../support/service.ts";

const service = useService();

/** In each column the first two rows are alike, the third differs, and the fourth is a gap. */
const COLUMNS = {
  'say "hi"\\': ['"a\\"b\\\\n\\n\\u0001\\u2028😀"', '" "'],
  true: ["true", "false"],
  big: ["9007199254740993", "-9007199254740992"],
  tiny: ["1e-7", "1.5e300"],
  exact: ["12345678901234567890.12", "-0.10"],
  day: ['"2020-02-29"', '"1999-12-31"'],
  clock: ['"10:00:00.25"', '"23:59:59"'],
  local: ['"2020-01-01T10:00:00.123456"', '"2020-01-01T10:00:00"'],
  zoned: ['"2020-01-01T10:00:00Z"', '"2020-01-01T10:00:00+02:00"'],
  nested: ['[1, "a", {"b": 2.5}]', "[]"],
};

test("a condition on a value selects just the rows that hold it, in every type", async () => {
  const record = (pick) =>
    `{${Object.entries(COLUMNS).map(([name, values]) => `${JSON.stringify(name)}:${values[pick] ?? null}`)}}`;
  const table = await service.upload([0, 0, 1, 2].map(record).join("\n"), {}, "all.ndjson");
  const { rows } = await table.get("rows");
  const selected = async (where) => (await table.get("rows", { where })).rowNumbers;

  for (const column of table.info.columns) {
    const [first, , third] = rows.map((row) => row[column.name]);
    const where = holdsOneOf(column, [first]);
    expect(await selected(where), where).toEqual([1, 2]);
    expect(await selected(negated(where)), where).toEqual([3, 4]);
    expect(await selected(holdsOneOf(column, [first, third, null])), where).toEqual([1, 2, 3, 4]);
  }
});

test("infinities, ranges and searches select their rows", async () => {
  const table = await service.upload("x,name\n1.5,Ærø\nInfinity,b\n-Infinity,c\n2,d\n");
  const [x, name] = table.info.columns;
  const selected = async (where) => (await table.get("rows", { where })).rowNumbers;
  expect(await selected(holdsOneOf(x, ["Infinity", 2]))).toEqual([2, 4]);
  expect(await selected(liesIn(x, { from: "1.5", before: 2 }))).toEqual([1]);
  expect(await selected(liesIn(x, { from: -1, to: 2 }))).toEqual([1, 4]);
  expect(await selected(containsText(name, "æR"))).toEqual([1]);
  expect(await selected(containsText(x, "1."))).toEqual([1]);
});

test("a facet's edges are round, and hold every value", () => {
  expect(roundEdges(0.12, 0.47, 4, false)).toEqual([0.1, 0.2, 0.3, 0.4, 0.5]);
  expect(roundEdges(-1, 1, 36, true)).toEqual([-1, 0, 1, 2]);
  const cents = fc.integer({ min: -1e9, max: 1e9 }).map((value) => value / 100);
  fc.assert(
    fc.property(cents, cents, (a, b) => {
      const edges = roundEdges(Math.min(a, b), Math.max(a, b), 36, false);
      return edges[0] <= Math.min(a, b) && edges.at(-1) >= Math.max(a, b) && edges.length <= 39;
    }),
    { seed: 1 },
  );
});
