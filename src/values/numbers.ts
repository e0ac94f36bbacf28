/**
 * How numbers are written, at three levels. Each takes all that the one before it takes, and reads
 * it as the same number:
 *
 * - plain: `-1234.5`, `1e3`. Values in requests, and the rule `type`.
 * - strict: also `1,234.5` or `1.234,5`. Reading a file, where nobody asked for a conversion.
 * - lenient: also `$5`, `12%` and `(5)`. `cast`, `toNumber` and the rule `range`.
 *
 * Patterns are in the syntax that JavaScript, RE2 and Java share.
 */

export type DecimalMark = "." | ",";

/** The spaces that stand between thousands, or before a unit. */
export const NUMBER_GAP = "[ \u00a0\u202f\u2009]";
export const NUMBER_SIGN = "[-+−]";
export const EXPONENT = "[-+]?[0-9]{1,4}";
export const INFINITY = "[-+]?inf(?:inity)?";
/** `$`, `€` or `US$`. */
export const CURRENCY_SYMBOL = String.raw`[A-Z]{0,2}\p{Sc}`;
/** Digits past these cannot all come back out of a double. */
export const DOUBLE_DIGITS = 17;

export const PLAIN_NUMBER = "[+-]?(?:[0-9]+[.]?[0-9]*|[.][0-9]+)(?:[eE][+-]?[0-9]+)?";

/** The mark that sets off thousands where `mark` sets off decimals. */
export function otherMark(mark: DecimalMark): DecimalMark {
  return mark === "." ? "," : ".";
}

/** The digits before the decimal mark, which may be none. */
function wholePart(mark: DecimalMark, level: "strict" | "lenient"): string {
  const group = `[${otherMark(mark)}]`;
  const thousands = [group, NUMBER_GAP, "['’]"].map(
    (separator) => `[1-9][0-9]{0,2}(?:${separator}[0-9]{3})+`,
  );
  // India groups as 12,34,567. With points, that is more likely a section's number.
  const lakhs = `[1-9][0-9]?(?:${group}[0-9]{2})+${group}[0-9]{3}`;
  const takesLakhs = mark === "." || level === "lenient";
  return [...thousands, ...(takesLakhs ? [lakhs] : []), "[0-9]*"].join("|");
}

/** A number without its sign, in a pattern with no groups. It also matches no digits at all. */
export function unsignedNumber(mark: DecimalMark): string {
  return `(?:${wholePart(mark, "strict")})(?:[${mark}][0-9]*)?(?:[eE]${EXPONENT})?`;
}

/** Its groups are the sign, the whole part, the fraction and the exponent. */
export function strictNumber(mark: DecimalMark): string {
  const whole = wholePart(mark, "strict");
  return `^(${NUMBER_SIGN}?)(${whole})(?:[${mark}]([0-9]*))?(?:[eE](${EXPONENT}))?$`;
}

/**
 * Its groups are what stands before, the whole part, the fraction, the exponent and what follows.
 */
export function lenientNumber(mark: DecimalMark): string {
  const currency = `${CURRENCY_SYMBOL}${NUMBER_GAP}?`;
  const before = `[(]?(?:${currency})?|${NUMBER_SIGN}(?:${currency})?|${currency}${NUMBER_SIGN}`;
  const after = `(?:${NUMBER_GAP}?(?:%|${CURRENCY_SYMBOL}))?[)]?`;
  const whole = wholePart(mark, "lenient");
  return `^(${before})(${whole})(?:[${mark}]([0-9]*))?(?:[eE](${EXPONENT}))?(${after})$`;
}

/** What follows an amount of money to multiply it, and the power of ten that each stands for. */
export const MULTIPLIERS = new Map(
  Object.entries({
    3: "k K thousand",
    6: "m M mn million Million",
    9: "b B bn billion Billion",
  }).flatMap(([power, words]) => words.split(" ").map((word) => [word, Number(power)] as const)),
);
