import { z } from "zod";

export const Registration = z
  .strictObject({
    location: z
      .string()
      .min(1)
      .max(2000)
      .optional()
      .describe(
        "A Parquet file or folder, as the cluster names it, under a prefix in TABLEWASH_SPARK_LOCATIONS.",
      ),
    table: z
      .string()
      .min(1)
      .max(1000)
      .optional()
      .describe(
        "A catalog table that is stored as Parquet, under a prefix in TABLEWASH_SPARK_TABLES.",
      ),
    name: z
      .string()
      .min(1)
      .max(255)
      .optional()
      .describe("The dataset's name. Default: the table's or the folder's."),
  })
  .refine(({ location, table }) => (location === undefined) !== (table === undefined), {
    error: "Give either location or table",
  })
  .meta({
    id: "Registration",
    description:
      "Data that a Spark cluster can read where it lies. Give either `location` or `table`.",
    examples: [{ location: "s3a://lake/sales/2026" }, { table: "sales.orders", name: "Orders" }],
  });
export type Registration = z.infer<typeof Registration>;
