// Categories and free text as numbers.
import { quoted } from "../../util/errors.ts";
import { counted } from "../alerts/common/observation.ts";
import type { ProfiledColumn } from "../alerts/common/profiled-column.ts";
import type { FeaturePlan } from "./plan.ts";

/** What one column may take of the limits on columns and steps. */
export interface Allowance {
  columns: number;
  /** Whether it may have a step of its own, for a length or a frequency. */
  hasOwnStep: boolean;
}

/** A weight learned from fewer rows than this is mostly noise. */
const MIN_ROWS_PER_COLUMN = 10;
const MAX_COLUMNS = 100;

function commonest({ columns }: Allowance): { maxCategories: number; minCount: number } {
  return { maxCategories: Math.min(MAX_COLUMNS, columns), minCount: MIN_ROWS_PER_COLUMN };
}

export function planCategory(
  plan: FeaturePlan,
  { profile }: ProfiledColumn,
  allowance: Allowance,
): void {
  const { name, distinct } = profile;
  const limit = distinct > allowance.columns && { maxCategories: allowance.columns };
  plan.add(
    "encode",
    { op: "encode", columns: [name], ...limit, uniqueNames: true },
    `${quoted(name)} has ${counted(distinct, "value")}, few enough for a 0/1 column each.`,
  );
}

export function planManyCategories(
  plan: FeaturePlan,
  { profile }: ProfiledColumn,
  allowance: Allowance,
): void {
  const { name, distinct } = profile;
  const many = `${quoted(name)} has ${counted(distinct, "value")}`;
  if (allowance.hasOwnStep) {
    const message = `${many}, and how common each is tells the rare ones apart.`;
    const copy = plan.derive(name, "frequency", (column) => column, message);
    plan.add("encode", { op: "encode", columns: [copy], method: "frequency" }, message);
    plan.fillAndScale(copy);
  }
  plan.add(
    "encode",
    { op: "encode", columns: [name], ...commonest(allowance), uniqueNames: true },
    `${many}, so only the common ones get a 0/1 column, and the rest share one.`,
  );
}

export function planText(
  plan: FeaturePlan,
  { profile }: ProfiledColumn,
  allowance: Allowance,
): void {
  const { name, distinct, text } = profile;
  const varied = `${quoted(name)} has ${counted(distinct, "different value")}`;
  if (allowance.hasOwnStep && text && text.minLength < text.maxLength) {
    const message = `${varied}, and their length is one thing that can be compared.`;
    plan.fillAndScale(plan.derive(name, "length", (column) => `length(${column})`, message));
  }
  plan.add(
    "encode",
    { op: "encode", columns: [name], method: "words", ...commonest(allowance), uniqueNames: true },
    `${varied}, so its common words each get a 0/1 column.`,
  );
}
