import type { Alert } from "../../../schemas/alerts.ts";
import type { Column } from "../../../schemas/base/common.ts";
import type { ColumnProfile, Profile } from "../../../schemas/profile.ts";
import type { Step } from "../../../schemas/recipe.ts";
import { anyOf, holdsOneOf, liesOutside } from "../../facets/conditions.ts";
import { columnReference } from "../../format.ts";
import { outlierBounds } from "../../grid/distribution.tsx";

export type Finding = Pick<Alert, "code" | "severity" | "message" | "steps"> & {
  columns: string[];
};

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

function conditionIn(column: ColumnProfile, { code, steps }: Finding): string | undefined {
  const reference = columnReference(column.name);
  const bounds = outlierBounds(column);
  switch (code) {
    case "missing_values":
      return holdsOneOf(column, [null]);
    case "padded_text":
      return `${reference} != trim(${reference})`;
    case "infinite_values":
      return holdsOneOf(column, ["Infinity", "-Infinity"]);
    case "outliers":
      return bounds && liesOutside(column.name, bounds);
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
