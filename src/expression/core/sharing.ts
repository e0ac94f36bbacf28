// A guard against a missing or unfit value repeats its operand. Nested, such repeats would double
// the query at each level, so a long operand is computed once and given a name.

import type { Dialect } from "../../sql/dialects/dialect.ts";
import { bindOnce } from "../../sql/dialects/lambdas.ts";
import type { Result, Term } from "./term.ts";

/** Naming a value costs more, for each row, than computing a short one again. */
const MAX_REPEATED_LENGTH = 150;

function isRepeatedIn(result: string, operand: string): boolean {
  return result.indexOf(operand) !== result.lastIndexOf(operand);
}

/** What `build` makes of the operands, with no long operand written twice. */
export function buildSharing(
  sql: Dialect,
  operands: Term[],
  build: (operands: Term[]) => Result,
): Result {
  const plain = build(operands);
  const repeated = operands
    .filter(({ constant, value }) => constant === undefined && value.length > MAX_REPEATED_LENGTH)
    .map(({ value }) => value)
    .filter((value) => isRepeatedIn(plain.value, value));
  const names = new Map([...new Set(repeated)].map((value, index) => [value, `operand${index}`]));
  if (names.size === 0) return plain;
  let { value } = build(
    operands.map((term) => ({ ...term, value: names.get(term.value) ?? term.value })),
  );
  for (const [operand, name] of names) value = bindOnce(sql, name, operand, () => value);
  return { ...plain, value };
}
