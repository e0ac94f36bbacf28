import { asDouble } from "../../sql/builders/expressions.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { itemAt } from "../../util/collections.ts";
import { joinedText } from "./sizes.ts";
import {
  BOOLEAN,
  expectType,
  NUMBER,
  type Result,
  type Term,
  unifyTypes,
  withResolvedType,
} from "./term.ts";

type Binary = (sql: Dialect, left: Term, right: Term, operator: string) => Result;

/** A product with more digits after the point would leave too few before it. */
const MAX_PRODUCT_SCALE = 20;

export const booleanResult = (value: string): Result => ({ type: "boolean", value: `(${value})` });

export const nullIfZero = (value: string): string => `(CASE WHEN ${value} <> 0 THEN ${value} END)`;

function numbers(
  sql: Dialect,
  left: Term,
  right: Term,
  operator: string,
): ReturnType<typeof unifyTypes> {
  return unifyTypes(
    sql,
    [left, right].map((term) => expectType(sql, term, NUMBER, operator)),
    operator,
  );
}

/** Adding a plain number, or multiplying by one, makes no NaN, and so needs no guard. */
function mayGiveNaN(left: Term, right: Term, operator: string): boolean {
  const isPlain = ({ constant }: Term): boolean =>
    Number.isFinite(Number(constant)) && Number(constant) !== 0;
  return (
    operator === "%" || Boolean(left.mayBeNaN || right.mayBeNaN) || ![left, right].some(isPlain)
  );
}

const arithmetic: Binary = (sql, left, right, operator) => {
  const { common, values } = numbers(sql, left, right, operator);
  const [a, b] = [itemAt(values, 0), itemAt(values, 1)];
  const value = `(${a} ${operator} ${operator === "%" ? nullIfZero(b) : b})`;
  if (common.type !== "decimal")
    return {
      ...common,
      value,
      mayBeNaN: common.type === "float" && mayGiveNaN(left, right, operator),
    };
  return { ...common, value: `CAST(${value} AS ${sql.typeName(common)})` };
};

const multiply: Binary = (sql, left, right, operator) => {
  const { common } = numbers(sql, left, right, operator);
  if (common.type !== "decimal" || left.constant === null || right.constant === null)
    return arithmetic(sql, left, right, operator);
  const product = { type: "decimal", scale: (left.scale ?? 0) + (right.scale ?? 0) } as const;
  if (left.type === "float" || right.type === "float" || product.scale > MAX_PRODUCT_SCALE) {
    return {
      type: "float",
      value: `(${asDouble(left.value)} * ${asDouble(right.value)})`,
      mayBeNaN: true,
    };
  }
  return { ...product, value: `CAST(${left.value} * ${right.value} AS ${sql.typeName(product)})` };
};

const add: Binary = (sql, left, right, operator) => {
  const isText = [left, right].some(({ type, constant }) => type === "text" && constant !== null);
  if (!isText) return arithmetic(sql, left, right, operator);
  const { common, values } = unifyTypes(sql, [left, right], operator);
  return joinedText(
    sql,
    [left, right].map((term, index) => ({ ...term, ...common, value: itemAt(values, index) })),
  );
};

function onDoubles(build: (left: string, right: string) => string): Binary {
  return (sql, left, right, operator) => {
    const operand = (term: Term): string => asDouble(expectType(sql, term, NUMBER, operator).value);
    return { type: "float", value: build(operand(left), operand(right)), mayBeNaN: true };
  };
}

function comparison(symbol: string): Binary {
  return (sql, left, right, operator) =>
    booleanResult(
      unifyTypes(sql, [withResolvedType(left), withResolvedType(right)], operator).values.join(
        ` ${symbol} `,
      ),
    );
}

/** `x == null` asks whether x is missing, as anyone who writes it means. */
function equality(symbol: string, nullTest: string): Binary {
  return (sql, left, right, operator) => {
    if (left.constant !== null && right.constant !== null)
      return comparison(symbol)(sql, left, right, operator);
    return booleanResult(
      `${withResolvedType(left.constant === null ? right : left).value} ${nullTest}`,
    );
  };
}

function logical(word: string): Binary {
  return (sql, left, right, operator) =>
    booleanResult(
      [left, right].map((term) => expectType(sql, term, BOOLEAN, operator).value).join(` ${word} `),
    );
}

export function coalesceTerms(sql: Dialect, terms: Term[], user: string): Result {
  const { common, values } = unifyTypes(sql, terms.map(withResolvedType), user);
  return { ...common, value: `coalesce(${values.join(", ")})` };
}

const equal = equality("=", "IS NULL");
const unequal = equality("<>", "IS NOT NULL");

export const BINARY_OPERATORS: ReadonlyMap<string, Binary> = new Map(
  Object.entries<Binary>({
    "+": add,
    "-": arithmetic,
    "*": multiply,
    "%": arithmetic,
    "/": onDoubles((left, right) => `(${left} / ${nullIfZero(right)})`),
    "**": onDoubles((left, right) => `pow(${left}, ${right})`),
    "==": equal,
    "===": equal,
    "!=": unequal,
    "!==": unequal,
    "<": comparison("<"),
    "<=": comparison("<="),
    ">": comparison(">"),
    ">=": comparison(">="),
    "&&": logical("AND"),
    "||": logical("OR"),
    "??": (sql, left, right, operator) => coalesceTerms(sql, [left, right], operator),
  }),
);
