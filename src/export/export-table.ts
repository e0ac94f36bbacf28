import type { ExportOptions } from "../../schemas/files.ts";
import type { Table } from "../engine/table.ts";
import type { Workspace } from "../store/workspace.ts";

/** A finished file in the workspace's scratch folder. */
export interface ExportedFile {
  path: string;
  filename: string;
  contentType: string;
  escapedCells: number;
}

export const EXPORT_CONTENT_TYPES: string[] = ["text/csv"];

export async function exportTable(
  workspace: Workspace,
  source: Table,
  name: string,
  _options: ExportOptions,
): Promise<ExportedFile> {
  const table = await workspace.onThisMachine(source);
  const path = await workspace.scratchFile(".csv");
  const values = table.columns.map((column) => `${column.field} AS "${column.name.replaceAll('"', '""')}"`);
  await (await workspace.local()).copyTo(`SELECT ${values.join(", ")} FROM ${table.from}`, path, "FORMAT csv");
  return {
    path,
    filename: `${name.replace(/\.\w+$/, "")}.csv`,
    contentType: "text/csv; charset=utf-8",
    escapedCells: 0,
  };
}
