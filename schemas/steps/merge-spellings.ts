import { z } from "zod";
import { byColumn, ColumnNames } from "../base/common.ts";
import { atMostOne, defineStep, exactlyOne } from "./define.ts";

export const SpellingMethod = z.enum(["fingerprint", "ngram", "editDistance"]).meta({
  id: "SpellingMethod",
  description:
    "`fingerprint` (default) overlooks case, accents, punctuation and word order; `ngram` overlooks spacing too, but not order; `editDistance` adds to `fingerprint` a rare typo of a much commoner value.",
});
export type SpellingMethod = z.infer<typeof SpellingMethod>;

export const MergeSpellingsStep = defineStep(
  "mergeSpellings",
  "Give each cluster of spellings its commonest one.",
  {
    columns: ColumnNames.optional().describe("The text columns to look for clusters in."),
    method: SpellingMethod.optional(),
    merges: byColumn(
      z.array(
        z.strictObject({
          from: z.string().describe("A spelling."),
          to: z.string().describe("What it becomes."),
        }),
      ),
    )
      .optional()
      .describe("Each column's spellings and what they become, as a fitted recipe writes them in."),
  },
  (step) => exactlyOne(step, "columns", "merges") ?? atMostOne(step, "method", "merges"),
);
