import { z } from "zod";
import { byColumn, ColumnName, ColumnNames, ColumnType, Scalar } from "../base/common.ts";
import { atMostOne, defineStep, FittedOn, OnlyWhere } from "./define.ts";

const Replacement = z.strictObject({
  from: Scalar.describe("The whole value to find; null for missing."),
  to: Scalar.describe("What it becomes; null for missing."),
});

export const ReplaceStep = defineStep(
  "replace",
  "Replace whole values, all at once, so two may swap.",
  {
    columns: z.array(ColumnName).optional().describe("Default: every column that the values suit."),
    map: z.array(Replacement).describe("The values to replace."),
    where: OnlyWhere,
    fittedOn: FittedOn,
  },
);

const TextColumns = z.array(ColumnName).optional().describe("Default: every text column.");

export const ReplaceTextStep = defineStep(
  "replaceText",
  "Replace every occurrence of some text within values.",
  {
    columns: TextColumns,
    find: z.string().min(1).max(2000).describe("The text, or with `regex` the pattern, to find."),
    with: z
      .string()
      .describe(
        "What it becomes. With `regex`, `$1` to `$9` are the groups and `$$` is a dollar sign.",
      ),
    regex: z.boolean().optional().describe("`find` is a regular expression. Default: false."),
    ignoreCase: z
      .boolean()
      .optional()
      .describe("Match upper and lower case alike. Default: false."),
    where: OnlyWhere,
    fittedOn: FittedOn,
  },
);

export const CleanTextStep = defineStep(
  "cleanText",
  "Tidy spaces, case and Unicode form in text columns.",
  {
    columns: TextColumns,
    trim: z
      .boolean()
      .optional()
      .describe("Take white space of any kind off both ends. Default: true."),
    collapseSpaces: z
      .boolean()
      .optional()
      .describe("Make each run of white space one space. Default: false."),
    case: z.enum(["lower", "upper", "title"]).optional().describe("The case to change to."),
    unicode: z
      .enum(["NFC", "NFKC"])
      .optional()
      .describe(
        "`NFC` joins letters with their accents; `NFKC` also makes full-width forms and ligatures plain.",
      ),
    emptyAsMissing: z
      .boolean()
      .optional()
      .describe("A value with no characters left becomes missing. Default: false."),
    where: OnlyWhere,
    fittedOn: FittedOn,
  },
);

export const OnError = z
  .enum(["fail", "null"])
  .optional()
  .describe(
    "For a value that cannot be read: `fail` (default) names its row; `null` makes it missing.",
  );

export const CastStep = defineStep(
  "cast",
  "Change the type of columns. Reads `$1,234.50` and `12%`, and never rounds.",
  {
    columns: ColumnNames.describe("The columns to cast."),
    type: ColumnType.exclude(["json"]).describe("The new type."),
    decimal: z.enum([".", ","]).optional().describe("The decimal mark in text. Default: `.`."),
    scale: z
      .int()
      .min(0)
      .max(37)
      .optional()
      .describe("Digits after a decimal's point. Default: the most in the data."),
    onError: OnError,
  },
  (step) =>
    step.scale !== undefined && step.type !== "decimal"
      ? "scale goes with the type decimal."
      : undefined,
);

const DateOrder = z.enum(["ymd", "dmy", "mdy"]);
export type DateOrder = z.infer<typeof DateOrder>;

const DateType = z.enum(["date", "timestamp", "timestamptz"]);
export type DateType = z.infer<typeof DateType>;

const DateFormat = z.string().min(1).max(200);

export const ParseDateStep = defineStep(
  "parseDate",
  "Read dates and timestamps from text, in any mix of spellings.",
  {
    columns: ColumnNames.describe("The columns to read."),
    order: DateOrder.optional().describe(
      "How to read `01/02/2020`. Default: as the column's other values show.",
    ),
    formats: z
      .array(DateFormat)
      .min(1)
      .max(20)
      .optional()
      .describe(
        "strftime formats, such as `%d.%m.%Y`, tried in turn in place of the built-in spellings.",
      ),
    type: DateType.optional().describe(
      "Default: `date`, unless a value has a time of day or an offset.",
    ),
    latestYear: z
      .int()
      .min(1100)
      .max(9999)
      .optional()
      .describe("A year of two digits is the latest one that is not after this. Default: 2068."),
    onError: OnError,
    orders: byColumn(DateOrder)
      .optional()
      .describe("The order of each column, as a fitted recipe writes it in."),
    types: byColumn(DateType)
      .optional()
      .describe("The type of each column, as a fitted recipe writes it in."),
  },
  (step) => atMostOne(step, "order", "orders") ?? atMostOne(step, "type", "types"),
);

export const FormatDateStep = defineStep(
  "formatDate",
  "Write dates, times or timestamps as text.",
  {
    columns: ColumnNames.describe("The columns to write."),
    format: DateFormat.describe("A strftime format, such as `%d.%m.%Y`."),
    fittedOn: FittedOn,
  },
);
