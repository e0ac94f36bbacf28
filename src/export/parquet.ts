import type { ColumnType } from "../../schemas/base/common.ts";
import { copyRows, type ExportJob } from "./writer.ts";

/** Types that are stored as text, but that Parquet has. */
const PROPER_TYPES: Partial<Record<ColumnType, string>> = { time: "TIME", json: "JSON" };

export async function writeParquet(job: ExportJob): Promise<undefined> {
  const values = job.table.columns.map(({ field, type, name }) => {
    const value = PROPER_TYPES[type] ? `CAST(${field} AS ${PROPER_TYPES[type]})` : field;
    return `${value} AS "${name.replaceAll('"', '""').replaceAll("\0", "\uFFFD")}"`;
  });
  await copyRows(job, values, "FORMAT parquet");
}
