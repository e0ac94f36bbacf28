import { z } from "zod";

export const FileFormat = z
  .enum(["csv", "tsv", "json", "ndjson", "parquet", "xlsx"])
  .meta({ id: "FileFormat", description: "A format that the service reads and writes." });
export type FileFormat = z.infer<typeof FileFormat>;

export const DateOrder = z
  .enum(["ymd", "dmy", "mdy"])
  .meta({ id: "DateOrder", description: "The order of year, month and day in a date written with digits." });
export type DateOrder = z.infer<typeof DateOrder>;

export const ReadOptions = z.strictObject({
  name: z.string().min(1).max(255).optional().describe("The dataset's name. Default: the file's."),
  format: FileFormat.optional(),
  types: z.array(z.string()).optional().describe("`text` for every column, or `column:type` for one."),
});
export type ReadOptions = z.infer<typeof ReadOptions>;

export const Source = z
  .object({
    format: FileFormat,
    encoding: z.string().optional(),
    delimiter: z.string().optional(),
  })
  .meta({ id: "Source", description: "How the file was read: all that was detected or asked for." });
export type Source = z.infer<typeof Source>;

export const Warning = z
  .object({ code: z.string(), message: z.string(), column: z.string().optional() })
  .meta({ id: "Warning", description: "Something about the reading that its owner should know." });
export type Warning = z.infer<typeof Warning>;

export const ExportOptions = z.strictObject({
  format: FileFormat.default("csv"),
  delimiter: z.string().length(1).optional().describe("The separator of a CSV file. Default: a comma."),
  bom: z.boolean().default(false).describe("Start CSV or TSV with a byte-order mark, so that Excel reads UTF-8."),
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
