// What PostgreSQL's errors mean to a user, by their SQLSTATE.
import pg from "pg";
import { quoted, type UserError } from "../../util/errors.ts";
import type { WritePlan } from "../common/client.ts";
import {
  connectionLost,
  databaseFailed,
  databaseRefused,
  notPermitted,
  rowRejected,
  tableExists,
  tableLocked,
} from "../common/errors.ts";

function rejection(error: pg.DatabaseError, { table, pairs }: WritePlan): UserError {
  const { code, message, detail = "", where = "", column, constraint } = error;
  // Such as `COPY orders, line 3, column total: "x"`.
  const [, line, rest = ""] = /^COPY .*?, line (\d+)(.*)/ms.exec(where) ?? [];
  const names = pairs.map(({ to }) => to.name);
  const columns = [
    column === undefined ? [] : [column],
    table.constraints.get(constraint ?? "") ?? [],
    names.filter((name) => rest.startsWith(`, column ${name}: `)),
    // A partition's constraint has a name of its own, and an index may be on an expression.
    names.filter((name) =>
      /^Key \((.*?)\)=/
        .exec(detail)?.[1]
        ?.split(/[\s(),:"]+/)
        .includes(name),
    ),
  ].find((found) => found.length > 0);
  return rowRejected({
    reason: detail.startsWith("Key ") ? detail : message,
    columns,
    constraint: constraint ? quoted(constraint) : code === "23502" ? "NOT NULL" : undefined,
    rowNumber: line ? Number(line) : undefined,
  });
}

/** `plan` is the write that was under way, if one was. */
export function explainError(
  error: unknown,
  connection: string,
  plan: WritePlan | undefined,
): UserError | undefined {
  if (!(error instanceof pg.DatabaseError)) return undefined;
  const { code = "", message, schema } = error;
  if (/^(08|57P|25P03)/.test(code)) return connectionLost(connection, error);
  if (/^(55P03|40)/.test(code)) return tableLocked();
  if (/^(42501|25006)/.test(code)) return notPermitted(connection, message);
  // Two sessions that create one table at once collide in the catalog's own index.
  if (plan && (code === "42P07" || (code === "23505" && schema === "pg_catalog"))) {
    return tableExists(plan.table);
  }
  const isAboutRow =
    /^(22|23|P0001)/.test(code) || /^(42|54)\S* COPY /.test(`${code} ${error.where}`);
  if (plan && isAboutRow) return rejection(error, plan);
  return /^(53|57|58|XX|F0)/.test(code)
    ? databaseFailed(connection, error)
    : databaseRefused(connection, message);
}
