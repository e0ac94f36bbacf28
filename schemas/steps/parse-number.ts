import { z } from "zod";
import { byColumn, ColumnNames } from "../base/common.ts";
import { defineStep } from "./define.ts";
import { OnError } from "./values.ts";

const notation = {
  decimal: z
    .enum([".", ","])
    .optional()
    .describe("The decimal mark. Default: as the values show, then as the file does, then `.`."),
  currency: z
    .string()
    .regex(/^[^\d\s]{1,8}$/, "Give a symbol such as € or a code such as EUR.")
    .nullable()
    .optional()
    .describe(
      "A symbol or ISO code. Any other currency is an error; with null, every one is. Default: the commonest.",
    ),
  unit: z
    .string()
    .min(1)
    .max(20)
    .nullable()
    .optional()
    .describe(
      "Such as `kg`, `cm` or `oz`. Other units of its dimension are converted, and a bare number is taken in it. With null, any unit is an error. Default: the commonest.",
    ),
  percent: z
    .boolean()
    .optional()
    .describe(
      "Whether every value has a `%` sign, or none has. `12%` is 0.12. Default: as the values show.",
    ),
};

const NumberNotation = z.strictObject(notation);
export type NumberNotation = z.infer<typeof NumberNotation>;

function oneMeasure({ currency, unit, percent }: NumberNotation): string | undefined {
  const isMixed = [currency, unit, percent].filter(Boolean).length > 1;
  return isMixed ? "Give only one of currency, unit and percent." : undefined;
}

export const ParseNumberStep = defineStep(
  "parseNumber",
  "Read amounts and measures such as `€103.5M`, `183lbs`, `6'2\"`, `(5)` and `12%` as numbers.",
  {
    columns: ColumnNames.describe("The columns to read."),
    ...notation,
    multipliers: z
      .boolean()
      .optional()
      .describe("Whether `K`, `M` and `B` multiply. Default: only where the step has a currency."),
    type: z.enum(["float", "integer"]).optional().describe("The new type. Default: `float`."),
    onError: OnError,
    notations: byColumn(NumberNotation)
      .optional()
      .describe("The notation of each column where they differ, as a fitted recipe writes it in."),
  },
  (step) =>
    [{}, ...Object.values(step.notations ?? {})]
      .map((own) => oneMeasure({ ...step, ...own }))
      .find(Boolean),
);
