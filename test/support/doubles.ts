// Doubles as exact fractions, for tests that must hold at the ends of the type.

/** Every double is a whole number of these parts of 1. */
export const PARTS = 1n << 1074n;

export function partsOf(value: number): bigint {
  const bits = new BigUint64Array(new Float64Array([Math.abs(value)]).buffer)[0];
  const [exponent, fraction] = [bits >> 52n, bits & ((1n << 52n) - 1n)];
  const size = exponent === 0n ? fraction : (fraction | (1n << 52n)) << (exponent - 1n);
  return value < 0 ? -size : size;
}

/** a ÷ b as the nearest double, by way of enough decimal digits for any. */
export const nearest = (a: bigint, b: bigint) => Number(`${(a * 10n ** 1100n) / b}e-1100`);

/** The digits of a number, or of a double as it is shown, as [numerator, denominator]. */
export function fractionOf(value: number | string | bigint): [bigint, bigint] {
  const [mantissa, power = "0"] = String(value).split("e");
  const [whole, places = ""] = mantissa.split(".");
  const shift = BigInt(power) - BigInt(places.length);
  const digits = BigInt(whole + places);
  return shift < 0n ? [digits, 10n ** -shift] : [digits * 10n ** shift, 1n];
}
