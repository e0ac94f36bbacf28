// Replaces the rows of a table that others refer to. Deleting them all would fail, or cascade into
// those tables, so rows that stay are updated where they are.
import { quoted } from "../../util/errors.ts";
import { type ForeignKey, isSameTable, type WritePlan } from "../common/client.ts";
import { orphaned, rowRejected, stillReferenced } from "../common/errors.ts";
import { type PostgresSession, quoteName, quoteNames, quoteTable } from "./session.ts";

const STAGED = "pg_temp.tablewash_rows";

const tuple = (alias: string, names: string[]): string =>
  `(${names.map((name) => `${alias}.${quoteName(name)}`).join(", ")})`;

const sameIn = (names: string[]): string => `${tuple("staged", names)} = ${tuple("old", names)}`;

/** Finds a row whose parent would go, or change, if the staged rows took the table's place. */
function orphanQuery({ table, pairs }: WritePlan, key: string[], reference: ForeignKey): string {
  const { columns, parentColumns } = reference;
  if (!isSameTable(reference.table, table)) {
    return `SELECT FROM ${quoteTable(reference.table)} child JOIN ${quoteTable(reference.parent)} old
      ON ${tuple("child", columns)} = ${tuple("old", parentColumns)}
      WHERE NOT EXISTS (SELECT FROM ${STAGED} staged WHERE ${sameIn([...key, ...parentColumns])})`;
  }
  if (!columns.every((name) => pairs.some(({ to }) => to.name === name)))
    return "SELECT WHERE false";
  return `SELECT FROM ${STAGED} child WHERE ${tuple("child", columns)} IS NOT NULL AND NOT EXISTS (
    SELECT FROM ${STAGED} staged WHERE ${tuple("staged", parentColumns)} = ${tuple("child", columns)})`;
}

async function checkUnique(
  session: PostgresSession,
  plan: WritePlan,
  key: string[],
): Promise<void> {
  const [repeated] = await session.query<{ value: string }>(
    `SELECT ${tuple("staged", key)}::text AS value FROM ${STAGED} staged
     WHERE ${tuple("staged", key)} IS NOT NULL GROUP BY ${quoteNames(key)} HAVING count(*) > 1 LIMIT 1`,
  );
  if (!repeated) return;
  const [name] = [...plan.table.constraints].find(([, names]) => `${names}` === `${key}`) ?? [];
  const reason = `the key ${quoted(repeated.value)} is in the dataset more than once`;
  throw rowRejected({ reason, columns: key, constraint: name && quoted(name) });
}

/** `copyInto` writes the dataset's rows to the relation that it is given. */
export async function mergeRows(
  session: PostgresSession,
  plan: WritePlan,
  references: ForeignKey[],
  copyInto: (relation: string) => Promise<void>,
): Promise<void> {
  const { table, pairs } = plan;
  const target = quoteTable(table);
  const names = pairs.map(({ to }) => to.name);
  const isWritten = (columns: string[]): boolean => columns.every((name) => names.includes(name));
  const unmet = references.find(({ parentColumns }) => !isWritten(parentColumns));
  if (unmet) throw stillReferenced(unmet);
  const key = references[0]?.parentColumns ?? [];

  // A row that a policy hides could be deleted by a cascade. With this, it is an error instead.
  await session.query(`SET LOCAL row_security = off;
    CREATE TEMP TABLE ${STAGED} ON COMMIT DROP AS SELECT ${quoteNames(names)} FROM ${target} LIMIT 0`);
  await copyInto(STAGED);
  await session.query(`ANALYZE ${STAGED}`);
  await checkUnique(session, plan, key);
  for (const reference of references) {
    const orphans = await session.query(`${orphanQuery(plan, key, reference)} LIMIT 1`);
    if (orphans.length > 0) throw orphaned(reference, table);
  }

  const changes = table.columns
    .filter(({ name, isGenerated }) => !isGenerated && !key.includes(name))
    .map(
      ({ name }) =>
        `${quoteName(name)} = ${names.includes(name) ? `staged.${quoteName(name)}` : "DEFAULT"}`,
    );
  const update = `UPDATE ${target} old SET ${changes.join(", ")} FROM ${STAGED} staged
    WHERE ${sameIn(key)} AND (SELECT count(*) FROM deleted) >= 0 RETURNING 1`;
  // One statement, so that foreign keys are checked at its end. The counts put its parts in order.
  await session.query(`
    WITH deleted AS (DELETE FROM ${target} old
      WHERE NOT EXISTS (SELECT FROM ${STAGED} staged WHERE ${sameIn(key)}) RETURNING 1),
    updated AS (${changes.length > 0 ? update : "TABLE deleted"})
    INSERT INTO ${target} (${quoteNames(names)}) OVERRIDING SYSTEM VALUE
    SELECT * FROM ${STAGED} staged WHERE (SELECT count(*) FROM updated) >= 0
      AND NOT EXISTS (SELECT FROM ${target} old WHERE ${sameIn(key)})`);
}
