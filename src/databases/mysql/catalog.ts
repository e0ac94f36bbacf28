import type { DatabaseTable } from "../../../schemas/connections.ts";
import { type ForeignKey, isSameTable, type TableDefinition } from "../common/client.ts";
import { type MysqlSession, quoteName, quoteTable } from "./session.ts";
import { readType } from "./types.ts";

const SYSTEM_SCHEMAS = ["information_schema", "mysql", "performance_schema", "sys"];
const OF_TABLE = "table_schema = ? AND table_name = ?";
const NO_SUCH_TABLE = /^ER_(NO_SUCH_TABLE|BAD_DB_ERROR|WRONG_TABLE_NAME|TOO_LONG_IDENT)$/;

export function listTables(session: MysqlSession): Promise<DatabaseTable[]> {
  return session.query(
    `SELECT table_schema AS \`schema\`, table_name AS name FROM information_schema.tables
     WHERE table_schema NOT IN (?, ?, ?, ?) AND table_type <> 'SEQUENCE'
     ORDER BY CAST(table_schema AS BINARY), CAST(table_name AS BINARY)`,
    SYSTEM_SCHEMAS,
  );
}

/** The statement that would make the table; empty if the user may not see it. */
async function showCreate(session: MysqlSession, table: DatabaseTable): Promise<string> {
  const rows = await session
    .query<Record<string, string>[]>(`SHOW CREATE TABLE ${quoteTable(table)}`)
    .catch(() => []);
  return rows[0]?.["Create Table"] ?? "";
}

/** Each CHECK's name and the columns in it. MariaDB calls a column's own check `table.column`. */
function checksIn(statement: string, table: DatabaseTable, names: string[]): [string, string[]][] {
  const named = [...statement.matchAll(/^ *CONSTRAINT `((?:[^`]|``)+)` CHECK (.*)/gm)].map(
    ([, name = "", clause = ""]): [string, string[]] => [
      name.replaceAll("``", "`"),
      names.filter((column) => clause.includes(quoteName(column))),
    ],
  );
  return [...names.map((name): [string, string[]] => [`${table.name}.${name}`, [name]]), ...named];
}

/** Takes the lock that holds off ALTER TABLE, and tells whether the table exists. */
async function lockDefinition(session: MysqlSession, table: DatabaseTable): Promise<boolean> {
  try {
    await session.query(`SELECT 1 FROM ${quoteTable(table)} LIMIT 0`);
    return true;
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    // A user may be allowed to insert and not to read.
    if (code === "ER_TABLEACCESS_DENIED_ERROR") return true;
    if (NO_SUCH_TABLE.test(code)) return false;
    throw error;
  }
}

export async function describeTable(
  session: MysqlSession,
  table: DatabaseTable,
): Promise<TableDefinition | undefined> {
  const place = [table.schema, table.name];
  if (SYSTEM_SCHEMAS.includes(table.schema.toLowerCase())) return undefined;
  // information_schema holds only three-byte characters, as names do.
  if (/[\u{10000}-\u{10ffff}]/u.test(place.join())) return undefined;
  if (!(await lockDefinition(session, table))) return undefined;
  const [found] = await session.query<{ kind: string; estimate: number | null }[]>(
    `SELECT table_type AS kind, table_rows AS estimate FROM information_schema.tables WHERE ${OF_TABLE}`,
    place,
  );
  if (!found) return undefined;
  const columns = await session.query<{ name: string; declared: string; extra: string }[]>(
    `SELECT column_name AS name, CAST(column_type AS CHAR) AS declared, extra AS extra
     FROM information_schema.columns WHERE ${OF_TABLE} ORDER BY ordinal_position`,
    place,
  );
  const keyParts = await session.query<{ name: string; part: string }[]>(
    `SELECT constraint_name AS name, column_name AS part FROM information_schema.key_column_usage
     WHERE ${OF_TABLE} ORDER BY ordinal_position`,
    place,
  );
  const names = columns.map(({ name }) => name);
  const keys = new Map<string, string[]>();
  for (const { name, part } of keyParts) keys.set(name, [...(keys.get(name) ?? []), part]);
  return {
    ...table,
    isTable: !found.kind.includes("VIEW"),
    columns: columns.map(({ name, declared, extra }) => ({
      name,
      isGenerated: /(VIRTUAL|STORED) GENERATED/.test(extra),
      ...readType(declared),
    })),
    primaryKey: (keys.get("PRIMARY") ?? []).filter((name) => names.includes(name)),
    constraints: new Map([...checksIn(await showCreate(session, table), table, names), ...keys]),
    estimatedRows: Number(found.estimate),
  };
}

/** The table's storage engine, if that cannot undo a write. */
export async function engineWithoutTransactions(
  session: MysqlSession,
  { schema, name }: DatabaseTable,
): Promise<string | undefined> {
  const [found] = await session.query<{ engine: string }[]>(
    `SELECT engine AS engine FROM information_schema.tables WHERE ${OF_TABLE}
     AND engine NOT IN (SELECT engine FROM information_schema.engines WHERE transactions = 'YES')`,
    [schema, name],
  );
  return found?.engine;
}

/** The foreign keys from and to a table. */
export async function foreignKeysOf(
  session: MysqlSession,
  table: DatabaseTable,
): Promise<ForeignKey[]> {
  type Part = Record<
    "name" | "db" | "child" | "part" | "parentDb" | "parent" | "parentPart",
    string
  >;
  const parts = await session.query<Part[]>(
    `SELECT constraint_name AS name, table_schema AS db, table_name AS child, column_name AS part,
       referenced_table_schema AS parentDb, referenced_table_name AS parent,
       referenced_column_name AS parentPart
     FROM information_schema.key_column_usage WHERE referenced_table_name IS NOT NULL
       AND (${OF_TABLE} OR referenced_table_schema = ? AND referenced_table_name = ?)
     ORDER BY constraint_name, ordinal_position`,
    [table.schema, table.name, table.schema, table.name],
  );
  const keys: ForeignKey[] = [];
  for (const { name, db, child, part, parentDb, parent, parentPart } of parts) {
    const owner = { schema: db, name: child };
    let key = keys.find((known) => known.name === name && isSameTable(known.table, owner));
    if (!key) {
      const referenced = { schema: parentDb, name: parent };
      key = { name, table: owner, columns: [], parent: referenced, parentColumns: [] };
      keys.push(key);
    }
    key.columns.push(part);
    key.parentColumns.push(parentPart);
  }
  return keys;
}

/** A column with a name and a type and nothing more, as SHOW CREATE TABLE writes it. */
const BARE_COLUMN = /^ {2}`.*` \w+(\(.*\))?( unsigned)?( COLLATE \w+)?( NULL)?( DEFAULT NULL)?,?$/;
const BARE_ENDING = /^\) ENGINE=\w+ DEFAULT CHARSET=\w+( COLLATE=\w+)?$/;

export async function isBare(session: MysqlSession, table: DatabaseTable): Promise<boolean> {
  const [, ...lines] = (await showCreate(session, table)).split("\n");
  const ending = lines.pop() ?? "";
  const isPlain = (line: string): boolean =>
    BARE_COLUMN.test(line) && !/ (CHECK|AS|COMMENT|DEFAULT) [^N]/.test(line);
  if (!BARE_ENDING.test(ending) || !lines.every(isPlain)) return false;
  const dependents = await session.query<unknown[]>(
    `SELECT 1 FROM information_schema.triggers WHERE event_object_schema = ? AND event_object_table = ?
     UNION ALL SELECT 1 FROM information_schema.views WHERE table_schema <> 'sys'
       AND (LOCATE(?, view_definition) > 0 OR view_definition = '' AND table_schema = ?)`,
    [table.schema, table.name, quoteTable(table), table.schema],
  );
  return dependents.length === 0;
}
