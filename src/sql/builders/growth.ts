// The sizes that texts would have, worked out without building them.

import type { Dialect } from "../dialects/dialect.ts";
import { asDouble, sumOf } from "./expressions.ts";
import { replacePattern, type Template } from "./patterns.ts";

/** A text that may be longer than what it is made from. Sizes are SQL, in bytes of UTF-8. */
export interface Growth {
  bytes: string;
  /** A bound that is cheaper to compute. `bytes` is asked for only if this passes a limit. */
  atMost?: string;
  /** `bytes` builds other growing texts, nested this deep, which must be checked first. */
  depth?: number;
  /** The column that the text is for. */
  column?: string;
}

/** The most that a change of case can multiply a text's bytes by: ΐ has 2, and its capital 6. */
export const CASE_GROWTH = 3;

/** A double, so that products of sizes cannot overflow. A missing value has none. */
export function byteCount(sql: Dialect, text: string): string {
  const count = { duckdb: "strlen", spark: "octet_length" }[sql.engine];
  return asDouble(`coalesce(${count}(${text}), 0)`);
}

/** The bytes of several texts together. DuckDB plans one list far faster than a long sum. */
export function totalByteCount(sql: Dialect, texts: string[]): string {
  if (sql.engine === "duckdb" && texts.length > 1)
    return `coalesce(list_sum([${texts.map((text) => `strlen(${text})`).join(", ")}]), 0)`;
  return sumOf(texts.map((text) => byteCount(sql, text)));
}

/** For a `result` that is safe to build, being at most `factor` times as long as `text`. */
export function boundedGrowth(sql: Dialect, text: string, factor: number, result: string): Growth {
  return { atMost: `${byteCount(sql, text)} * ${factor}`, bytes: byteCount(sql, result) };
}

/** For `replace(text, find, replacement)`. */
export function replacementGrowth(
  sql: Dialect,
  text: string,
  find: string,
  replacement: string,
): Growth {
  const size = byteCount(sql, text);
  const findSize = `greatest(${byteCount(sql, find)}, 1)`;
  const newSize = byteCount(sql, replacement);
  const rest = byteCount(sql, `replace(${text}, ${find}, '')`);
  return {
    atMost: `${size} * greatest(${newSize} / ${findSize}, 1)`,
    bytes: `(${rest} + (${size} - ${rest}) / ${findSize} * ${newSize})`,
  };
}

/**
 * For `replacePattern`. Replacing the matches with one byte counts them, and with one group
 * measures that.
 */
export function patternGrowth(
  sql: Dialect,
  text: string,
  source: string,
  template: Template,
  ignoreCase = false,
): Growth | undefined {
  const groups = template.filter((part) => typeof part === "number");
  const written = Buffer.byteLength(template.filter((part) => typeof part === "string").join(""));
  if (written === 0 && groups.length <= 1) return undefined;
  const sizeWith = (...parts: Template): string =>
    byteCount(sql, replacePattern(sql, text, source, parts, ignoreCase));
  const added = (part: string | number, times: number): string =>
    `(${sizeWith(part)} - ${sizeWith()}) * ${times}`;
  const copies = [...new Set(groups)].map((group) =>
    added(group, groups.filter((other) => other === group).length),
  );
  return {
    atMost: `(${byteCount(sql, text)} + 1) * ${written + Math.max(1, groups.length)}`,
    bytes: sumOf([sizeWith(), added("x", written), ...copies]),
  };
}

/** For a text that is built only where the condition holds. */
export function growthWhere(condition: string, growth: Growth): Growth {
  const guarded = (size: string): string => `CASE WHEN ${condition} THEN ${size} END`;
  return {
    ...growth,
    bytes: guarded(growth.bytes),
    atMost: growth.atMost && guarded(growth.atMost),
  };
}
