import type { NamedConnection } from "../../settings/databases.ts";
import type { DatabaseClient, WritePlan } from "../common/client.ts";
import { connectionLost } from "../common/errors.ts";
import { describeTable, isBare, listTables } from "./catalog.ts";
import { explainError } from "./errors.ts";
import { readRows } from "./read.ts";
import { MysqlSession } from "./session.ts";
import { newType } from "./types.ts";
import { writeRows } from "./write.ts";

const MAX_NAME_LENGTH = 64;

function nameFault(name: string): string | undefined {
  if (/[\0\u{10000}-\u{10ffff}]/u.test(name))
    return "holds an emoji or another character that MySQL forbids";
  if (/\s$/.test(name)) return "ends with a space, which MySQL forbids";
  if (name.length <= MAX_NAME_LENGTH) return undefined;
  return `is too long: it has ${name.length} characters, and MySQL allows ${MAX_NAME_LENGTH}`;
}

export async function openClient(
  { name: connection, address }: NamedConnection,
  use: "read" | "write",
): Promise<DatabaseClient> {
  const session = await MysqlSession.open(address, use);
  let writing: WritePlan | undefined;
  return {
    listTables: () => listTables(session),
    resolve: async (name, schema = address.database) => ({ schema, name }),
    describe: (table) => describeTable(session, table),
    read: (table, columns) => readRows(session, table, columns),
    nameFault,
    typeFor: newType,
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
