import { z } from "zod";
import { ColumnName, ColumnType } from "../base/common.ts";

/** An option of the steps whose meaning depends on their columns' types. */
export const FittedOn = z
  .array(
    z.strictObject({
      name: ColumnName.describe("The column."),
      type: ColumnType.describe("The type that it had."),
      scale: z.int().min(0).max(38).optional().describe("Digits after the point, for a decimal."),
    }),
  )
  .optional()
  .describe(
    "The columns' types, as a fitted recipe writes them in. A column that another file reads as text, or as a narrower type, is first cast back.",
  );

/** An option of the steps that change cells. */
export const OnlyWhere = z
  .string()
  .min(1)
  .optional()
  .describe("Change only the rows for which this expression is true, such as `age > 40`.");

type StepShape<Op extends string, Options> = { op: z.ZodLiteral<Op> } & Options & {
    note: z.ZodOptional<z.ZodString>;
  };

/**
 * Options have no zod defaults, so that a stored or fitted recipe holds only what its author wrote.
 */
export function defineStep<Op extends string, Options extends z.ZodRawShape>(
  op: Op,
  description: string,
  options: Options,
  rule?: (step: z.infer<z.ZodObject<Options>>) => string | undefined,
): z.ZodObject<StepShape<Op, Options>, z.core.$strict> {
  const note = z
    .string()
    .max(10_000)
    .optional()
    .describe("Why the step is there. It has no effect.");
  return z
    .strictObject({ op: z.literal(op), ...options, note })
    .superRefine((step, context) => {
      const message = rule?.(step as z.infer<z.ZodObject<Options>>);
      if (message) context.addIssue({ code: "custom", message });
    })
    .meta({ id: `${op.charAt(0).toUpperCase()}${op.slice(1)}Step`, description }) as never;
}

/** A rule for `defineStep`: the message if more than one of the options is given. */
export function atMostOne<Step extends object>(
  step: Step,
  ...options: (keyof Step & string)[]
): string | undefined {
  const given = options.filter((option) => step[option] !== undefined);
  return given.length > 1 ? `Give only one of ${given.join(" and ")}.` : undefined;
}

/** A rule for `defineStep`: the message unless exactly one of the options is given. */
export function exactlyOne<Step extends object>(
  step: Step,
  ...options: (keyof Step & string)[]
): string | undefined {
  const none = options.every((option) => step[option] === undefined);
  return none ? `Give one of ${options.join(", ")}.` : atMostOne(step, ...options);
}
