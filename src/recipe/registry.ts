import type { Step, StepOf } from "../../schemas/recipe.ts";
import type { StepDefinition } from "./step.ts";
import { addId } from "./steps/add-id.ts";
import { dropColumns } from "./steps/drop-columns.ts";
import { dropDuplicates } from "./steps/drop-duplicates.ts";
import { dropMissing } from "./steps/drop-missing.ts";
import { dropSparseColumns } from "./steps/drop-sparse-columns.ts";
import { fillMissing } from "./steps/fill-missing.ts";
import { mergeSpellings } from "./steps/merge-spellings.ts";
import { outliers } from "./steps/outliers.ts";

const STEPS: { [Op in Step["op"]]?: StepDefinition<StepOf<Op>> } = {
  addId,
  dropColumns,
  dropDuplicates,
  dropMissing,
  dropSparseColumns,
  fillMissing,
  mergeSpellings,
  outliers,
};

export function definitionOf(step: Step): StepDefinition<Step> {
  return STEPS[step.op] as StepDefinition<Step>;
}
