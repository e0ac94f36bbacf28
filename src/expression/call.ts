import type { Dialect } from "../sql/dialects/dialect.ts";
import { itemAt } from "../util/collections.ts";
import { didYouMean, quoted } from "../util/errors.ts";
import { expressionError } from "./core/parse.ts";
import { expectType, type Result, type Term, withResolvedType } from "./core/term.ts";
import { DATE_FUNCTIONS } from "./functions/dates.ts";
import { MATH_FUNCTIONS } from "./functions/maths.ts";
import { TEXT_FUNCTIONS } from "./functions/text.ts";
import { VALUE_FUNCTIONS } from "./functions/values.ts";

const FUNCTIONS = new Map(
  Object.entries({ ...VALUE_FUNCTIONS, ...MATH_FUNCTIONS, ...TEXT_FUNCTIONS, ...DATE_FUNCTIONS }),
);

export function callFunction(sql: Dialect, name: string, terms: Term[], position: number): Result {
  const definition = FUNCTIONS.get(name);
  if (!definition) {
    const hint = didYouMean(name, [...FUNCTIONS.keys(), "col"]);
    throw expressionError(
      "unknown_function",
      `There is no function ${quoted(name)}.${hint}`,
      position,
    );
  }
  const { parameters, optional = 0, repeats, build } = definition;
  const fewest = parameters.length - optional;
  if (terms.length < fewest || (!repeats && terms.length > parameters.length)) {
    const wanted = `${fewest}${repeats ? " or more" : optional ? ` or ${parameters.length}` : ""}`;
    const message = `${name} takes ${wanted} argument${wanted === "1" ? "" : "s"}, not ${terms.length}.`;
    throw expressionError("invalid_expression", message, position);
  }
  const checked = terms.map((term, index) =>
    expectType(
      sql,
      withResolvedType(term),
      itemAt(parameters, Math.min(index, parameters.length - 1)),
      name,
    ),
  );
  return build(sql, ...checked);
}
