import type { EngineName } from "../../schemas/base/common.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import type { ReadOptions } from "../../schemas/files.ts";
import type { Workspace } from "../store/workspace.ts";
import { readTable, type Upload } from "./read-table.ts";

export function uploadName(upload: Upload, options: ReadOptions): string {
  return options.name ?? (upload.filename?.slice(0, 255) || "upload");
}

export async function createDataset(
  workspace: Workspace,
  upload: Upload,
  options: ReadOptions & { engine: EngineName; temporary?: boolean },
): Promise<Dataset> {
  const { engine } = options;
  const session = await workspace.session(engine);
  const { table, rows, source, warnings } = await readTable(workspace, upload, options);
  const { rowCount, columns } = table;
  return workspace.addDataset(
    {
      name: uploadName(upload, options),
      parentId: null,
      engine,
      rowCount,
      columns,
      source,
      warnings,
      ...(options.temporary && { temporary: true }),
    },
    (id) => session.adopt(rows, id),
  );
}
