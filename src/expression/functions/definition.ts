import type { Dialect } from "../../sql/dialect.ts";
import { expressionError } from "../parse.ts";
import type { Kind, Result, Term } from "../term.ts";

export interface FunctionDefinition {
  parameters: Kind[];
  /** How many of the last parameters may be left out. */
  optional?: number;
  /** The last parameter may repeat. */
  repeats?: boolean;
  /** Gets arguments of the declared kinds, without NaNs. */
  build(sql: Dialect, ...terms: Term[]): Result;
}

export type FunctionTable = Record<string, FunctionDefinition>;

export const integer = (value: string): Result => ({ type: "integer", value: `CAST(${value} AS BIGINT)` });

/** Spark's functions take no 64-bit counts. */
export const asCount = (term: Term): string => `try_cast(${term.value} AS INTEGER)`;

/** An argument that shapes the query, and so cannot come from a column. */
export function writtenNumber(term: Term, min: number, max: number): number {
  const value = Number(term.constant ?? NaN);
  if (value >= min && value <= max) return value;
  throw expressionError("invalid_expression", `Write a whole number from ${min} to ${max} here.`, term.position);
}
