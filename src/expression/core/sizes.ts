// Gathers the growing texts within an expression, so that their sizes can be checked before it
// runs.

import { sumOf } from "../../sql/builders/expressions.ts";
import { byteCount, type Growth, growthWhere } from "../../sql/builders/growth.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import type { Result, Term } from "./term.ts";

/** Texts end to end. Its size follows from theirs, so a chain of joins is measured as one. */
export function joinedText(sql: Dialect, terms: Term[]): Result {
  const texts = terms.map((term) =>
    term.type === "text" ? term.value : sql.toText(term.value, term),
  );
  const sizes = texts.map((text, index) => terms[index]?.growth?.bytes ?? byteCount(sql, text));
  const bounds = sizes.map((size, index) => terms[index]?.growth?.atMost ?? size);
  return {
    type: "text",
    value: `(${texts.join(" || ")})`,
    growth: { bytes: sumOf(sizes), atMost: sumOf(bounds) },
    coversOperands: true,
  };
}

export function growthsIn({ growth, innerGrowths = [] }: Result): Growth[] {
  const depth = Math.max(-1, ...innerGrowths.map((inner) => inner.depth ?? 0)) + 1;
  return growth ? [...innerGrowths, { ...growth, depth }] : innerGrowths;
}

/**
 * The growths within `? :`. A branch's size computes the test, whose own growths therefore come
 * first.
 */
export function growthsInChoice(test: Term, ifTrue: Term, otherwise: Term): Growth[] {
  const first = growthsIn(test);
  const isOtherwise = `(${test.value}) IS DISTINCT FROM TRUE`;
  const branches = [
    ...growthsIn(ifTrue).map((growth) => growthWhere(test.value, growth)),
    ...growthsIn(otherwise).map((growth) => growthWhere(isOtherwise, growth)),
  ];
  return [...first, ...branches.map((one) => ({ ...one, depth: (one.depth ?? 0) + first.length }))];
}

export function growthsInOperands({ coversOperands }: Result, operands: Term[]): Growth[] {
  return operands.flatMap((term) => (coversOperands ? (term.innerGrowths ?? []) : growthsIn(term)));
}
