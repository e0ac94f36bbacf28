import { anyOf, asDouble } from "../../sql/builders/expressions.ts";
import { castExactly } from "../../sql/convert/casts.ts";
import { isNumeric } from "../../values/types.ts";
import { booleanResult, coalesceTerms } from "../core/operators.ts";
import { ANY, type Term, unifyTypes, wrongType } from "../core/term.ts";
import type { FunctionDefinition, FunctionTable } from "./definition.ts";

/** `toNumber` takes these even where `cast` would not round them, as stored recipes rely on it. */
const PLAIN_NUMBER = "^ *[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)? *$";

/** A function of values that share one type. Its result has that type, or is true or false. */
function onSameType(
  name: string,
  shape: Pick<FunctionDefinition, "parameters" | "repeats"> & { isTest?: boolean },
  build: (...values: string[]) => string,
): FunctionDefinition {
  return {
    ...shape,
    build(sql, ...terms: Term[]) {
      const { common, values } = unifyTypes(sql, terms, name);
      return shape.isTest
        ? booleanResult(build(...values))
        : { ...common, value: `(${build(...values)})` };
    },
  };
}

const MAX_COPIED_OPTIONS = 5;

const several = { parameters: [ANY, ANY], repeats: true };
const three = { parameters: [ANY, ANY, ANY] };

export const VALUE_FUNCTIONS: FunctionTable = {
  isMissing: { parameters: [ANY], build: (_sql, { value }) => booleanResult(`${value} IS NULL`) },
  isPresent: {
    parameters: [ANY],
    build: (_sql, { value }) => booleanResult(`${value} IS NOT NULL`),
  },
  coalesce: { ...several, build: (sql, ...terms) => coalesceTerms(sql, terms, "coalesce") },
  nullIf: onSameType(
    "nullIf",
    { parameters: [ANY, ANY] },
    (a, b) => `CASE WHEN ${a} IS DISTINCT FROM ${b} THEN ${a} END`,
  ),
  min: onSameType("min", several, (...values) => `least(${values.join(", ")})`),
  max: onSameType("max", several, (...values) => `greatest(${values.join(", ")})`),
  clamp: onSameType(
    "clamp",
    three,
    (value, low, high) =>
      `CASE WHEN ${value} < ${low} THEN ${low} WHEN ${value} > ${high} THEN ${high}
        ELSE ${value} END`,
  ),
  between: onSameType(
    "between",
    { ...three, isTest: true },
    (value, low, high) => `${value} >= ${low} AND ${value} <= ${high}`,
  ),
  oneOf: onSameType(
    "oneOf",
    { ...several, isTest: true },
    // DuckDB copies the value for each of a few options. Written so, the compiler sees it and names
    // a long one.
    (value, ...options) =>
      options.length <= MAX_COPIED_OPTIONS
        ? anyOf(options.map((option) => `${value} = ${option}`))
        : `${value} IN (${options.join(", ")})`,
  ),
  toText: {
    parameters: [ANY],
    build: (sql, term) => ({ type: "text", value: sql.toText(term.value, term) }),
  },
  toNumber: {
    parameters: [ANY],
    build(sql, term) {
      const { type, value } = term;
      if (isNumeric(type) || type === "boolean") return { type: "float", value: asDouble(value) };
      if (type !== "text")
        throw wrongType(term, `toNumber needs text, a number or a boolean, but this is ${type}.`);
      const plain = `WHEN ${sql.matches(value, PLAIN_NUMBER)} THEN try_cast(${value} AS DOUBLE)`;
      const formatted = castExactly(sql, value, { type }, { type: "float" });
      return { type: "float", value: `(CASE ${plain} ELSE ${formatted} END)` };
    },
  },
};
