// Steps that turn columns into the numbers that a model takes.
import { z } from "zod";
import { byColumn, ColumnName, ColumnNames, Scalar } from "../base/common.ts";
import { QuantileMethod } from "../base/statistics.ts";
import { atMostOne, defineStep, exactlyOne, FittedOn } from "./define.ts";

export const EncodeStep = defineStep(
  "encode",
  "Turn categories into numbers.",
  {
    columns: ColumnNames.describe("The columns to encode."),
    method: z
      .enum(["oneHot", "ordinal", "frequency", "words"])
      .optional()
      .describe(
        "`oneHot` (default): a 0/1 column `<column>_<value>` for each value. `ordinal`: the value's place, from 0. `frequency`: its share. `words`: a 0/1 column for each common word.",
      ),
    maxCategories: z
      .int()
      .min(1)
      .optional()
      .describe(
        "Only this many of the commonest get a column. For `oneHot` the rest share `<column>_other`. Default: all, or 30 words.",
      ),
    minCount: z
      .int()
      .min(1)
      .optional()
      .describe("Likewise, only a value or word in this many rows gets a column. Default: 1."),
    order: z
      .array(Scalar)
      .min(1)
      .optional()
      .describe("For `ordinal`, the values from lowest to highest. Default: value order."),
    uniqueNames: z
      .boolean()
      .optional()
      .describe("A new name that is taken gets `_2`. Default: false, and it is an error."),
    categories: byColumn(z.array(Scalar))
      .optional()
      .describe("Each column's values or words, in order, as a fitted recipe writes them in."),
    rare: byColumn(z.array(Scalar))
      .optional()
      .describe("The values that share `<column>_other`, as a fitted recipe writes them in."),
    shares: byColumn(z.array(z.number()))
      .optional()
      .describe("For `frequency`, each category's share, as a fitted recipe writes it in."),
  },
  (step) => {
    const { method = "oneHot" } = step;
    if (step.order && method !== "ordinal") return "order goes with the method ordinal.";
    if ((step.maxCategories ?? step.minCount) && method !== "oneHot" && method !== "words")
      return "maxCategories and minCount go with the methods oneHot and words.";
    if (step.rare && (method !== "oneHot" || !step.categories))
      return "rare goes with the method oneHot, and categories.";
    if (step.shares && (method !== "frequency" || !step.categories))
      return "shares goes with the method frequency, and categories.";
    return atMostOne(step, "order", "categories");
  },
);

const Scaling = z.strictObject({
  center: z
    .union([z.number(), z.string().regex(/^-?\d{1,19}(\.\d{1,6})?$/)])
    .describe("What is subtracted; digits, where a double cannot carry it."),
  spread: z.number().min(0).describe("What the difference is divided by. 0 makes every value 0."),
});

export const ScaleStep = defineStep(
  "scale",
  "Put numbers on a common scale. A constant column becomes 0.",
  {
    columns: ColumnNames.optional().describe("Default: every numeric column."),
    method: z
      .enum(["standard", "minMax", "robust"])
      .optional()
      .describe(
        "`standard` (default): by mean and sample deviation. `minMax`: from 0 to 1. `robust`: by median and interquartile range.",
      ),
    quantileMethod: QuantileMethod.optional().describe(
      "How `robust` finds the quartiles. Default: `rank`.",
    ),
    parameters: byColumn(Scaling)
      .optional()
      .describe("Each column's `center` and `spread`, as a fitted recipe writes them in."),
    fittedOn: FittedOn,
  },
  (step) =>
    step.quantileMethod && step.method !== "robust"
      ? "quantileMethod goes with the method robust."
      : atMostOne(step, "columns", "parameters"),
);

export const BinStep = defineStep(
  "bin",
  "Put numbers or dates into bins `[a, b)`, the last one closed. A value outside them is missing.",
  {
    column: ColumnName.describe("The column to bin."),
    as: ColumnName.optional().describe("The result's column. Default: `column`, in place."),
    edges: z
      .array(z.union([z.number(), z.string()]))
      .optional()
      .describe('The edges, ascending. `"-Infinity"` and `"Infinity"` leave an end open.'),
    bins: z.int().min(1).optional().describe("How many bins span the values."),
    method: z
      .enum(["width", "quantile"])
      .optional()
      .describe("Bins of equal `width` (default), or with equal numbers of values."),
    labels: z
      .array(z.string())
      .min(1)
      .optional()
      .describe("A name for each bin. Default: its index, from 0."),
    fittedOn: FittedOn,
  },
  (step) => {
    const { edges, labels } = step;
    if (edges?.length === 1) return "A bin needs two edges.";
    const bins = step.bins ?? (edges?.length ? edges.length - 1 : undefined);
    if (labels && bins !== undefined && labels.length !== bins)
      return `There are ${bins} bins, but ${labels.length} labels.`;
    return exactlyOne(step, "edges", "bins") ?? atMostOne(step, "edges", "method");
  },
);

export const CleanNamesStep = defineStep(
  "cleanNames",
  "Give every column a plain name: `Unit Price (%)` becomes `unit_price_percent`.",
  {
    case: z
      .enum(["snake", "camel"])
      .optional()
      .describe("`snake` (default): `unit_price`. `camel`: `unitPrice`."),
  },
);
