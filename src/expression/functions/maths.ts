import { asDouble, double } from "../../sql/builders/expressions.ts";
import { ENGINE_FUNCTIONS } from "../../sql/dialects/functions.ts";
import { decimalType } from "../../values/types.ts";
import { INTEGER, NUMBER, type Result, type Term } from "../core/term.ts";
import {
  type FunctionDefinition,
  type FunctionTable,
  integerResult,
  requireLiteralNumber,
} from "./definition.ts";

const MAX_INTEGER = double(2 ** 63);

/** Outside `domain` the result is missing, where DuckDB would fail the whole query. */
function onFloat(name: string, domain?: (value: string) => string): FunctionDefinition {
  return {
    parameters: [NUMBER],
    build(_sql, term) {
      const value = asDouble(term.value);
      return {
        type: "float",
        value: domain
          ? `(CASE WHEN ${domain(value)} THEN ${name}(${value}) END)`
          : `${name}(${value})`,
      };
    },
  };
}

/** A number too large for an integer is an error, and an infinity gives missing. */
function toWhole({ type, value }: Term, whole: (value: string) => string): Result {
  if (type === "integer") return { type, value };
  if (type === "decimal") return integerResult(whole(value));
  // Spark's floor and ceil stop at the largest integer without a word, while its cast fails.
  return integerResult(
    `CASE WHEN ${value} >= -${MAX_INTEGER} AND ${value} < ${MAX_INTEGER}
      THEN CAST(${whole(value)} AS BIGINT)
     WHEN ${finite(value)} THEN CAST(${value} * 2 AS BIGINT) END`,
  );
}

const rounding = (whole: (value: string) => string): FunctionDefinition => ({
  parameters: [NUMBER],
  build: (_sql, term) => toWhole(term, whole),
});

const positive = (value: string): string => `${value} > 0`;
const finite = (value: string): string => `abs(${value}) < ${double(Infinity)}`;

export const MATH_FUNCTIONS: FunctionTable = {
  abs: {
    parameters: [NUMBER],
    build: (_sql, { type, scale, value }) => ({ type, scale, value: `abs(${value})` }),
  },
  sign: { parameters: [NUMBER], build: (_sql, { value }) => integerResult(`sign(${value})`) },
  floor: rounding((value) => `floor(${value})`),
  ceil: rounding((value) => `ceil(${value})`),
  trunc: rounding((value) => `CASE WHEN ${value} < 0 THEN ceil(${value}) ELSE floor(${value}) END`),
  round: {
    parameters: [NUMBER, INTEGER],
    optional: 1,
    build(sql, term, places?: Term) {
      if (!places) return toWhole(term, (value) => `round(${value})`);
      const digits = requireLiteralNumber(places, -18, 20);
      const { type, scale, value } = term;
      const rounded =
        type === "float"
          ? ENGINE_FUNCTIONS[sql.engine].roundFloat(value, digits)
          : // As a decimal, since an integer would wrap around.
            `round(CAST(${value} AS ${decimalType(scale)}), ${digits})`;
      return { type, scale, value: `CAST(${rounded} AS ${sql.typeName(term)})` };
    },
  },
  sqrt: onFloat("sqrt", (value) => `${value} >= 0`),
  exp: onFloat("exp"),
  log: onFloat("ln", positive),
  log2: onFloat("log2", positive),
  log10: onFloat("log10", positive),
  sin: onFloat("sin", finite),
  cos: onFloat("cos", finite),
  tan: onFloat("tan", finite),
  pow: {
    parameters: [NUMBER, NUMBER],
    build: (_sql, base, exponent) => ({
      type: "float",
      value: `pow(${asDouble(base.value)}, ${asDouble(exponent.value)})`,
      mayBeNaN: true,
    }),
  },
};
