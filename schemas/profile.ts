import { z } from "zod";
import { Alert, Finding } from "./alerts.ts";
import { ColumnNames, ColumnType, ValueCount } from "./base/common.ts";
import { ExactNumber, Statistic } from "./base/statistics.ts";
import { Where } from "./base/where.ts";
import { Correlations } from "./correlations.ts";
import { Source, Warning } from "./files.ts";

export const ColumnRole = z
  .enum(["id", "category", "measure", "time", "text", "constant", "empty"])
  .meta({
    id: "ColumnRole",
    description:
      "What a column is for, judged from its type, values and name. Numeric codes are categories.",
  });
export type ColumnRole = z.infer<typeof ColumnRole>;

export const NumericHistogram = z
  .object({ edges: z.array(z.number()), counts: z.array(z.int()) })
  .meta({
    id: "NumericHistogram",
    description: "Twenty equal bins `[a, b)`, the last one closed.",
  });
export type NumericHistogram = z.infer<typeof NumericHistogram>;

export const OutlierSummary = z
  .object({ lower: Statistic, upper: Statistic, count: z.int() })
  .meta({
    id: "OutlierSummary",
    description: "Values strictly outside 1.5 IQR from the quartiles.",
  });

export const NumericProfile = z
  .object({
    min: ExactNumber,
    max: ExactNumber,
    sum: ExactNumber,
    mean: Statistic,
    median: ExactNumber,
    mode: ExactNumber,
    stddev: Statistic,
    variance: Statistic,
    cv: Statistic,
    skewness: Statistic,
    kurtosis: Statistic,
    q1: ExactNumber,
    q3: ExactNumber,
    iqr: Statistic,
    mad: Statistic,
    zeros: z.int(),
    negatives: z.int(),
    infinite: z.int(),
    outliers: OutlierSummary,
    histogram: NumericHistogram,
  })
  .meta({
    id: "NumericProfile",
    description: "Statistics of the finite values, by Spark's definitions.",
  });
export type NumericProfile = z.infer<typeof NumericProfile>;

export const TextProfile = z
  .object({
    minLength: z.int(),
    maxLength: z.int(),
    meanLength: z.number(),
    padded: z.int().describe("Values that start or end with white space."),
    shapes: z
      .array(ValueCount)
      .describe(
        "The commonest shapes: a run of letters is `a`, a run of digits `9`, the rest stands as it is.",
      ),
  })
  .meta({ id: "TextProfile", description: "Lengths, in characters, and shapes of a text column." });
export type TextProfile = z.infer<typeof TextProfile>;

export const TemporalProfile = z
  .object({
    min: z.string(),
    max: z.string(),
    spanDays: Statistic.describe("Days from the first to the last, with a fraction for times."),
  })
  .meta({ id: "TemporalProfile", description: "The range of a column of dates or times." });
export type TemporalProfile = z.infer<typeof TemporalProfile>;

export const ColumnProfile = z
  .object({
    name: z.string(),
    type: ColumnType,
    role: ColumnRole,
    count: z.int().describe("Values that are not missing."),
    missing: z.int(),
    missingFraction: z.number(),
    distinct: z.int(),
    top: z.array(ValueCount).describe("The ten commonest values; ties by value."),
    numeric: NumericProfile.optional(),
    text: TextProfile.optional(),
    temporal: TemporalProfile.optional(),
  })
  .meta({ id: "ColumnProfile", description: "What one column holds." });
export type ColumnProfile = z.infer<typeof ColumnProfile>;

export const Profile = z
  .object({
    rowCount: z.int(),
    columnCount: z.int(),
    duplicates: z.object({ distinctRows: z.int(), duplicateRows: z.int() }).meta({
      id: "DuplicateSummary",
      description: "`duplicateRows` is the surplus over `distinctRows`.",
    }),
    missing: z
      .object({ cells: z.int(), rows: z.int() })
      .meta({ id: "MissingSummary", description: "Missing cells, and rows with at least one." }),
    correlations: Correlations,
    findings: z
      .array(Finding)
      .describe("What to read first: the alerts gathered by kind and cause, most serious first."),
    alerts: z.array(Alert),
    columns: z.array(ColumnProfile),
  })
  .meta({ id: "Profile", description: "Exact statistics over every row." });
export type Profile = z.infer<typeof Profile>;

export const FileProfile = Profile.extend({ source: Source, warnings: z.array(Warning) }).meta({
  id: "FileProfile",
  description: "A profile, with how its file was read.",
});

export const ProfileQuery = z.strictObject({
  where: Where,
  columns: ColumnNames.optional().describe(
    "Profile these columns as a table of their own. Default: all.",
  ),
});
