// Every aggregate against exact arithmetic, on seeded values that include the ends of each type.

import { describe, expect, it } from "vitest";
import { fractionOf, nearest, PARTS, partsOf } from "../support/doubles.ts";
import { ascending } from "../support/exact.ts";
import { expectStatus, useService } from "../support/service.ts";
import { csv, seededRandom } from "../support/tables.ts";

const service = useService();
const random = seededRandom(7);
const below = (limit) => Math.floor(random() * limit);
const digits = (count) => Array.from({ length: count }, () => below(10)).join("");
const sign = () => (random() < 0.5 ? "-" : "");
const some = (make) => Array.from({ length: 3 + below(12) }, make);
const total = (values) => values.reduce((sum, value) => sum + value, 0n);

const [LOWEST, HIGHEST] = [-(2n ** 63n), 2n ** 63n - 1n];
const NINES = `${"9".repeat(34)}.9999`;
const { MAX_VALUE, MIN_VALUE } = Number;

const GROUPS = {
  integer: [
    [HIGHEST, HIGHEST, HIGHEST - 1n],
    [LOWEST, HIGHEST, 0n, 1n],
    [LOWEST, LOWEST + 1n, LOWEST + 5n],
    [5n],
    some((_, index) => 7n * 10n ** 17n + BigInt(index)),
    some(() => BigInt(below(9))),
    some(() => BigInt(sign() + digits(18))),
  ],
  decimal: [
    [NINES, NINES, `${"9".repeat(34)}.9997`],
    [`-${NINES}`, NINES, "0.0001"],
    some(() => `${"7".repeat(25)}.${digits(4)}`),
    some(() => `${sign()}1${digits(below(30))}.${digits(4)}`),
    some(() => `0.${digits(4)}`),
  ],
  float: [
    [1e16, 1.5, -1e16, 1.5],
    [1e300, 1e-300, -1e300],
    [MAX_VALUE, MAX_VALUE, MAX_VALUE / 2],
    [MAX_VALUE, -MAX_VALUE, 1],
    [MIN_VALUE, MIN_VALUE * 3, MIN_VALUE * 8],
    [0.1, 0.1, 0.1],
    some(() => 1e17 + 16 * below(9)),
    some(() => 1e9 + random()),
    some(() => 1e-150 * random()),
    ...[1, 2, 3].map(() => some(() => Number(`${sign()}${random()}e${below(200) - 100}`))),
  ],
};

const PER = { integer: 1n, decimal: 10_000n, float: PARTS };

function unitsOf(value, type) {
  if (type === "float") return partsOf(Number(value));
  const [top, bottom] = fractionOf(value);
  return (top * PER[type]) / bottom;
}

function squareRoot(top: bigint, bottom: bigint) {
  const half = BigInt((top.toString(2).length - bottom.toString(2).length) >> 1);
  const [a, b] = half < 0n ? [top << (-2n * half), bottom] : [top, bottom << (2n * half)];
  return Math.sqrt(nearest(a, b)) * 2 ** Number(half / 2n) * 2 ** Number(half - half / 2n);
}

/** Fractions for the figures that keep every digit, and doubles for the rest. */
function expectedOf(values: bigint[], per: bigint) {
  const n = BigInt(values.length);
  const sorted = ascending(values);
  const times = (value) => values.filter((other) => other === value).length;
  const [s2, s3, s4] = [2n, 3n, 4n].map((power) =>
    total(values.map((value) => (value * n - total(values)) ** power)),
  );
  const [sample, population] = [n - 1n, n].map((freedom) => n * n * freedom * per * per);
  return {
    exact: {
      sum: [total(values), per],
      sumDistinct: [total([...new Set(values)]), per],
      min: [sorted[0], per],
      max: [sorted.at(-1), per],
      first: [values[0], per],
      mode: [sorted.toSorted((a, b) => times(b) - times(a))[0], per],
      median: [sorted[(values.length - 1) >> 1] + sorted[values.length >> 1], 2n * per],
    },
    rounded: {
      count: values.length,
      countDistinct: new Set(values).size,
      mean: nearest(total(values), n * per),
      variance: n > 1n ? nearest(s2, sample) : null,
      stddev: n > 1n ? squareRoot(s2, sample) : null,
      variancePop: nearest(s2, population),
      stddevPop: squareRoot(s2, population),
      skewness: s2 ? (s3 < 0n ? -1 : 1) * squareRoot(n * s3 * s3, s2 ** 3n) : null,
      kurtosis: s2 ? nearest(n * s4 - 3n * s2 * s2, s2 * s2) : null,
    },
  };
}

const finite = (value) => (Number.isFinite(value) ? value : null);

function expectFigures(actual, values, type, names?) {
  const { exact, rounded } = expectedOf(
    values.map((value) => unitsOf(value, type)),
    PER[type],
  );
  const asked = (figures) =>
    Object.entries(figures).filter(([name]) => names?.includes(name) ?? true);
  for (const [name, [top, bottom]] of asked(exact)) {
    const at = `${name} of ${values} is ${actual[name]}`;
    if (type === "float") expect(actual[name], at).toBe(finite(nearest(top, bottom)));
    else expect(fractionOf(actual[name])[0] * bottom, at).toBe(top * fractionOf(actual[name])[1]);
  }
  for (const [name, wanted] of asked(rounded)) {
    const at = `${name} of ${values} is ${actual[name]}, not ${wanted}`;
    const size = /skewness|kurtosis/.test(name) ? 10 : Math.abs(wanted);
    expect(actual[name] === null, at).toBe(finite(wanted) === null);
    if (actual[name] !== null)
      expect(Math.abs(actual[name] - wanted), at).toBeLessThanOrEqual(1e-14 * size + MIN_VALUE);
  }
}

describe.each(Object.entries<unknown[][]>(GROUPS))("figures of %s columns", (type, groups) => {
  const upload = (chosen = groups) => {
    const rows = chosen.flatMap((values, g) => values.map((value) => [g, String(value)]));
    return service.upload(csv(["g", "x"], rows), { types: `x:${type}` });
  };
  const { exact, rounded } = expectedOf([0n], 1n);
  const functions = Object.keys({ ...exact, ...rounded });
  const request = {
    groupBy: ["g"],
    aggregates: functions.map((fn) => ({ fn, column: "x", as: fn })),
  };

  it("are exact in each group of an aggregate", async () => {
    const answer = expectStatus(await (await upload()).post("aggregate", request), 200);
    for (const [g, values] of groups.entries()) expectFigures(answer.rows[g], values, type);
  });

  it("are exact in each row of the aggregate step", async () => {
    // No column can hold the sums of the longest decimals, and the step refuses them.
    const held = groups.filter((values) => !values.includes(NINES));
    const result = await (await upload(held)).clean({ op: "aggregate", ...request });
    const { rows } = await result.get("rows");
    for (const [g, values] of held.entries()) expectFigures(rows[g], values, type);
  });

  it("are exact in the profile", async () => {
    const names = groups.map((_, g) => `x${g}`);
    const rows = Array.from({ length: 15 }, (_, row) =>
      groups.map((values) => values[row]?.toString()),
    );
    const types = names.map((name) => `${name}:${type}`);
    const { columns } = await (await service.upload(csv(names, rows), { types })).get("profile");
    const shared = "sum min max mode median mean variance stddev skewness kurtosis".split(" ");
    for (const [g, values] of groups.entries())
      expectFigures(columns[g].numeric, values, type, shared);
  });
});
