import type { Step } from "../../../schemas/recipe.ts";
import type { Limits } from "../../settings/settings.ts";
import { unprocessable } from "../../util/errors.ts";
import { featureProposals, mostlyNumbers } from "../training/training.ts";
import { combineWithNotes, type RecipeBuilder } from "./recipe-builder.ts";

/** A file to predict on may well lack a column that is of no use, or that gave the target away. */
const forgiving = (step: Step): Step =>
  step.op === "dropColumns" ? { ...step, ignoreUnknown: true } : step;

/**
 * The draft's steps, and those that make its columns into features. These are not tried on the
 * draft, which would leave out a fill that only a later file needs.
 */
export async function trainingSteps(
  draft: RecipeBuilder,
  limits: Limits,
  target?: string,
): Promise<Step[]> {
  const isFeature = ({ name }: { name: string }): boolean => name !== target;
  await draft.add(await mostlyNumbers(await draft.subjects(isFeature)));
  const features = await featureProposals(
    draft.table,
    await draft.subjects(isFeature),
    limits,
    target,
  );
  const steps = [...draft.steps, ...features.flatMap(combineWithNotes)];
  if (steps.length <= limits.steps) return steps.map(forgiving);
  throw unprocessable(
    "too_many_steps",
    `The recipe would have ${steps.length} steps; TABLEWASH_MAX_STEPS is ${limits.steps}. ` +
      `Drop some columns first.`,
  );
}
