import { z } from "zod";

/** The query option that narrows a report, a chart or an export to some of the rows. */
export const Where = z
  .string()
  .optional()
  .describe("Only rows for which this expression is true, such as `age > 40`.");
