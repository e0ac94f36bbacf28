import { posix } from "node:path";
import type { Dataset } from "../../schemas/dataset.ts";
import type { Registration } from "../../schemas/spark.ts";
import { unprocessable } from "../errors.ts";
import type { Workspace } from "../store/workspace.ts";

export async function registerDataset(workspace: Workspace, registration: Registration): Promise<Dataset> {
  const { location = "", table, name = (table ?? posix.basename(location)).slice(0, 255) } = registration;
  const session = await workspace.remote();
  const { storage, ...contents } = await session.register(table === undefined ? { location } : { table });
  if (contents.columns.length > workspace.limits.columns) {
    throw unprocessable(
      "too_many_columns",
      `The data has ${contents.columns.length} columns. Raise TABLEWASH_MAX_COLUMNS from ${workspace.limits.columns}.`,
    );
  }
  return workspace.addDataset(
    { name, parentId: null, engine: "spark", source: { format: "parquet" }, ...contents },
    async () => storage,
  );
}
