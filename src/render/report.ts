import type { Table } from "../engine/table.ts";
import type { Workspace } from "../store/workspace.ts";

export async function tableReport(_workspace: Workspace, _table: Table, _name: string): Promise<string> {
  throw new Error("The HTML report is not built yet.");
}
