import type { Step, StepOf } from "../../../schemas/recipe.ts";
import { onlyWhere } from "../transform/only-where.ts";
import type { StepDefinition } from "../transform/step.ts";
import { addId } from "./add-id.ts";
import { cast } from "./cast.ts";
import { cleanText } from "./clean-text.ts";
import { concat } from "./concat.ts";
import { derive } from "./derive.ts";
import { dropColumns } from "./drop-columns.ts";
import { dropDuplicates } from "./drop-duplicates.ts";
import { dropMissing } from "./drop-missing.ts";
import { dropSparseColumns } from "./drop-sparse-columns.ts";
import { fillMissing } from "./fill-missing.ts";
import { filter } from "./filter.ts";
import { flagMissing } from "./flag-missing.ts";
import { formatDate } from "./format-date.ts";
import { join } from "./join.ts";
import { MATCHING_STEPS } from "./matching/registry.ts";
import { mergeSpellings } from "./merge-spellings.ts";
import { outliers } from "./outliers.ts";
import { parseDate } from "./parse-date.ts";
import { parseNumber } from "./parse-number.ts";
import { renameColumns } from "./rename-columns.ts";
import { replace } from "./replace.ts";
import { replaceText } from "./replace-text.ts";
import { sample } from "./sample.ts";
import { selectColumns } from "./select-columns.ts";
import { SHAPING_STEPS } from "./shaping/registry.ts";
import { sort } from "./sort.ts";
import { split } from "./split.ts";
import { union } from "./union.ts";

const STEPS: { [Op in Step["op"]]: StepDefinition<StepOf<Op>> } = {
  addId,
  cast,
  cleanText: onlyWhere(cleanText),
  concat,
  derive: onlyWhere(derive),
  dropColumns,
  dropDuplicates,
  dropMissing,
  dropSparseColumns,
  fillMissing: onlyWhere(fillMissing, { readsAllRows: true, mayMakeText: true }),
  filter,
  flagMissing,
  formatDate,
  join,
  mergeSpellings,
  outliers,
  parseDate,
  parseNumber,
  renameColumns,
  replace: onlyWhere(replace, { mayMakeText: true }),
  replaceText: onlyWhere(replaceText, { mayMakeText: true }),
  sample,
  selectColumns,
  sort,
  split,
  union,
  ...SHAPING_STEPS,
  ...MATCHING_STEPS,
};

export function definitionOf(step: Step): StepDefinition<Step> {
  return STEPS[step.op] as StepDefinition<Step>;
}
