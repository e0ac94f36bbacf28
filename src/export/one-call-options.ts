import type { z } from "zod";
import type { ExportOptions, OneCallCleanQuery, Source } from "../../schemas/files.ts";

/** How a one-call clean writes its file: as asked, or else in the format that was sent. */
export function oneCallExportOptions(
  query: z.infer<typeof OneCallCleanQuery>,
  source: Source,
): ExportOptions {
  const sent = source.format === "xls" || source.format === "ods" ? "xlsx" : source.format;
  const { to: format = sent, bom, escapeFormulas } = query;
  return { format, bom, escapeFormulas };
}
