import type { Dialect } from "../../sql/dialects/dialect.ts";
import { expressionError } from "../core/parse.ts";
import type { Result, Term, TypeClass } from "../core/term.ts";

export interface FunctionDefinition {
  parameters: TypeClass[];
  /** How many of the last parameters may be left out. */
  optional?: number;
  /** The last parameter may repeat. */
  repeats?: boolean;
  /** Gets arguments of the declared kinds, without NaNs. */
  build(sql: Dialect, ...terms: Term[]): Result;
}

export type FunctionTable = Record<string, FunctionDefinition>;

export const integerResult = (value: string): Result => ({
  type: "integer",
  value: `CAST(${value} AS BIGINT)`,
});

/** Spark's functions take no 64-bit counts. */
export const asCount = (term: Term): string => `try_cast(${term.value} AS INTEGER)`;

/** An argument that shapes the query, and so cannot come from a column. */
export function requireLiteralNumber(term: Term, min: number, max: number): number {
  const value = Number(term.constant ?? NaN);
  if (value >= min && value <= max) return value;
  throw expressionError(
    "invalid_expression",
    `Write a whole number from ${min} to ${max} here.`,
    term.position,
  );
}
