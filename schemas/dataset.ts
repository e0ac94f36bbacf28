import { z } from "zod";
import { Column, EngineName } from "./base/common.ts";
import { ReadOptions, Source, Warning } from "./files.ts";

export const Dataset = z
  .object({
    id: z.string(),
    name: z.string(),
    createdAt: z.iso.datetime(),
    parentId: z.string().nullable().describe("The dataset that this one was cleaned from."),
    engine: EngineName,
    rowCount: z.int(),
    columns: z.array(Column),
    source: Source,
    warnings: z.array(Warning),
    location: z
      .string()
      .optional()
      .describe("Where the rows lie, for a dataset that a Spark cluster holds."),
    expiresAt: z.iso
      .datetime()
      .optional()
      .describe("When it is deleted, if it is temporary or the service sets a time to live."),
    temporary: z.boolean().optional().describe("True for one that the list leaves out."),
  })
  .meta({
    id: "Dataset",
    description: "A table that never changes. Cleaning makes a new one that names its parent.",
    examples: [
      {
        id: "k3v9x2m7q1c8b5n4",
        name: "patients.csv",
        createdAt: "2026-01-15T09:30:00.000Z",
        parentId: null,
        engine: "duckdb",
        rowCount: 7,
        columns: [
          { name: "id", type: "integer" },
          { name: "weight", type: "float" },
        ],
        source: { format: "csv", encoding: "utf-8", delimiter: "," },
        warnings: [],
      },
    ],
  });
export type Dataset = z.infer<typeof Dataset>;

export const DatasetPage = z
  .object({ datasets: z.array(Dataset), total: z.int() })
  .meta({ id: "DatasetPage", description: "One page of datasets, newest first." });
export type DatasetPage = z.infer<typeof DatasetPage>;

export const UploadQuery = ReadOptions.extend({
  engine: EngineName.default("duckdb"),
  temporary: z
    .boolean()
    .optional()
    .describe("Leave the dataset out of the list, and delete it after an hour."),
});
