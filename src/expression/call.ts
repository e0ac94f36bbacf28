import { itemAt } from "../collections.ts";
import { didYouMean, quoted } from "../errors.ts";
import type { Dialect } from "../sql/dialect.ts";
import { DATES } from "./functions/dates.ts";
import { MATHS } from "./functions/maths.ts";
import { TEXT_FUNCTIONS } from "./functions/text.ts";
import { VALUES } from "./functions/values.ts";
import { expressionError } from "./parse.ts";
import { expectKind, type Result, settled, type Term } from "./term.ts";

const FUNCTIONS = new Map(Object.entries({ ...VALUES, ...MATHS, ...TEXT_FUNCTIONS, ...DATES }));

export function callFunction(sql: Dialect, name: string, terms: Term[], position: number): Result {
  const definition = FUNCTIONS.get(name);
  if (!definition) {
    const hint = didYouMean(name, [...FUNCTIONS.keys(), "col"]);
    throw expressionError("unknown_function", `There is no function ${quoted(name)}.${hint}`, position);
  }
  const { parameters, optional = 0, repeats, build } = definition;
  const fewest = parameters.length - optional;
  if (terms.length < fewest || (!repeats && terms.length > parameters.length)) {
    const wanted = `${fewest}${repeats ? " or more" : optional ? ` or ${parameters.length}` : ""}`;
    const message = `${name} takes ${wanted} argument${wanted === "1" ? "" : "s"}, not ${terms.length}.`;
    throw expressionError("invalid_expression", message, position);
  }
  const checked = terms.map((term, index) =>
    expectKind(sql, settled(term), itemAt(parameters, Math.min(index, parameters.length - 1)), name),
  );
  return build(sql, ...checked);
}
