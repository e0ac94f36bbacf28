import copyStreams from "pg-copy-streams";
import type { NamedConnection } from "../../settings/databases.ts";
import type {
  DatabaseClient,
  DatabaseColumn,
  TableDefinition,
  WritePlan,
} from "../common/client.ts";
import { connectionLost } from "../common/errors.ts";
import { describeTable, isBare, listTables, resolveTable } from "./catalog.ts";
import { explainError } from "./errors.ts";
import { PostgresSession, quoteNames, quoteTable } from "./session.ts";
import { newType } from "./types.ts";
import { writeRows } from "./write.ts";

/** PostgreSQL cuts a longer name, with only a notice. */
const MAX_NAME_BYTES = 63;

async function* readRows(
  session: PostgresSession,
  table: TableDefinition,
  columns: DatabaseColumn[],
): AsyncIterable<Buffer> {
  const names = quoteNames(columns.map(({ name }) => name));
  const order = table.primaryKey.length > 0 ? `ORDER BY ${quoteNames(table.primaryKey)}` : "";
  const statement = `COPY (SELECT ${names} FROM ${quoteTable(table)} ${order}) TO STDOUT`;
  // The stream may report a broken connection after its reader has left.
  yield* session.driver.query(copyStreams.to(statement)).on("error", () => undefined);
  await session.query("COMMIT");
}

function nameFault(name: string): string | undefined {
  const bytes = Buffer.byteLength(name);
  if (name.includes("\0")) return "holds a NUL character";
  if (bytes <= MAX_NAME_BYTES) return undefined;
  return `is too long: it has ${bytes} bytes, and PostgreSQL keeps ${MAX_NAME_BYTES}`;
}

export async function openClient(
  { name: connection, address }: NamedConnection,
  use: "read" | "write",
): Promise<DatabaseClient> {
  const session = await PostgresSession.open(address, use);
  let writing: WritePlan | undefined;
  return {
    listTables: () => listTables(session),
    resolve: async (name, schema) => (schema ? { schema, name } : resolveTable(session, name)),
    describe: (table) => describeTable(session, table),
    read: (table, columns) => readRows(session, table, columns),
    nameFault,
    typeFor: async (column) => newType(column),
    isBare: (table) => isBare(session, table),
    write(plan, rows) {
      writing = plan;
      return writeRows(session, plan, rows);
    },
    explain: (error) =>
      explainError(error, connection, writing) ??
      (session.isLost ? connectionLost(connection, error) : undefined),
    cancel: () => session.cancel(),
    close: () => session.close(),
  };
}
