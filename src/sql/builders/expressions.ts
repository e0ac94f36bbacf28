import { itemAt } from "../../util/collections.ts";
import type { TypeOf } from "../../values/types.ts";

// Builders of SQL that means the same on every engine.

/** A DOUBLE literal. Both engines would read a bare `0.1` as a decimal. */
export function double(value: number): string {
  if (!Number.isFinite(value)) return `CAST('${value}' AS DOUBLE)`;
  const literal = value.toExponential();
  return value < 0 ? `(${literal})` : literal;
}

export function asDouble(value: string): string {
  return `CAST(${value} AS DOUBLE)`;
}

/**
 * Whether a value is present and not infinite. NULL for a missing float, so use it where NULL
 * counts as false.
 */
export function isFinitePresent(value: string, { type }: TypeOf): string {
  return type === "float" ? `abs(${value}) < ${double(Infinity)}` : `${value} IS NOT NULL`;
}

export function countWhere(condition: string): string {
  return `coalesce(count_if(${condition}), 0)`;
}

export function oneIf(condition: string): string {
  return `CASE WHEN ${condition} THEN 1 ELSE 0 END`;
}

/**
 * Joins as a balanced tree: a chain over thousands of columns would pass the engines' limit on
 * depth.
 */
function balanced(terms: string[], operator: string): string {
  if (terms.length === 1) return `(${terms[0]})`;
  const half = terms.length >> 1;
  return `(${balanced(terms.slice(0, half), operator)} ${operator} ${balanced(terms.slice(half), operator)})`;
}

export function allOf(conditions: string[]): string {
  return conditions.length > 0 ? balanced(conditions, "AND") : "TRUE";
}

export function anyOf(conditions: string[]): string {
  return conditions.length > 0 ? balanced(conditions, "OR") : "FALSE";
}

export function sumOf(terms: string[]): string {
  return terms.length > 0 ? balanced(terms, "+") : "0";
}

/** How many of the ascending `edges` (SQL literals) are at or below the value, by binary search. */
export function edgesAtOrBelow(
  value: string,
  edges: string[],
  from = 0,
  to = edges.length,
): string {
  if (from === to) return String(from);
  const middle = (from + to) >> 1;
  return `CASE WHEN ${value} < ${itemAt(edges, middle)}
    THEN ${edgesAtOrBelow(value, edges, from, middle)}
    ELSE ${edgesAtOrBelow(value, edges, middle + 1, to)} END`;
}

export function limitOffset({ offset, limit }: { offset: number; limit: number }): string {
  // Spark refuses a limit and offset whose sum passes 32 bits.
  return `LIMIT ${limit} OFFSET ${Math.min(offset, 2 ** 31 - 1 - limit)}`;
}
