// The numeric functions against exact arithmetic, on seeded values that include the ends of each type.

import { describe, expect, it } from "vitest";
import { fractionOf, nearest } from "../../support/doubles.ts";
import { useService } from "../../support/service.ts";
import { numbered, seededRandom } from "../../support/tables.ts";

const service = useService();
const random = seededRandom(11);
const digits = (most) =>
  Array.from({ length: 1 + random() * most }, () => Math.floor(random() * 10)).join("");
const signed = (values) => values.flatMap((value) => [String(value), `-${value}`]);
const some = (make) => Array.from({ length: 25 }, make);

const VALUES = {
  integer: [
    "0",
    "-9223372036854775808",
    ...signed(["9223372036854775807", 5, 15, 25, ...some(() => BigInt(digits(18)) + 1n)]),
  ],
  decimal: signed([
    `${"9".repeat(33)}.99999`,
    "9223372036854775807.4",
    "0.5",
    "2.675",
    ...some(() => `1${digits(20)}.${digits(5)}`),
  ]),
  float: signed([
    ...[
      Number.MAX_VALUE,
      Number.MIN_VALUE,
      2 ** 63,
      2 ** 63 - 1024,
      2 ** 81,
      2 ** 52 + 1,
      1e15 + 0.5,
    ],
    ...[0.49999999999999994, 0.5, 2.5, 2.675, 1.005, 5e-5, 2.5e-20, 1.45e22],
    ...some(() => Number(`${random()}e${Math.floor(random() * 60) - 22}`)),
  ]),
};

const floor = ([top, bottom]) => (top - (((top % bottom) + bottom) % bottom)) / bottom;
const ceil = ([top, bottom]) => -floor([-top, bottom]);

/** Half away from zero, as a fraction. */
function rounded([top, bottom], places: number): [bigint, bigint] {
  const [up, down] = places < 0 ? [1n, 10n ** BigInt(-places)] : [10n ** BigInt(places), 1n];
  const half = top < 0n ? -bottom * down : bottom * down;
  return [((2n * top * up + half) / (2n * bottom * down)) * down, up];
}

const WHOLE = {
  floor,
  ceil,
  trunc: ([top, bottom]) => top / bottom,
  round: (fraction) => rounded(fraction, 0)[0],
  sign: ([top]) => BigInt(Math.sign(Number(top))),
};

const fitsInteger = (value) => BigInt.asIntN(64, value) === value;
const derive = (expression, as = "y") => ({ op: "derive", as, expression });

describe.each(Object.entries<string[]>(VALUES))("functions of %s values", (type, values) => {
  const upload = (chosen) => service.upload(numbered(chosen), { types: `x:${type}` });
  /** A whole float is exactly that integer, whichever digits show it. */
  const exact = (value): [bigint, bigint] =>
    type === "float" && Number.isInteger(Number(value))
      ? [BigInt(Number(value)), 1n]
      : fractionOf(value);

  async function results(chosen, expressions) {
    const steps = expressions.map((expression, index) => derive(expression, `y${index}`));
    return (await (await (await upload(chosen)).clean(...steps)).rows()).map((row) => row.slice(2));
  }

  it("give the exact integer, or refuse", async () => {
    const fits = (value) => Object.values(WHOLE).every((whole) => fitsInteger(whole(exact(value))));
    const chosen = values.filter(fits);
    const found = await results(
      chosen,
      Object.keys(WHOLE).map((name) => `${name}(x)`),
    );
    expect(found.map((row) => row.map(BigInt))).toEqual(
      chosen.map((value) => Object.values(WHOLE).map((whole) => whole(exact(value)))),
    );
    for (const value of values.filter((one) => !fitsInteger(ceil(exact(one)))).slice(0, 3))
      await (await upload([value])).refusal([derive("ceil(x)")], 422, "out_of_range");
  });

  it("round to places on the digits that are shown", async () => {
    const places = [-18, -3, -1, 0, 2, 4, 20];
    const chosen = values.filter((value) => !/^-?(9223372036854775|9{33})/.test(value));
    const found = await results(
      chosen,
      places.map((count) => `round(x, ${count})`),
    );
    for (const [row, value] of chosen.entries())
      for (const [index, count] of places.entries()) {
        const [top, bottom] = rounded(fractionOf(value), count);
        const [actual, at] = [found[row][index], `round(${value}, ${count})`];
        if (type === "float") expect(actual + 0, at).toBe(nearest(top, bottom) + 0);
        else expect(fractionOf(actual)[0] * bottom, at).toBe(top * fractionOf(actual)[1]);
      }
  });

  it("agree with IEEE arithmetic, and are missing where undefined", async () => {
    const FUNCTIONS = {
      ...Object.fromEntries(
        ["sqrt", "exp", "sin", "cos", "tan"].map((name) => [`${name}(x)`, Math[name]]),
      ),
      ...Object.fromEntries(
        ["log", "log2", "log10"].map((name) => [
          `${name}(x)`,
          (x) => (x > 0 ? Math[name](x) : NaN),
        ]),
      ),
      "pow(x, 0.5)": (x) => x ** 0.5,
      "x / 3": (x) => x / 3,
    };
    // The sine of a long decimal turns on which of two doubles it is read as.
    const chosen = values.filter((value) => type !== "decimal" || value.length < 10);
    const found = await results(chosen, Object.keys(FUNCTIONS));
    for (const [row, value] of chosen.entries())
      for (const [index, [name, compute]] of Object.entries(FUNCTIONS).entries()) {
        const [actual, wanted, at] = [
          found[row][index],
          compute(Number(value)),
          `${name} of ${value}`,
        ];
        if (!Number.isFinite(wanted))
          expect(actual, at).toBe(Number.isNaN(wanted) ? null : `${wanted}`);
        else expect(Math.abs(actual - wanted), at).toBeLessThanOrEqual(1e-15 * Math.abs(wanted));
      }
  });
});

it.each([
  ["9223372036854775807", "round(x, -1)"],
  ["9223372036854775807", "x + 1"],
  ["9223372036854775807", "x * 2"],
  ["-9223372036854775808", "abs(x)"],
  ["-9223372036854775808", "-x"],
  ["1e300", "round(x)"],
])("refuses to wrap %s in %s", async (value, expression) => {
  await (await service.upload(numbered([value]))).refusal(
    [derive(expression)],
    422,
    "out_of_range",
  );
});
