// What MySQL's and MariaDB's errors mean to a user. They name columns and keys only in their text.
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
import { quoteName } from "./session.ts";

export interface MysqlError {
  errno?: number;
  message: string;
  sqlState?: string;
  /** Set by the driver when the connection is gone. */
  fatal?: boolean;
}

const NOT_NULL = new Set([1048, 1263, 1364]);
/**
 * Rejections whose SQLSTATE is the general one: bad values, checks, JSON, and a trigger's SIGNAL.
 */
const REJECTIONS = new Set([
  ...NOT_NULL,
  1264,
  1265,
  1292,
  1366,
  1367,
  1406,
  1411,
  1416,
  1526,
  1644,
  3140,
  3819,
]);
/** Shutdown, and a killed connection. */
const LOST = new Set([1053, 1927, 4031]);
const LOCKED = new Set([1205, 1213]);
/** Missing privileges, and a read-only server. */
const DENIED = new Set([1044, 1142, 1143, 1227, 1290, 1370, 1792]);
/** A full disk, no memory, a failing engine, an interrupted statement. */
const FAILED = new Set([3, 1021, 1030, 1037, 1038, 1041, 1114, 1317, 1969, 3024]);
const TABLE_EXISTS = 1050;

/** The error as a rejected row, if it is one. `sent` rows came before its statement. */
export function rejection(
  { errno = 0, message, sqlState = "" }: MysqlError,
  { table }: WritePlan,
  sent: number,
): UserError | undefined {
  if (!REJECTIONS.has(errno) && !/^2[23]/.test(sqlState)) return undefined;
  const mentions = (name: string, after: string): boolean =>
    [`'${name}'`, quoteName(name), `'${table.name}.${name}'`].some((form) =>
      message.toLowerCase().includes(`${after}${form}`.toLowerCase()),
    );
  const [constraint, keyColumns] =
    [...table.constraints].find(
      ([name]) => mentions(name, "key ") || mentions(name, "constraint "),
    ) ?? [];
  const named = table.columns
    .map(({ name }) => name)
    .filter(
      (name) =>
        mentions(name, "column ") ||
        mentions(name, "field ") ||
        message.includes(`.${quoteName(name)} at row`),
    );
  const row = / at row (\d+)$/.exec(message)?.[1];
  return rowRejected({
    reason: message.replace(/ at row \d+$/, ""),
    columns: keyColumns ?? named,
    constraint: constraint ? quoted(constraint) : NOT_NULL.has(errno) ? "NOT NULL" : undefined,
    rowNumber: row ? sent + Number(row) : undefined,
  });
}

/** `plan` is the write that was under way, if one was. */
export function explainError(
  error: unknown,
  connection: string,
  plan: WritePlan | undefined,
): UserError | undefined {
  const { errno = 0, message, sqlState, fatal } = error as MysqlError;
  if (fatal || LOST.has(errno) || sqlState?.startsWith("08"))
    return connectionLost(connection, error);
  if (sqlState === undefined) return undefined;
  if (LOCKED.has(errno)) return tableLocked();
  // The database's words name its user and this machine.
  if (DENIED.has(errno))
    return notPermitted(connection, message.replace(/ (to|for) user '.*'@'.*?'/, ""));
  if (plan && errno === TABLE_EXISTS) return tableExists(plan.table);
  return FAILED.has(errno)
    ? databaseFailed(connection, error as Error)
    : databaseRefused(connection, message);
}
