import type { ExportOptions, FileFormat } from "../../schemas/files.ts";
import type { Table } from "../engine/table.ts";
import type { Workspace } from "../store/workspace.ts";
import { writeDelimited } from "./delimited.ts";
import { writeJson } from "./json.ts";
import { writeParquet } from "./parquet.ts";
import type { Writer } from "./writer.ts";
import { writeXlsx } from "./xlsx.ts";

/** A finished file in the workspace's scratch folder. */
export interface ExportedFile {
  path: string;
  filename: string;
  contentType: string;
  escapedCells: number;
}

const FORMATS: Record<FileFormat, { contentType: string; write: Writer }> = {
  csv: { contentType: "text/csv", write: writeDelimited },
  tsv: { contentType: "text/tab-separated-values", write: writeDelimited },
  json: { contentType: "application/json", write: writeJson },
  ndjson: { contentType: "application/x-ndjson", write: writeJson },
  parquet: { contentType: "application/vnd.apache.parquet", write: writeParquet },
  xlsx: {
    contentType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    write: writeXlsx,
  },
};

export const EXPORT_CONTENT_TYPES: string[] = Object.values(FORMATS).map(
  ({ contentType }) => contentType,
);

const KNOWN_EXTENSIONS =
  /(\.(csv|tsv|tab|txt|dat|json|jsonl|ndjson|parquet|pq|xlsx|xlsm|xls|gz|zip))+$/i;

export async function exportTable(
  workspace: Workspace,
  source: Table,
  name: string,
  options: ExportOptions,
): Promise<ExportedFile> {
  const { contentType, write } = FORMATS[options.format];
  const table = await workspace.toLocalTable(source);
  const path = await workspace.scratchFile();
  const escapedCells = await write({
    workspace,
    session: await workspace.local(),
    table,
    path,
    options,
  });
  return {
    path,
    filename: `${name.replace(KNOWN_EXTENSIONS, "") || "table"}.${options.format}`,
    contentType: contentType.startsWith("text/") ? `${contentType}; charset=utf-8` : contentType,
    escapedCells: escapedCells ?? 0,
  };
}
