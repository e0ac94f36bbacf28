import type { TableImport } from "../../schemas/connections.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import { tooManyColumns } from "../ingest/common/errors.ts";
import type { NamedConnection } from "../settings/databases.ts";
import type { Workspace } from "../store/workspace.ts";
import { didYouMean, quoted, unprocessable } from "../util/errors.ts";
import type { DatabaseColumn, TableDefinition } from "./common/client.ts";
import { tableLabel } from "./common/errors.ts";
import { tableNotFound, withClient } from "./connections.ts";
import { loadRows } from "./import/load.ts";
import { spoolRows } from "./import/spool.ts";

function chooseColumns(table: TableDefinition, names: string[] | undefined): DatabaseColumn[] {
  if (table.columns.length === 0) {
    throw unprocessable("no_columns", `${tableLabel(table)} has no column that can be read.`);
  }
  const known = table.columns.map(({ name }) => name);
  return [...new Set(names ?? known)].map((name) => {
    const column = table.columns[known.indexOf(name)];
    if (column) return column;
    const detail = `${tableLabel(table)} has no column ${quoted(name)}.${didYouMean(name, known)}`;
    throw unprocessable("unknown_column", detail, { column: name });
  });
}

/** Copies a table or view into a dataset. The database is let go as soon as its rows are here. */
export async function importTable(
  workspace: Workspace,
  connection: NamedConnection,
  request: TableImport,
): Promise<Dataset> {
  const { engine, name = request.table.slice(0, 255) } = request;
  // Waits for a place in the queue, before any connection is opened.
  const session = await workspace.session(engine);
  const { table, spool } = await withClient(
    connection,
    "read",
    workspace.signal,
    async (client) => {
      const wanted = await client.resolve(request.table, request.schema);
      const found = await client.describe(wanted);
      if (!found) throw await tableNotFound(client, wanted);
      const chosen = chooseColumns(found, request.columns);
      if (chosen.length > workspace.limits.columns) throw tooManyColumns(workspace.limits);
      return { table: found, spool: await spoolRows(workspace, client, found, chosen) };
    },
  );
  const { rows, columns, warnings } = await loadRows(workspace, spool);
  const database = { connection: connection.name, schema: table.schema, table: table.name };
  return workspace.addDataset(
    {
      name,
      parentId: null,
      engine,
      rowCount: rows.rowCount,
      columns,
      source: { format: "parquet", database },
      warnings,
    },
    (id) => session.adopt(rows, id),
  );
}
