import type { EngineName } from "../../../schemas/base/common.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { mayBacktrackWithoutEnd } from "../regex/backtracking.ts";
import { javaPattern, javaPatternForAll } from "../regex/java-regex.ts";
import { invalidPattern, type Pattern, readPattern } from "../regex/pattern-syntax.ts";

/** Literal text, and the numbers of the groups to copy. */
export type Template = (string | number)[];

interface PatternSql {
  /** Arguments that make `regexp_replace` take every match. */
  everywhere: string;
  templatePart(part: string | number): string;
  forFinding(pattern: string): string;
  forReplacing(pattern: string): string;
}

const PATTERNS: Record<EngineName, PatternSql> = {
  duckdb: {
    everywhere: ", 'g'",
    templatePart: (part) =>
      typeof part === "number" ? `\\${part}` : part.replaceAll("\\", "\\\\"),
    forFinding: (pattern) => pattern,
    forReplacing: (pattern) => pattern,
  },
  spark: {
    everywhere: "",
    // A bare digit would be read as part of the group number before it.
    templatePart: (part) =>
      typeof part === "number" ? `$${part}` : part.replace(/[\\$\d]/g, "\\$&"),
    forFinding: javaPattern,
    forReplacing: javaPatternForAll,
  },
};

/**
 * RE2 takes linear time. Java backtracks, and Spark cannot stop a task in the middle of a match.
 */
function runnablePattern(sql: Dialect, source: string, ignoreCase = false): Pattern {
  const pattern = readPattern(source, ignoreCase);
  if (sql.engine !== "spark" || !mayBacktrackWithoutEnd(pattern)) return pattern;
  throw unprocessable(
    "pattern_too_slow",
    `On Spark the regular expression ${quoted(source)} could run for hours on one value, since a repeated group can match the same text in many ways. Write (a+)+ as a+, or end the group with a separator.`,
  );
}

/** Whether a user's regular expression occurs in the value. Refuses a bad one. */
export function matchesPattern(
  sql: Dialect,
  value: string,
  source: string,
  ignoreCase = false,
): string {
  return sql.matches(value, runnablePattern(sql, source, ignoreCase).re2);
}

/**
 * A group of the first match: by default the first group, or the whole match if it has none. Empty
 * is missing.
 */
export function extractPattern(
  sql: Dialect,
  value: string,
  source: string,
  group?: number,
): string {
  const { re2, groups } = runnablePattern(sql, source);
  if (group !== undefined && group > groups)
    throw invalidPattern(source, `it has no group ${group}`);
  const pattern = sql.text(PATTERNS[sql.engine].forFinding(re2));
  const found = `regexp_extract(${value}, ${pattern}, ${group ?? Math.min(groups, 1)})`;
  // Not `nullif`, which hides from the expression compiler that it computes its argument twice.
  return `CASE WHEN ${found} <> '' THEN ${found} END`;
}

/** Replaces every match of a user's regular expression. Refuses a bad one. */
export function replacePattern(
  sql: Dialect,
  value: string,
  source: string,
  template: Template,
  ignoreCase = false,
): string {
  const { everywhere, templatePart, forReplacing } = PATTERNS[sql.engine];
  const pattern = runnablePattern(sql, source, ignoreCase);
  const absent = template.find((part) => typeof part === "number" && part > pattern.groups);
  if (absent !== undefined)
    throw invalidPattern(source, `it has no group ${absent} (write $$ for a dollar sign)`);
  const replacement = sql.text(template.map(templatePart).join(""));
  return `regexp_replace(${value}, ${sql.text(forReplacing(pattern.re2))}, ${replacement}${everywhere})`;
}

/** Reads `$0` to `$9` as groups and `$$` as a dollar sign. */
export function readTemplate(text: string): Template {
  return text
    .split(/(\$[\d$])/)
    .map((part) => (/^\$\d$/.test(part) ? Number(part[1]) : part.replace("$$", "$")));
}
