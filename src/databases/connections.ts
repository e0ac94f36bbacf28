import type { DatabaseTable, DatabaseTablePage, TablesQuery } from "../../schemas/connections.ts";
import type { DatabaseSettings, NamedConnection } from "../settings/databases.ts";
import { didYouMean, quoted, UserError } from "../util/errors.ts";
import { Semaphore } from "../util/semaphore.ts";
import type { DatabaseClient } from "./common/client.ts";
import { tableLabel, unreachable } from "./common/errors.ts";

/** Listings take no place in the queue, so this bounds the connections that they open. */
const MAX_LISTINGS = 4;
const listings = new WeakMap<NamedConnection, Semaphore>();

/** The connections that a key may use. To it, the others do not exist. */
export function connectionsFor(
  { connections }: DatabaseSettings,
  keyName: string | undefined,
): NamedConnection[] {
  return connections.filter(
    ({ keyNames }) => !keyNames || (keyName !== undefined && keyNames.includes(keyName)),
  );
}

export function findConnection(
  connections: NamedConnection[],
  name: string,
  use: "read" | "write" = "read",
): NamedConnection {
  const connection = connections.find((candidate) => candidate.name === name);
  if (!connection) {
    const names = connections.map((candidate) => candidate.name);
    const hint = didYouMean(name, names) || " The operator sets TABLEWASH_CONNECTION_<NAME>.";
    // What was sent is not repeated if it may be a URL with its password.
    const shown = /^\w+$/.test(name) ? quoted(name) : "of that name";
    throw new UserError(
      "notFound",
      "connection_not_found",
      `There is no connection ${shown}.${hint}`,
    );
  }
  if (use === "write" && !connection.writable) {
    const detail = `The connection ${quoted(name)} is read-only. The operator can add it to TABLEWASH_WRITABLE_CONNECTIONS.`;
    throw new UserError("forbidden", "connection_read_only", detail);
  }
  return connection;
}

/** A driver is loaded on first use, so that a service without databases does not pay for it. */
async function connect(
  connection: NamedConnection,
  use: "read" | "write",
): Promise<DatabaseClient> {
  const { openClient } = await (connection.address.kind === "postgres"
    ? import("./postgres/client.ts")
    : import("./mysql/client.ts"));
  return openClient(connection, use).catch((cause: unknown) => {
    throw unreachable(connection.name, cause);
  });
}

/** Runs a task on a connection of its own. The signal stops its statement on the server too. */
export async function withClient<Result>(
  connection: NamedConnection,
  use: "read" | "write",
  signal: AbortSignal,
  task: (client: DatabaseClient) => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted();
  const client = await connect(connection, use);
  let cancelling: Promise<void> | undefined;
  const cancel = (): void => {
    cancelling = client.cancel();
  };
  signal.addEventListener("abort", cancel);
  try {
    signal.throwIfAborted();
    return await task(client);
  } catch (error) {
    signal.throwIfAborted();
    throw error instanceof UserError ? error : (client.explain(error) ?? error);
  } finally {
    signal.removeEventListener("abort", cancel);
    await (cancelling ?? client.close());
  }
}

export async function listTables(
  connection: NamedConnection,
  { schema, search = "", offset, limit }: TablesQuery,
  signal: AbortSignal,
): Promise<DatabaseTablePage> {
  const semaphore = listings.get(connection) ?? new Semaphore(MAX_LISTINGS);
  listings.set(connection, semaphore);
  const all = await semaphore.run(() =>
    withClient(connection, "read", signal, (client) => client.listTables()),
  );
  const tables = all
    .filter((table) => table.schema === (schema ?? table.schema))
    .filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
  return { tables: tables.slice(offset, offset + limit), total: tables.length };
}

export async function tableNotFound(
  client: DatabaseClient,
  wanted: DatabaseTable,
): Promise<UserError> {
  const tables = await client.listTables();
  const elsewhere = tables.find(
    ({ schema, name }) => name === wanted.name || `${schema}.${name}` === wanted.name,
  );
  const neighbours = tables
    .filter(({ schema }) => schema === wanted.schema)
    .map(({ name }) => name);
  const hint = elsewhere
    ? ` Did you mean the table ${quoted(elsewhere.name)} with the schema ${quoted(elsewhere.schema)}?`
    : didYouMean(wanted.name, neighbours);
  return new UserError(
    "notFound",
    "table_not_found",
    `There is no table ${tableLabel(wanted)}.${hint}`,
  );
}
