import type { Step, StepOf } from "../../schemas/recipe.ts";
import type { StepDefinition } from "./step.ts";
import { addId } from "./steps/add-id.ts";
import { cast } from "./steps/cast.ts";
import { cleanText } from "./steps/clean-text.ts";
import { concat } from "./steps/concat.ts";
import { derive } from "./steps/derive.ts";
import { dropColumns } from "./steps/drop-columns.ts";
import { dropDuplicates } from "./steps/drop-duplicates.ts";
import { dropMissing } from "./steps/drop-missing.ts";
import { dropSparseColumns } from "./steps/drop-sparse-columns.ts";
import { fillMissing } from "./steps/fill-missing.ts";
import { filter } from "./steps/filter.ts";
import { flagMissing } from "./steps/flag-missing.ts";
import { formatDate } from "./steps/format-date.ts";
import { join } from "./steps/join.ts";
import { mergeSpellings } from "./steps/merge-spellings.ts";
import { outliers } from "./steps/outliers.ts";
import { parseDate } from "./steps/parse-date.ts";
import { renameColumns } from "./steps/rename-columns.ts";
import { replace } from "./steps/replace.ts";
import { replaceText } from "./steps/replace-text.ts";
import { sample } from "./steps/sample.ts";
import { selectColumns } from "./steps/select-columns.ts";
import { sort } from "./steps/sort.ts";
import { split } from "./steps/split.ts";
import { union } from "./steps/union.ts";

const STEPS: { [Op in Step["op"]]: StepDefinition<StepOf<Op>> } = {
  addId,
  cast,
  cleanText,
  concat,
  derive,
  dropColumns,
  dropDuplicates,
  dropMissing,
  dropSparseColumns,
  fillMissing,
  filter,
  flagMissing,
  formatDate,
  join,
  mergeSpellings,
  outliers,
  parseDate,
  renameColumns,
  replace,
  replaceText,
  sample,
  selectColumns,
  sort,
  split,
  union,
};

export function definitionOf(step: Step): StepDefinition<Step> {
  return STEPS[step.op] as StepDefinition<Step>;
}
