// In MySQL a statement that defines a table commits, so no transaction can undo it. A new table's
// rows therefore wait in a temporary table, which goes with the connection, and one last statement
// makes the table from them.
import { createHash } from "node:crypto";
import {
  type ForeignKey,
  LOCK_WAIT_SECONDS,
  type RowWriter,
  type WritePlan,
} from "../common/client.ts";
import { cannotWrite, orphaned, tableLocked } from "../common/errors.ts";
import { engineWithoutTransactions, foreignKeysOf } from "./catalog.ts";
import { insertRows } from "./insert.ts";
import { type MysqlSession, quoteName, quoteTable } from "./session.ts";

async function definitionOf(session: MysqlSession, { table, pairs }: WritePlan): Promise<string> {
  const [schema] = await session.query<{ charset: string }[]>(
    "SELECT default_character_set_name AS charset FROM information_schema.schemata WHERE schema_name = ?",
    [table.schema],
  );
  const columns = pairs.map(({ to }) => `${quoteName(to.name)} ${to.declared} NULL`);
  // The database's own collation lets the table be joined with its neighbours.
  const charset = schema?.charset === "utf8mb4" ? "" : " CHARACTER SET utf8mb4";
  return `(${columns.join(", ")}) ENGINE = InnoDB${charset}`;
}

async function createTable(session: MysqlSession, plan: WritePlan, rows: RowWriter): Promise<void> {
  const { action, table } = plan;
  const target = quoteTable(table);
  const stem = `tablewash_${createHash("sha256").update(target).digest("hex").slice(0, 16)}`;
  const beside = (ending: string): string => quoteTable({ ...table, name: `${stem}_${ending}` });
  const [staged, fresh, old] = [beside("rows"), beside("new"), beside("old")];
  const definition = await definitionOf(session, plan);
  await session.query("COMMIT");
  // Strictly, InnoDB takes about 200 text columns, in case all are long. Not every user may relax
  // it.
  await session.query("SET innodb_strict_mode = 0").catch(() => undefined);
  await session.query(`CREATE TEMPORARY TABLE ${staged} ${definition}`);
  await insertRows(session, staged, plan, rows);
  if (action === "create") {
    rows.beginCommit();
    await session.query(`CREATE TABLE ${target} ${definition} SELECT * FROM ${staged}`);
    return;
  }

  const [lock] = await session.query<{ taken: number }[]>(
    `SELECT GET_LOCK('${stem}', ${LOCK_WAIT_SECONDS}) AS taken`,
  );
  if (!lock?.taken) throw tableLocked();
  rows.beginCommit();
  // Also clears what a crash in the next statements left behind.
  const clear = `DROP TABLE IF EXISTS ${fresh}, ${old}`;
  await session.query(clear);
  try {
    await session.query(`CREATE TABLE ${fresh} ${definition} SELECT * FROM ${staged}`);
    await session.query(`RENAME TABLE ${target} TO ${old}, ${fresh} TO ${target}`);
  } finally {
    await session.query(clear).catch(() => undefined);
  }
}

async function hasOrphans(session: MysqlSession, key: ForeignKey): Promise<boolean> {
  const own = key.columns.map((name) => `child.${quoteName(name)}`);
  const theirs = key.parentColumns.map((name) => `parent.${quoteName(name)}`);
  // A locking read sees the latest rows, and keeps them so until the commit.
  const orphans = await session.query<unknown[]>(
    `SELECT 1 FROM ${quoteTable(key.table)} AS child LEFT JOIN ${quoteTable(key.parent)} AS parent
     ON ${own.map((column, index) => `${column} = ${theirs[index]}`).join(" AND ")}
     WHERE ${own.map((column) => `${column} IS NOT NULL`).join(" AND ")} AND ${theirs[0]} IS NULL
     LIMIT 1 LOCK IN SHARE MODE`,
  );
  return orphans.length > 0;
}

/** Foreign keys are off while the rows are swapped, so that nothing cascades, and checked after. */
async function replaceRows(session: MysqlSession, plan: WritePlan, rows: RowWriter): Promise<void> {
  const { table } = plan;
  await session.query("SET foreign_key_checks = 0");
  await session.query(`DELETE FROM ${quoteTable(table)}`);
  await insertRows(session, quoteTable(table), plan, rows);
  for (const key of await foreignKeysOf(session, table)) {
    if (await hasOrphans(session, key)) throw orphaned(key, table);
  }
}

export async function writeRows(
  session: MysqlSession,
  plan: WritePlan,
  rows: RowWriter,
): Promise<void> {
  const { action, table } = plan;
  if (action === "create" || action === "rebuild") return createTable(session, plan, rows);
  const engine = await engineWithoutTransactions(session, table);
  if (engine) throw cannotWrite(table, `its engine, ${engine}, cannot undo a write that fails`);
  if (action === "replace") await replaceRows(session, plan, rows);
  else await insertRows(session, quoteTable(table), plan, rows);
  rows.beginCommit();
  await session.query("COMMIT");
}
