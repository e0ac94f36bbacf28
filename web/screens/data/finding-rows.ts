import type { Finding } from "../../../schemas/alerts.ts";
import type { Column } from "../../../schemas/base/common.ts";
import type { Profile } from "../../../schemas/profile.ts";
import type { Step } from "../../../schemas/recipe.ts";
import { anyOf, holdsOneOf, liesOutside } from "../../facets/conditions.ts";
import { columnReference } from "../../util/format.ts";

/** Leaves room for facets beside it, within the 4,000 characters of an expression. */
const MAX_CONDITION_LENGTH = 3000;

/** The values of a column that the fix names. */
function valuesFixed(steps: Step[], { name }: Column): unknown[] {
  return steps.flatMap((step) => {
    if (step.op === "replace" && step.columns?.includes(name))
      return step.map.map(({ from }) => from);
    if (step.op !== "mergeSpellings" || !step.merges || !Object.hasOwn(step.merges, name))
      return [];
    return step.merges[name]?.map(({ from }) => from) ?? [];
  });
}

function beyondBounds(steps: Step[], { name }: Column): string | undefined {
  const [, [lower, upper] = []] =
    steps
      .flatMap((step) => (step.op === "outliers" ? Object.entries(step.bounds ?? {}) : []))
      .find(([column]) => column === name) ?? [];
  return (
    liesOutside(name, { lower: Number(lower ?? -Infinity), upper: Number(upper ?? Infinity) }) ||
    undefined
  );
}

function conditionIn(column: Column, { code, steps }: Finding): string | undefined {
  const reference = columnReference(column.name);
  switch (code) {
    case "missing_values":
      return holdsOneOf(column, [null]);
    case "padded_text":
      return `${reference} != trim(${reference})`;
    case "infinite_values":
      return holdsOneOf(column, ["Infinity", "-Infinity"]);
    case "outliers":
      return beyondBounds(steps, column);
    case "garbled_text":
      // Text that can be put right has a fix, whose preview lists it. This is the rest.
      return steps.length === 0 ? `contains(${reference}, "\ufffd")` : undefined;
    case "null_words":
    case "sentinel_values":
    case "case_variants":
    case "spelling_variants":
      return holdsOneOf(column, valuesFixed(steps, column));
    default:
      return undefined;
  }
}

/** A condition that holds for just the rows that a finding is about, where one can be written. */
export function rowsOf(finding: Finding, profile: Profile): string | undefined {
  const conditions = profile.columns
    .filter(({ name }) => finding.columns.includes(name))
    .map((column) => conditionIn(column, finding));
  const condition = conditions.includes(undefined) ? undefined : anyOf(conditions);
  return condition && condition.length <= MAX_CONDITION_LENGTH ? condition : undefined;
}
