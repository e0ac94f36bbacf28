import type jsep from "jsep";
import type { Scalar } from "../../schemas/base/common.ts";
import { checkGrowth } from "../engine/growth.ts";
import { findColumn, type Table } from "../engine/table.ts";
import type { Limits } from "../settings/settings.ts";
import type { Growth } from "../sql/builders/growth.ts";
import { literal, readValue } from "../sql/builders/literals.ts";
import type { Dialect } from "../sql/dialects/dialect.ts";
import { itemAt } from "../util/collections.ts";
import { quoted, UserError } from "../util/errors.ts";
import type { TypeOf } from "../values/types.ts";
import { callFunction } from "./call.ts";
import { BINARY_OPERATORS, booleanResult } from "./core/operators.ts";
import { expressionError, type Node, parseExpression, startOf } from "./core/parse.ts";
import { buildSharing } from "./core/sharing.ts";
import { growthsIn, growthsInChoice, growthsInOperands } from "./core/sizes.ts";
import {
  BOOLEAN,
  expectType,
  NUMBER,
  type Result,
  type Term,
  unifyTypes,
  withResolvedType,
} from "./core/term.ts";

type Scope = Pick<Table, "columns" | "session">;

const MAX_DEPTH = 100;
/** Some functions, such as `toNumber`, take thousands of characters of SQL. */
const MAX_SQL_LENGTH = 200_000;

function invalid(node: Node, message: string): UserError {
  return expressionError("invalid_expression", message, startOf(node));
}

function constantOf(sql: Dialect, constant: Scalar, type: TypeOf["type"]): Result {
  return {
    type,
    constant,
    value: literal(sql, type === "float" ? Number(constant) : constant, { type }),
  };
}

/** From the digits as written, since a double would change a long integer. */
function numberOf(sql: Dialect, digits: string): Result {
  const whole = /^-?\d+$/.test(digits) ? readValue(digits, { type: "integer" }) : undefined;
  return whole === undefined ? constantOf(sql, digits, "float") : constantOf(sql, whole, "integer");
}

function columnOf(name: string, node: Node, scope: Scope): Result {
  try {
    const { type, scale, field } = findColumn(scope, name);
    return { type, scale, value: field };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const { message, details } = expressionError(error.code, error.message, startOf(node));
    throw new UserError(error.kind, error.code, message, { ...details, column: name });
  }
}

/** `home.city` names the column that nested JSON flattens to. */
function dottedName(node: Node): string {
  if (node.type === "Identifier") return node.name;
  if (node.type !== "MemberExpression" || node.computed)
    throw invalid(node, 'Name a column as it is, or as col("its name").');
  return `${dottedName(node.object as Node)}.${dottedName(node.property as Node)}`;
}

function unary(node: jsep.UnaryExpression, operand: Term, sql: Dialect): Result {
  const { operator, argument } = node;
  if (operator === "!")
    return booleanResult(`NOT ${expectType(sql, operand, BOOLEAN, operator).value}`);
  if (operator !== "-" && operator !== "+")
    throw invalid(node, `There is no operator ${operator}.`);
  const { type, scale, value, mayBeNaN } = expectType(sql, operand, NUMBER, operator);
  if (operator === "-" && typeof argument.value === "number")
    return numberOf(sql, `-${argument.raw}`);
  return { type, scale, mayBeNaN, value: `(${operator} ${value})` };
}

function choice(sql: Dialect, [test, ...branches]: Term[]): Result {
  const condition = expectType(sql, test as Term, BOOLEAN, "?").value;
  const { common, values } = unifyTypes(sql, branches.map(withResolvedType), "? :");
  return { ...common, value: `(CASE WHEN ${condition} THEN ${values[0]} ELSE ${values[1]} END)` };
}

function build(node: Node, scope: Scope, part: (child: jsep.Expression) => Term): Result {
  const { sql } = scope.session;
  const combine = (children: jsep.Expression[], make: (operands: Term[]) => Result): Result => {
    const operands = children.map(part);
    const result = buildSharing(sql, operands, make);
    return { ...result, innerGrowths: growthsInOperands(result, operands) };
  };
  switch (node.type) {
    case "Literal":
      if (typeof node.value === "number") return numberOf(sql, node.raw);
      return constantOf(
        sql,
        node.value as Scalar,
        typeof node.value === "boolean" ? "boolean" : "text",
      );
    case "Identifier":
    case "MemberExpression":
      return columnOf(dottedName(node), node, scope);
    case "UnaryExpression":
      return combine([node.argument], (operands) => unary(node, itemAt(operands, 0), sql));
    case "BinaryExpression": {
      const operator = BINARY_OPERATORS.get(node.operator);
      if (!operator) {
        throw invalid(
          node.right as Node,
          `There is no operator ${node.operator}. Write && for "and", || for "or", ** for a power.`,
        );
      }
      return combine([node.left, node.right], (operands) =>
        operator(sql, itemAt(operands, 0), itemAt(operands, 1), node.operator),
      );
    }
    case "ConditionalExpression": {
      const [test, ifTrue, otherwise] = [
        part(node.test),
        part(node.consequent),
        part(node.alternate),
      ];
      const result = buildSharing(sql, [test, ifTrue, otherwise], (terms) => choice(sql, terms));
      return { ...result, innerGrowths: growthsInChoice(test, ifTrue, otherwise) };
    }
    case "CallExpression": {
      const name = dottedName(node.callee as Node);
      if (name !== "col")
        return combine(node.arguments, (terms) => callFunction(sql, name, terms, startOf(node)));
      const [only, ...others] = node.arguments;
      if (typeof only?.value !== "string" || others.length > 0)
        throw invalid(node, "col takes a column's name, in quotes.");
      return columnOf(only.value, only as Node, scope);
    }
    case "Compound": {
      const surplus = node.body[1] as Node | undefined;
      if (!surplus) throw invalid(node, "It is empty.");
      const word = surplus.type === "Identifier" ? quoted(surplus.name) : "this";
      throw invalid(
        surplus,
        `An operator should come before ${word}. Write && and || for "and" and "or", and col("a b") for a name with a space.`,
      );
    }
    default:
      throw invalid(
        node,
        "This is not part of the language. For a list of values, write oneOf(x, 1, 2).",
      );
  }
}

function compileNode(node: Node, scope: Scope, depth: number): Term {
  const position = startOf(node);
  const tooLarge = (): UserError =>
    expressionError("expression_too_large", "It nests too deeply. Split it into steps.", position);
  if (depth > MAX_DEPTH) throw tooLarge();
  const result = build(node, scope, (child) => compileNode(child as Node, scope, depth + 1));
  if (result.value.length > MAX_SQL_LENGTH) throw tooLarge();
  return { ...result, position };
}

export interface CompiledExpression extends TypeOf {
  value: string;
  /** To be given to `checkGrowth` before `value` is computed. */
  growths: Growth[];
}

/**
 * Parses and type-checks a user's expression, and builds SQL in which none of its text stands
 * unquoted.
 */
export function compileExpression(source: string, scope: Scope): CompiledExpression {
  const term = compileNode(parseExpression(source), scope, 0);
  const { type, scale, value } = withResolvedType(term);
  return { type, scale, value, growths: growthsIn(term) };
}

function compileTest(source: string, scope: Scope): Term {
  const term = compileNode(parseExpression(source), scope, 0);
  return expectType(scope.session.sql, term, BOOLEAN, "A condition");
}

/**
 * A condition's SQL, to learn which columns it reads. SQL that will run comes from
 * `checkedCondition`.
 */
export function compileCondition(source: string, scope: Scope): string {
  return compileTest(source, scope).value;
}

/**
 * The SQL of an expression that must be true or false, once the texts that it builds are known to
 * be within the limits. It is NULL where a value that it needs is missing.
 */
export async function checkedCondition(
  source: string,
  table: Table,
  limits: Limits,
): Promise<string> {
  const term = compileTest(source, table);
  await checkGrowth(table, growthsIn(term), limits);
  return term.value;
}
