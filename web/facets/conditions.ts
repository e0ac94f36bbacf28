// Writes conditions in the service's expression language.
import type { Column, Scalar } from "../../schemas/base/common.ts";
import { cellText, columnReference, isNumeric, textLiteral } from "../util/format.ts";

/** The service gives a number as text where a double cannot carry it; such digits stand bare. */
export function literalOf(value: unknown, { type }: Column): string {
  const text = cellText(value);
  if (type === "boolean") return text;
  if (!isNumeric(type)) return textLiteral(text);
  return /^-?[\d.]+(e[+-]?\d+)?$/i.test(text) ? text : `toNumber(${textLiteral(text)})`;
}

function joined(operator: string, conditions: (string | false | undefined)[]): string | undefined {
  const given = conditions.filter((condition) => typeof condition === "string" && condition !== "");
  return given.length > 1 ? given.map((part) => `(${part})`).join(operator) : given[0] || undefined;
}

export const anyOf = (conditions: (string | false | undefined)[]): string | undefined =>
  joined(" || ", conditions);

export const allOf = (conditions: (string | false | undefined)[]): string | undefined =>
  joined(" && ", conditions);

/** Also true where the condition is missing, so that the two sides hold every row between them. */
export const negated = (condition: string): string => `!coalesce(${condition}, false)`;

/** Null among the values stands for missing. */
export function holdsOneOf(column: Column, values: unknown[]): string | undefined {
  const reference = columnReference(column.name);
  const present = values.filter((value) => value !== null);
  // No literal spells JSON or an infinity, so those are compared as text.
  const asText = (value: unknown): boolean =>
    column.type === "json" || (column.type === "float" && typeof value === "string");
  const test = (subject: string, literals: string[]): string | false =>
    literals.length > 1
      ? `oneOf(${subject}, ${literals.join(", ")})`
      : literals.length > 0 && `${subject} == ${literals[0]}`;
  const spell = (value: unknown): string =>
    textLiteral(column.type === "json" ? JSON.stringify(value) : String(value));
  return anyOf([
    test(
      reference,
      present.filter((value) => !asText(value)).map((value) => literalOf(value, column)),
    ),
    test(`toText(${reference})`, present.filter(asText).map(spell)),
    present.length < values.length && `isMissing(${reference})`,
  ]);
}

/** `from` and `to` are in the range, and `before` is not. */
export interface Range {
  from?: Scalar;
  to?: Scalar;
  before?: Scalar;
}

export function liesIn(column: Column, { from, to, before }: Range): string | undefined {
  const bounds: [string, Scalar | undefined][] = [
    [">=", from],
    ["<=", to],
    ["<", before],
  ];
  const tests = bounds
    .filter(([, bound]) => bound !== undefined)
    .map(([sign, bound]) => `${columnReference(column.name)} ${sign} ${literalOf(bound, column)}`);
  return tests.join(" && ") || undefined;
}

export function liesOutside(
  name: string,
  { lower, upper }: { lower: number; upper: number },
): string {
  const reference = columnReference(name);
  return [
    lower > -Infinity && `${reference} < ${lower}`,
    upper < Infinity && `${reference} > ${upper}`,
  ]
    .filter(Boolean)
    .join(" || ");
}

export function containsText({ name, type }: Column, search: string): string | undefined {
  if (search === "") return undefined;
  const text = type === "text" ? columnReference(name) : `toText(${columnReference(name)})`;
  return `contains(lower(${text}), lower(${textLiteral(search)}))`;
}
