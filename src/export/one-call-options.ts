import type { z } from "zod";
import type { ExportOptions, OneCallCleanQuery, Source } from "../../schemas/files.ts";

/** How a one-call clean writes its file: as asked, or else in the format that was sent. */
export function oneCallExportOptions(
  query: z.infer<typeof OneCallCleanQuery>,
  source: Source,
): ExportOptions {
  const { to: format = source.format, bom, escapeFormulas } = query;
  return { format, bom, escapeFormulas };
}
