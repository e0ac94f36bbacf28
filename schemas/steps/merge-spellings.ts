import { ColumnNames } from "../common.ts";
import { defineStep } from "./define.ts";

export const MergeSpellingsStep = defineStep("mergeSpellings", "Give each cluster of spellings its commonest one.", {
  columns: ColumnNames,
});
