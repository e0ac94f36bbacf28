import jsep from "jsep";
import { type UserError, unprocessable } from "../../util/errors.ts";

const MAX_LENGTH = 4000;
const MAX_BRACKETS = 32;

/** A node of jsep's tree, with the position that it starts at. */
export type Node = jsep.CoreExpression & { start?: number };

/** `position` counts characters from 0. */
export function expressionError(code: string, message: string, position: number): UserError {
  return unprocessable(code, `At character ${position + 1} of the expression: ${message}`, {
    position,
  });
}

// jsep keeps no positions, so hooks note where each token began. Tokens nest, hence the stack.
const starts: number[] = [];
jsep.hooks.add(
  "gobble-token",
  function noteStart(this: jsep.HookScope, environment: { node?: jsep.Expression }) {
    starts.push(this.index);
    // A number that jsep reads by itself skips the hook after the token.
    if (/[\d.]/.test(this.char)) environment.node = this.gobbleNumericLiteral();
  },
);
jsep.hooks.add("after-token", (environment: { node?: jsep.Expression }) => {
  const start = starts.pop();
  if (environment.node) environment.node.start ??= start;
});

export function startOf(node: Node): number {
  if (node.start !== undefined) return node.start;
  if (node.type === "BinaryExpression") return startOf(node.left as Node);
  return node.type === "ConditionalExpression" ? startOf(node.test as Node) : 0;
}

function checkSize(source: string): void {
  if (source.length > MAX_LENGTH) {
    throw expressionError(
      "expression_too_large",
      `It is over ${MAX_LENGTH} characters. Split it into steps.`,
      MAX_LENGTH,
    );
  }
  let depth = 0;
  for (const { 0: token, index } of source.matchAll(
    /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[()[\]]/gs,
  )) {
    if (token === "(" || token === "[") depth += 1;
    if (token === ")" || token === "]") depth -= 1;
    if (depth > MAX_BRACKETS) {
      throw expressionError(
        "expression_too_large",
        `Brackets nest over ${MAX_BRACKETS} deep. Split it into steps.`,
        index,
      );
    }
  }
}

export function parseExpression(source: string): Node {
  checkSize(source);
  starts.length = 0;
  try {
    return jsep(source) as Node;
  } catch (error) {
    const { description = "It cannot be read", index = 0 } = error as {
      description?: string;
      index?: number;
    };
    const hint = source[index] === "=" ? " Write == to compare." : "";
    throw expressionError("invalid_expression", `${description.trim()}.${hint}`, index);
  }
}
