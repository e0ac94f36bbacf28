import { z } from "zod";
import { ColumnType } from "./base/common.ts";

export const FileFormat = z
  .enum(["csv", "tsv", "json", "ndjson", "parquet", "xlsx"])
  .meta({ id: "FileFormat", description: "A format that the service reads and writes." });
export type FileFormat = z.infer<typeof FileFormat>;

export const ReadFormat = z
  .enum([...FileFormat.options, "xls", "ods"])
  .meta({ id: "ReadFormat", description: "A format that the service reads." });
export type ReadFormat = z.infer<typeof ReadFormat>;

export const DateOrder = z.enum(["ymd", "dmy", "mdy"]).meta({
  id: "DateOrder",
  description: "The order of year, month and day in a date written with digits.",
});
export type DateOrder = z.infer<typeof DateOrder>;

const DecimalMark = z.enum([".", ","]);
export type DecimalMark = z.infer<typeof DecimalMark>;

const TYPE_PIN = new RegExp(`^(text|[\\s\\S]+:(${ColumnType.options.join("|")}))$`);

export const ReadOptions = z.strictObject({
  name: z.string().min(1).max(255).optional().describe("The dataset's name. Default: the file's."),
  format: ReadFormat.optional(),
  encoding: z
    .string()
    .min(1)
    .max(40)
    .optional()
    .describe("Such as `utf-8`, `windows-1252`, `gb18030` or `big5`."),
  delimiter: z
    .string()
    .regex(
      /^([^\r\n"]{1,4}|whitespace)$/,
      "Expected whitespace, or one to four characters with no quote or line break",
    )
    .optional()
    .describe(
      "What separates cells: up to four characters, `tab`, `whitespace` for runs of it, or `none` for one column.",
    ),
  widths: z
    .array(z.int().min(1).max(100_000))
    .min(1)
    .max(10_000)
    .optional()
    .describe("The characters in each column of fixed-width text, from the left."),
  quote: z
    .string()
    .regex(/^([!-~]|none)$/, "Expected one ASCII character, or none")
    .optional()
    .describe("The character around a cell that holds a delimiter, or `none`."),
  escape: z
    .enum(["double", "backslash"])
    .optional()
    .describe("How a quote is written inside a quoted cell: twice, or after a backslash."),
  header: z.boolean().optional().describe("Whether the table starts with one row of column names."),
  headerRows: z
    .int()
    .min(0)
    .max(20)
    .optional()
    .describe("How many rows name the columns. Their parts are joined with a space."),
  table: z
    .int()
    .min(1)
    .optional()
    .describe(
      "Which of several tables stacked in a file or sheet, from 1. Default: the likeliest.",
    ),
  skipRows: z
    .int()
    .min(0)
    .optional()
    .describe("Lines or sheet rows above the table. 0 turns off title detection."),
  skipFooter: z
    .int()
    .min(0)
    .max(1000)
    .optional()
    .describe(
      "Lines below the table, blank ones aside. Any value turns off the detection of footers and further tables.",
    ),
  sheet: z
    .string()
    .min(1)
    .max(255)
    .optional()
    .describe(
      "A sheet's name, or its position from 1. Default: the first visible sheet that holds data.",
    ),
  recordPath: z
    .string()
    .min(1)
    .max(1000)
    .optional()
    .describe(
      "The keys, joined by dots, of the array of rows in a JSON object. Default: the likeliest one.",
    ),
  decimal: DecimalMark.optional().describe("The decimal mark."),
  dateOrder: DateOrder.optional(),
  nullValues: z
    .array(z.string().max(100))
    .max(100)
    .optional()
    .describe("Words that mean missing in every column, text too. They replace the usual ones."),
  types: z
    .array(
      z
        .string()
        .regex(
          TYPE_PIN,
          `Expected text, or column:type with one of ${ColumnType.options.join(", ")}`,
        ),
    )
    .optional()
    .describe("`text` for every column, or `column:type` for one."),
});
export type ReadOptions = z.infer<typeof ReadOptions>;

export const Source = z
  .object({
    format: ReadFormat,
    compression: z.enum(["gzip", "zip"]).optional(),
    entry: z.string().optional().describe("The file that was read from a zip."),
    encoding: z.string().optional(),
    bom: z.boolean().optional().describe("Whether the text starts with a byte-order mark."),
    delimiter: z.string().optional().describe("`none` for a file of one column."),
    widths: z.array(z.int()).optional().describe("The columns of fixed-width text."),
    quote: z.string().optional(),
    escape: ReadOptions.shape.escape,
    header: z.boolean().optional(),
    headerRows: z.int().optional().describe("Rows that the column names came from."),
    table: z.int().optional().describe("Which table was read, where there are several."),
    skipRows: z.int().optional().describe("Lines or sheet rows above the table."),
    skipFooter: z
      .int()
      .optional()
      .describe("Lines below the table that were left out, blank ones aside."),
    sheet: z.string().optional().describe("The sheet that was read."),
    sheets: z.array(z.string()).optional().describe("Every sheet of the workbook, in order."),
    dateSystem: z
      .enum(["1900", "1904"])
      .optional()
      .describe("The year that the workbook counts days from."),
    recordPath: z.string().optional().describe("Where the rows lay in a JSON object."),
    decimal: DecimalMark.optional().describe(
      "The decimal mark, if the numbers show one and agree.",
    ),
    dateOrder: DateOrder.optional(),
    nullValues: z.array(z.string()).optional().describe("The words that were read as missing."),
    database: z
      .object({ connection: z.string(), schema: z.string(), table: z.string() })
      .optional()
      .describe("The table that was imported. `format` is then `parquet`, as its rows are kept."),
  })
  .meta({
    id: "Source",
    description: "How the file was read: all that was detected or asked for.",
  });
export type Source = z.infer<typeof Source>;

export const Warning = z
  .object({
    code: z
      .string()
      .describe("A stable name for the cause, such as `ambiguous_date` or `ragged_rows`."),
    message: z.string(),
    column: z.string().optional(),
    lines: z.array(z.int()).optional().describe("The first lines or sheet rows concerned, from 1."),
  })
  .meta({ id: "Warning", description: "Something about the reading that its owner should know." });
export type Warning = z.infer<typeof Warning>;

export const ExportOptions = z.strictObject({
  format: FileFormat.default("csv"),
  delimiter: z
    .string()
    .regex(
      /^([\t !#-/:-@[-`{-~]|tab)$/,
      "Expected one punctuation mark other than a quote, a space, or tab",
    )
    .optional()
    .describe(
      "The separator of a CSV file: a punctuation mark, a space, or `tab`. Default: a comma.",
    ),
  bom: z
    .boolean()
    .default(false)
    .describe("Start CSV or TSV with a byte-order mark, so that Excel reads UTF-8."),
  decimal: DecimalMark.optional().describe("The decimal mark in CSV and TSV. Default: a point."),
  encoding: ReadOptions.shape.encoding.describe(
    "The encoding of CSV and TSV, such as `windows-1252`. Default: `utf-8`.",
  ),
  dateFormat: z
    .string()
    .min(1)
    .max(100)
    .optional()
    .describe("How CSV and TSV write days, such as `%d.%m.%Y`. Default: ISO 8601."),
  escapeFormulas: z
    .boolean()
    .default(true)
    .describe("In CSV and TSV, put `'` before text that a spreadsheet would run as a formula."),
});
export type ExportOptions = z.infer<typeof ExportOptions>;

export const OneCallCleanQuery = ReadOptions.extend({
  to: FileFormat.optional().describe("The format of the cleaned file. Default: the input's."),
  bom: ExportOptions.shape.bom,
  escapeFormulas: ExportOptions.shape.escapeFormulas,
});
