import {
  boundedGrowth,
  byteCount,
  CASE_GROWTH,
  replacementGrowth,
} from "../../sql/builders/growth.ts";
import { extractPattern, matchesPattern } from "../../sql/builders/patterns.ts";
import { lowerCase, trimmed, upperCase } from "../../sql/builders/text.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { UserError } from "../../util/errors.ts";
import { booleanResult } from "../core/operators.ts";
import { expressionError } from "../core/parse.ts";
import { joinedText } from "../core/sizes.ts";
import { ANY, INTEGER, type Result, TEXT, type Term } from "../core/term.ts";
import {
  asCount,
  type FunctionDefinition,
  type FunctionTable,
  integerResult,
  requireLiteralNumber,
} from "./definition.ts";

const MAX_PADDING = 1000;
const MAX_CHARACTER_BYTES = 4;
const LAST_GROUP = 9;

const text = (value: string): Result => ({ type: "text", value: `(${value})` });

const recased = (change: (sql: Dialect, value: string) => string): FunctionDefinition => ({
  parameters: [TEXT],
  build(sql, { value }) {
    const result = text(change(sql, value));
    return { ...result, growth: boundedGrowth(sql, value, CASE_GROWTH, result.value) };
  },
});

function cannotLengthen({ constant: find }: Term, { constant: replacement }: Term): boolean {
  if (typeof find !== "string" || typeof replacement !== "string") return replacement === "";
  return Buffer.byteLength(replacement) <= Buffer.byteLength(find);
}

/** The engines disagree on negative counts, so those give missing. */
const end = (name: string): FunctionDefinition => ({
  parameters: [TEXT, INTEGER],
  build: (_sql, { value }, count) =>
    text(`CASE WHEN ${count.value} >= 0 THEN ${name}(${value}, ${asCount(count)}) END`),
});

const hasEnd = (name: string): FunctionDefinition => ({
  parameters: [TEXT, TEXT],
  build: (_sql, whole, part) =>
    booleanResult(`${name}(${whole.value}, length(${part.value})) = ${part.value}`),
});

function writtenText(term: Term, what: string): string {
  if (typeof term.constant === "string" && term.constant !== "") return term.constant;
  throw expressionError("invalid_expression", `Write ${what} here, in quotes.`, term.position);
}

function withPattern(pattern: Term, build: (source: string) => Result): Result {
  const source = writtenText(pattern, "a regular expression");
  try {
    return build(source);
  } catch (error) {
    throw error instanceof UserError
      ? expressionError(error.code, error.message, pattern.position)
      : error;
  }
}

export const TEXT_FUNCTIONS: FunctionTable = {
  length: { parameters: [TEXT], build: (_sql, { value }) => integerResult(`length(${value})`) },
  lower: recased(lowerCase),
  upper: recased(upperCase),
  trim: { parameters: [TEXT], build: (sql, { value }) => text(trimmed(sql, value)) },
  concat: {
    parameters: [ANY],
    repeats: true,
    build: (sql, ...terms) => joinedText(sql, terms),
  },
  left: end("left"),
  right: end("right"),
  substring: {
    parameters: [TEXT, INTEGER, INTEGER],
    optional: 1,
    build(_sql, { value }, start, length?: Term) {
      const [isValid, rest] = length
        ? [`${length.value} >= 0`, `, ${asCount(length)}`]
        : ["TRUE", ""];
      return text(
        `CASE WHEN ${start.value} >= 1 AND ${isValid}
          THEN substr(${value}, ${asCount(start)}${rest}) END`,
      );
    },
  },
  contains: {
    parameters: [TEXT, TEXT],
    build: (_sql, whole, part) => booleanResult(`contains(${whole.value}, ${part.value})`),
  },
  startsWith: hasEnd("left"),
  endsWith: hasEnd("right"),
  replace: {
    parameters: [TEXT, TEXT, TEXT],
    build: (sql, whole, find, replacement) => ({
      ...text(`replace(${whole.value}, ${find.value}, ${replacement.value})`),
      growth: cannotLengthen(find, replacement)
        ? undefined
        : replacementGrowth(sql, whole.value, find.value, replacement.value),
    }),
  },
  matches: {
    parameters: [TEXT, TEXT],
    build: (sql, { value }, pattern) =>
      withPattern(pattern, (source) => booleanResult(matchesPattern(sql, value, source))),
  },
  extract: {
    parameters: [TEXT, TEXT, INTEGER],
    optional: 1,
    build(sql, { value }, pattern, group?: Term) {
      const number = group && requireLiteralNumber(group, 0, LAST_GROUP);
      return withPattern(pattern, (source) => text(extractPattern(sql, value, source, number)));
    },
  },
  padStart: {
    parameters: [TEXT, INTEGER, TEXT],
    build(sql, { value }, width, filler) {
      const size = requireLiteralNumber(width, 0, MAX_PADDING);
      const padded = `lpad(${value}, ${size}, ${sql.text(writtenText(filler, "the filler"))})`;
      // lpad would cut a longer value short.
      const result = text(`CASE WHEN length(${value}) < ${size} THEN ${padded} ELSE ${value} END`);
      const atMost = `(${byteCount(sql, value)} + ${size * MAX_CHARACTER_BYTES})`;
      return { ...result, growth: { atMost, bytes: byteCount(sql, result.value) } };
    },
  },
};
