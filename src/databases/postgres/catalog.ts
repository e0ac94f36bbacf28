// Names are compared as text: as the type `name`, a long one would be cut and match another table.
import type { DatabaseTable } from "../../../schemas/connections.ts";
import type { DatabaseColumn, ForeignKey, TableDefinition } from "../common/client.ts";
import { type PostgresSession, quoteTable } from "./session.ts";
import { readType } from "./types.ts";

/** Tables, partitioned tables, views, materialized views and foreign tables. */
const RELATIONS = `pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n
  ON n.oid = c.relnamespace AND c.relkind IN ('r', 'p', 'v', 'm', 'f')
  AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'`;

/** The names of a relation's columns that an array of numbers picks, in its order. */
const namesOf = (relation: string, numbers: string): string => `ARRAY(
  SELECT a.attname::text FROM unnest(${numbers}) WITH ORDINALITY AS k(number, place)
  JOIN pg_attribute a ON a.attrelid = ${relation} AND a.attnum = k.number ORDER BY k.place)`;

const tableOf = (relation: string): string => `(
  SELECT json_build_object('schema', n.nspname, 'name', c.relname)
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE c.oid = ${relation})`;

export function listTables(session: PostgresSession): Promise<DatabaseTable[]> {
  return session.query(`SELECT n.nspname AS schema, c.relname AS name FROM ${RELATIONS}
    WHERE has_schema_privilege(n.oid, 'USAGE') AND has_any_column_privilege(c.oid, 'SELECT')
    ORDER BY 1, 2`);
}

export async function resolveTable(session: PostgresSession, name: string): Promise<DatabaseTable> {
  const [found] = await session.query<{ schema: string }>(
    `SELECT coalesce(
      (SELECT n.nspname FROM ${RELATIONS} WHERE c.relname = $1::text AND pg_table_is_visible(c.oid)),
      current_schema(), 'public') AS schema`,
    [name],
  );
  return { schema: found?.schema ?? "public", name };
}

async function columnsOf(session: PostgresSession, oid: number): Promise<DatabaseColumn[]> {
  const rows = await session.query<{
    name: string;
    declared: string;
    base: string;
    modifier: number;
    isGenerated: boolean;
  }>(
    `WITH RECURSIVE typed AS (
       SELECT attnum, atttypid AS type, atttypmod AS modifier FROM pg_attribute
       WHERE attrelid = $1 AND attnum > 0 AND NOT attisdropped
       UNION ALL
       SELECT attnum, typbasetype, typtypmod FROM typed JOIN pg_type t ON t.oid = type
       WHERE typtype = 'd')
     SELECT attname AS name, format_type(atttypid, atttypmod) AS declared, typname AS base,
       modifier, attgenerated <> '' AS "isGenerated"
     FROM typed JOIN pg_type t ON t.oid = type AND typtype <> 'd'
     JOIN pg_attribute a ON attrelid = $1 AND a.attnum = typed.attnum ORDER BY a.attnum`,
    [oid],
  );
  return rows.map(({ name, declared, base, modifier, isGenerated }) => ({
    name,
    isGenerated,
    ...readType(declared, base, modifier),
  }));
}

export async function describeTable(
  session: PostgresSession,
  table: DatabaseTable,
): Promise<TableDefinition | undefined> {
  const [found] = await session.query<{ oid: number; kind: string; rows: number; open: boolean }>(
    `SELECT c.oid, c.relkind AS kind, c.reltuples AS rows,
       has_any_column_privilege(c.oid, 'SELECT') AS open
     FROM ${RELATIONS} WHERE n.nspname = $1::text AND c.relname = $2::text`,
    [table.schema, table.name],
  );
  if (!found) return undefined;
  // Takes the lock that holds off ALTER TABLE.
  if (found.open) await session.query(`SELECT FROM ${quoteTable(table)} LIMIT 0`);
  const columns = await columnsOf(session, found.oid);
  const constraints = await session.query<{ name: string; kind: string; columns: string[] }>(
    `SELECT conname AS name, contype::text AS kind, ${namesOf("conrelid", "conkey")} AS columns
     FROM pg_constraint WHERE conrelid = $1
     UNION ALL
     SELECT relname, 'index', ${namesOf("indrelid", "indkey::int2[]")}
     FROM pg_index JOIN pg_class c ON c.oid = indexrelid WHERE indrelid = $1 AND indisunique`,
    [found.oid],
  );
  return {
    ...table,
    isTable: found.kind === "r" || found.kind === "p",
    columns,
    primaryKey: constraints.find(({ kind }) => kind === "p")?.columns ?? [],
    constraints: new Map(constraints.map(({ name, columns: names }) => [name, names])),
    estimatedRows: Math.max(0, found.rows),
  };
}

/** The foreign keys that point at a table or at one of its partitions. */
export function referencesTo(
  session: PostgresSession,
  table: DatabaseTable,
): Promise<ForeignKey[]> {
  return session.query(
    `WITH family AS (SELECT $1::regclass AS oid UNION SELECT relid FROM pg_partition_tree($1)),
       keys AS (SELECT * FROM pg_constraint WHERE contype = 'f' AND confrelid IN (TABLE family))
     SELECT conname AS name, ${tableOf("conrelid")} AS table, ${tableOf("confrelid")} AS parent,
       ${namesOf("conrelid", "conkey")} AS columns,
       ${namesOf("confrelid", "confkey")} AS "parentColumns"
     FROM keys WHERE conparentid NOT IN (SELECT oid FROM keys) ORDER BY conname`,
    [quoteTable(table)],
  );
}

async function holds(
  session: PostgresSession,
  table: DatabaseTable,
  condition: string,
): Promise<boolean> {
  const select = `SELECT FROM pg_class c WHERE c.oid = $1::regclass AND ${condition}`;
  return (await session.query(select, [quoteTable(table)])).length > 0;
}

/** Whether other tables inherit from it. Partitions do not count. */
export function hasHeirs(session: PostgresSession, table: DatabaseTable): Promise<boolean> {
  const condition = "relkind = 'r' AND EXISTS (SELECT FROM pg_inherits WHERE inhparent = c.oid)";
  return holds(session, table, condition);
}

export function isBare(session: PostgresSession, table: DatabaseTable): Promise<boolean> {
  return holds(
    session,
    table,
    `relkind = 'r' AND relpersistence = 'p' AND relacl IS NULL AND reloptions IS NULL
     AND NOT relrowsecurity AND pg_get_userbyid(relowner) = current_user
     AND NOT EXISTS (SELECT FROM pg_depend WHERE deptype <> 'i' AND refobjid IN (c.oid, reltype))
     AND NOT EXISTS (SELECT FROM pg_inherits WHERE inhrelid = c.oid)
     AND NOT EXISTS (SELECT FROM pg_description WHERE objoid = c.oid)
     AND NOT EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0
       AND (attnotnull OR attacl IS NOT NULL))`,
  );
}
