import { itemAt } from "../collections.ts";
import type { Dialect } from "../sql/dialect.ts";
import { asDouble } from "../sql/expressions.ts";
import { BOOLEAN, expectKind, NUMBER, type Result, settled, type Term, unify } from "./term.ts";

type Binary = (sql: Dialect, left: Term, right: Term, operator: string) => Result;

/** A product with more digits after the point would leave too few before it. */
const MOST_PRODUCT_SCALE = 20;

export const truth = (value: string): Result => ({ type: "boolean", value: `(${value})` });

export const unlessZero = (value: string): string => `(CASE WHEN ${value} <> 0 THEN ${value} END)`;

function numbers(sql: Dialect, left: Term, right: Term, operator: string): ReturnType<typeof unify> {
  return unify(
    sql,
    [left, right].map((term) => expectKind(sql, term, NUMBER, operator)),
    operator,
  );
}

const arithmetic: Binary = (sql, left, right, operator) => {
  const { common, values } = numbers(sql, left, right, operator);
  const [a, b] = [itemAt(values, 0), itemAt(values, 1)];
  const value = `(${a} ${operator} ${operator === "%" ? unlessZero(b) : b})`;
  if (common.type !== "decimal") return { ...common, value, mayBeNaN: common.type === "float" };
  return { ...common, value: `CAST(${value} AS ${sql.typeName(common)})` };
};

const multiply: Binary = (sql, left, right, operator) => {
  const { common } = numbers(sql, left, right, operator);
  if (common.type !== "decimal" || left.constant === null || right.constant === null)
    return arithmetic(sql, left, right, operator);
  const product = { type: "decimal", scale: (left.scale ?? 0) + (right.scale ?? 0) } as const;
  if (left.type === "float" || right.type === "float" || product.scale > MOST_PRODUCT_SCALE) {
    return { type: "float", value: `(${asDouble(left.value)} * ${asDouble(right.value)})`, mayBeNaN: true };
  }
  return { ...product, value: `CAST(${left.value} * ${right.value} AS ${sql.typeName(product)})` };
};

const add: Binary = (sql, left, right, operator) => {
  const isText = [left, right].some(({ type, constant }) => type === "text" && constant !== null);
  if (!isText) return arithmetic(sql, left, right, operator);
  return { type: "text", value: `(${unify(sql, [left, right], operator).values.join(" || ")})` };
};

function onDoubles(build: (left: string, right: string) => string): Binary {
  return (sql, left, right, operator) => {
    const operand = (term: Term): string => asDouble(expectKind(sql, term, NUMBER, operator).value);
    return { type: "float", value: build(operand(left), operand(right)), mayBeNaN: true };
  };
}

function comparison(symbol: string): Binary {
  return (sql, left, right, operator) =>
    truth(unify(sql, [settled(left), settled(right)], operator).values.join(` ${symbol} `));
}

/** `x == null` asks whether x is missing, as anyone who writes it means. */
function equality(symbol: string, nullTest: string): Binary {
  return (sql, left, right, operator) => {
    if (left.constant !== null && right.constant !== null) return comparison(symbol)(sql, left, right, operator);
    return truth(`${settled(left.constant === null ? right : left).value} ${nullTest}`);
  };
}

function logical(word: string): Binary {
  return (sql, left, right, operator) =>
    truth([left, right].map((term) => expectKind(sql, term, BOOLEAN, operator).value).join(` ${word} `));
}

export function firstPresent(sql: Dialect, terms: Term[], user: string): Result {
  const { common, values } = unify(sql, terms.map(settled), user);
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
    "/": onDoubles((left, right) => `(${left} / ${unlessZero(right)})`),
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
    "??": (sql, left, right, operator) => firstPresent(sql, [left, right], operator),
  }),
);
