import { pipeline } from "node:stream/promises";
import copyStreams from "pg-copy-streams";
import { isSameTable, type RowWriter, type WritePlan } from "../common/client.ts";
import { escapeSql } from "../common/copy-text.ts";
import { cannotWrite } from "../common/errors.ts";
import { isTextual, valueText } from "../common/value-text.ts";
import { hasHeirs, referencesTo } from "./catalog.ts";
import { mergeRows } from "./merge.ts";
import { type PostgresSession, quoteName, quoteNames, quoteTable } from "./session.ts";

/** Every change, of definitions too, is in the session's one transaction. */
export async function writeRows(
  session: PostgresSession,
  plan: WritePlan,
  rows: RowWriter,
): Promise<void> {
  const { action, table, pairs } = plan;
  const target = quoteTable(table);
  const copyInto = async (relation: string): Promise<void> => {
    const names = quoteNames(pairs.map(({ to }) => to.name));
    const values = pairs.map((pair) =>
      isTextual(pair.from) ? escapeSql(valueText(pair)) : valueText(pair),
    );
    const copy = session.driver.query(copyStreams.from(`COPY ${relation} (${names}) FROM STDIN`));
    // Its own way of failing writes to a connection that may be gone. Closing undoes the COPY.
    copy._destroy = (error, done) => done(error);
    await pipeline(
      rows.lines(values),
      copy.on("error", () => undefined),
    );
  };

  if (action === "rebuild") await session.query(`DROP TABLE ${target} RESTRICT`);
  if (action === "create" || action === "rebuild") {
    const columns = pairs.map(({ to }) => `${quoteName(to.name)} ${to.declared}`);
    await session.query(`CREATE TABLE ${target} (${columns.join(", ")})`);
  }
  if (action === "replace") {
    // Holds off other writers. Readers go on seeing the old rows, as they would not with TRUNCATE.
    await session.query(`LOCK TABLE ${target} IN EXCLUSIVE MODE`);
    if (await hasHeirs(session, table)) throw cannotWrite(table, "other tables inherit from it");
    const references = await referencesTo(session, table);
    if (references.some((reference) => !isSameTable(reference.table, table))) {
      await mergeRows(session, plan, references, copyInto);
    } else {
      await session.query(`DELETE FROM ${target}`);
      await copyInto(target);
    }
  } else await copyInto(target);

  await session.query("SET CONSTRAINTS ALL IMMEDIATE");
  rows.beginCommit();
  await session.query("COMMIT");
}
