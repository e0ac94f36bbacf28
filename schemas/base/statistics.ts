import { z } from "zod";

export const QuantileMethod = z.enum(["rank", "linear"]).meta({
  id: "QuantileMethod",
  description:
    "`rank`: the value at rank ⌈p·n⌉, as Spark. `linear`: interpolated, as pandas and Excel.",
});
export type QuantileMethod = z.infer<typeof QuantileMethod>;

export const OutlierMethod = z.enum(["iqr", "zscore", "mad"]).meta({
  id: "OutlierMethod",
  description:
    "`iqr`: Q1 − k·IQR to Q3 + k·IQR. `zscore`: mean ± k·population stddev. `mad`: median ± k·1.4826·MAD.",
});
export type OutlierMethod = z.infer<typeof OutlierMethod>;

export const OutlierK = z
  .number()
  .min(0)
  .max(1e6)
  .describe("The width of the bounds. Default: 1.5 for `iqr`, else 3.");

export const Statistic = z.number().nullable().describe("Null where it is undefined.");

export const ExactNumber = z
  .union([z.number(), z.string(), z.null()])
  .describe("A number; a string where a double cannot carry it; null where it is undefined.");
export type ExactNumber = z.infer<typeof ExactNumber>;
