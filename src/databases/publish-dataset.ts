import type { Publication, Published } from "../../schemas/connections.ts";
import type { NamedConnection } from "../settings/databases.ts";
import type { Workspace } from "../store/workspace.ts";
import { UserError } from "../util/errors.ts";
import { commitUnconfirmed, tableExists } from "./common/errors.ts";
import { tableNotFound, withClient } from "./connections.ts";
import { streamLines } from "./publish/lines.ts";
import { checkNothingIsLost } from "./publish/losses.ts";
import { planWrite, warningsOf } from "./publish/plan.ts";

/** Writes all of a dataset's rows to a table, or none. */
export async function publishDataset(
  workspace: Workspace,
  id: string,
  connection: NamedConnection,
  { table: name, schema, mode }: Publication,
): Promise<Published> {
  const dataset = await workspace.toLocalTable(await workspace.open(id));
  let isCommitting = false;
  const beginCommit = (): void => {
    workspace.becomeUnstoppable();
    isCommitting = true;
  };
  try {
    return await withClient(connection, "write", workspace.signal, async (client) => {
      const target = await client.resolve(name, schema);
      const existing = await client.describe(target);
      if (existing && mode === "create") throw tableExists(target);
      if (!existing && mode === "append") throw await tableNotFound(client, target);
      const plan = await planWrite(client, dataset, target, existing, mode);
      await checkNothingIsLost(dataset, plan.pairs, connection.address.kind);
      await client.write(plan, {
        lines: (values) => streamLines(workspace, dataset, values),
        beginCommit,
      });
      const warnings = warningsOf(dataset, plan);
      return { rowCount: dataset.rowCount, ...(warnings.length > 0 && { warnings }) };
    });
  } catch (error) {
    const isLost = error instanceof UserError && error.code === "connection_lost";
    throw isLost && isCommitting ? commitUnconfirmed(connection.name, error.cause) : error;
  }
}
