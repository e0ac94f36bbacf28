import { z } from "zod";

export const FieldError = z
  .object({
    pointer: z.string().describe("JSON pointer to the key or query parameter at fault."),
    detail: z.string(),
  })
  .meta({ id: "FieldError", description: "One fault in a malformed request." });
export type FieldError = z.infer<typeof FieldError>;

export const Problem = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string().describe("A stable name for the cause, for programs."),
    detail: z.string().describe("The cause and the fix, for people."),
    errors: z.array(FieldError).optional().describe("The first faults of a malformed request."),
    step: z.int().optional().describe("The recipe step at fault, from 0."),
    column: z.string().optional().describe("The column at fault."),
    rowNumber: z.int().optional().describe("The row at fault, from 1."),
    line: z.int().optional().describe("The line of the file at fault, from 1."),
    columnMap: z
      .record(z.string(), z.string())
      .optional()
      .describe("For an unknown column in a recipe, the likely `columnMap`."),
    position: z.int().optional().describe("The character of the expression at fault, from 0."),
    limit: z.int().optional().describe("For a page that is too large, a `limit` that fits."),
    requestId: z.string().optional().describe("The request's id in the log."),
  })
  .meta({
    id: "Problem",
    description: "An error, as RFC 9457 describes it.",
    examples: [
      {
        type: "about:blank",
        title: "Unprocessable Entity",
        status: 422,
        code: "unknown_column",
        detail: 'Step 1 (dropColumns): There is no column "wieght". Did you mean "weight"?',
        step: 1,
        column: "wieght",
      },
    ],
  });
export type Problem = z.infer<typeof Problem>;
