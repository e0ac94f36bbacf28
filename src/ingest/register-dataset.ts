import { posix } from "node:path";
import type { Dataset } from "../../schemas/dataset.ts";
import type { Registration } from "../../schemas/spark.ts";
import type { Workspace } from "../store/workspace.ts";
import { ColumnNames } from "./common/column-names.ts";
import { tooManyColumns } from "./common/errors.ts";

export async function registerDataset(
  workspace: Workspace,
  registration: Registration,
): Promise<Dataset> {
  const {
    location = "",
    table,
    name = (table ?? posix.basename(location)).slice(0, 255),
  } = registration;
  const session = await workspace.remote();
  const found = await session.register(table === undefined ? { location } : { table });
  if (found.columns.length > workspace.limits.columns) throw tooManyColumns(workspace.limits);
  const names = new ColumnNames(found.columns.map((column) => column.name));
  const columns = found.columns.map((column, index) => ({
    ...column,
    name: names.add(column.name, index + 1),
  }));
  const warnings = [...names.warnings(columns.map((column) => column.name)), ...found.warnings];
  return workspace.addDataset(
    {
      name,
      parentId: null,
      engine: "spark",
      source: { format: "parquet" },
      rowCount: found.rowCount,
      columns,
      warnings,
    },
    async () => found.storage,
  );
}
