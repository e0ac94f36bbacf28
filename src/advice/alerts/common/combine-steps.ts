import type { Step } from "../../../../schemas/recipe.ts";
import { groupBy, itemAt } from "../../../util/collections.ts";

/** Steps, and the reason for them. */
export interface Proposal {
  steps: Step[];
  message: string;
}

/** Options that hold an entry for each column. */
const BY_COLUMN = ["bounds", "merges"];

function merged(steps: Step[]): Step {
  const options = steps as Record<string, unknown>[];
  const columns = options.flatMap((step) => step.columns ?? []);
  const maps = BY_COLUMN.filter((name) => name in itemAt(steps, 0)).map((name) => [
    name,
    Object.fromEntries(options.flatMap((step) => Object.entries(step[name] as object))),
  ]);
  return {
    ...itemAt(steps, 0),
    ...(columns.length > 0 && { columns: [...new Set(columns)] }),
    ...Object.fromEntries(maps),
  };
}

/** Steps that differ only in their columns become one, so that a wide table gets a short recipe. */
export function combineSteps(proposals: Proposal[]): { step: Step; messages: string[] }[] {
  const longest = proposals.reduce((most, { steps }) => Math.max(most, steps.length), 0);
  // Lined up by their last steps, each proposal keeps its order and the conversions fall together.
  const placed = proposals
    .flatMap(({ steps, message }) =>
      steps.map((step, index) => ({ step, message, place: longest - steps.length + index })),
    )
    .sort((a, b) => a.place - b.place);
  const blanks = Object.fromEntries(["columns", ...BY_COLUMN].map((name) => [name, undefined]));
  const groups = groupBy(placed, ({ step, place }) =>
    JSON.stringify([place, { ...step, ...blanks }]),
  );
  return [...groups.values()].map((group) => ({
    step: merged(group.map(({ step }) => step)),
    messages: group.map(({ message }) => message),
  }));
}
