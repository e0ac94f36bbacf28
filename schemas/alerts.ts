import { z } from "zod";
import { Cell } from "./base/common.ts";
import { Step } from "./recipe.ts";

export const AlertCode = z
  .enum([
    "duplicate_rows",
    "duplicate_records",
    "id_conflicts",
    "similar_records",
    "empty_column",
    "missing_values",
    "constant_column",
    "garbled_text",
    "numbers_as_text",
    "dates_as_text",
    "null_words",
    "sentinel_values",
    "infinite_values",
    "padded_text",
    "case_variants",
    "spelling_variants",
    "contradicted_values",
    "outliers",
    "skewed",
    "imbalanced",
    "collinear",
    "period_columns",
    "list_values",
  ])
  .meta({ id: "AlertCode", description: "The kind of finding. Later releases may add kinds." });
export type AlertCode = z.infer<typeof AlertCode>;

export const Severity = z.enum(["high", "medium", "low"]).meta({
  id: "Severity",
  description:
    "`high`: results will be wrong. `medium`: some may be. `low`: worth knowing before modeling.",
});
export type Severity = z.infer<typeof Severity>;

export const AlertThreshold = z
  .object({ figure: z.string().describe("A key of `figures`."), value: z.number() })
  .meta({
    id: "AlertThreshold",
    description: "The alert is raised when the size of this figure reaches this value.",
  });
export type AlertThreshold = z.infer<typeof AlertThreshold>;

export const Alert = z
  .object({
    code: AlertCode,
    severity: Severity,
    message: z.string(),
    column: z.string().optional().describe("Absent for a finding about whole rows."),
    otherColumn: z.string().optional().describe("The second column of a pair."),
    figures: z
      .record(z.string(), z.number())
      .describe("Exact counts and statistics, such as `count` and `fraction`."),
    threshold: AlertThreshold,
    examples: z
      .array(Cell)
      .describe("Up to five values that show it; row numbers, for repeated rows."),
    steps: z
      .array(Step)
      .describe("Recipe steps that fix it. Empty where only the data's owner can decide."),
  })
  .meta({
    id: "Alert",
    description: "One thing noticed in one column or in whole rows, with its fix.",
    examples: [
      {
        code: "constant_column",
        severity: "low",
        message: '"site" holds "North" in all 120 rows.',
        column: "site",
        figures: { count: 120, fraction: 1 },
        threshold: { figure: "fraction", value: 1 },
        examples: ["North"],
        steps: [{ op: "dropColumns", columns: ["site"] }],
      },
    ],
  });
export type Alert = z.infer<typeof Alert>;

export const Finding = z
  .object({
    code: AlertCode,
    severity: Severity,
    message: z.string(),
    columns: z
      .array(z.string())
      .describe("Every column concerned. Empty where it is about whole rows."),
    steps: z.array(Step).describe("Recipe steps that fix it in all of them."),
  })
  .meta({ id: "Finding", description: "The alerts of one kind and cause, as one entry." });
export type Finding = z.infer<typeof Finding>;
