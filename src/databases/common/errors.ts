import type { DatabaseTable } from "../../../schemas/connections.ts";
import { quoted, UserError, unprocessable } from "../../util/errors.ts";
import { type ForeignKey, isSameTable, LOCK_WAIT_SECONDS } from "./client.ts";

/** A database's own words can quote a whole cell. */
const MAX_REASON_LENGTH = 300;

export const tableLabel = ({ schema, name }: DatabaseTable): string =>
  `${quoted(schema)}.${quoted(name)}`;

function sentence(reason: string): string {
  const short =
    reason.length > MAX_REASON_LENGTH ? `${reason.slice(0, MAX_REASON_LENGTH)}…` : reason;
  return short.replace(/\.?$/, ".");
}

const CONNECT_FAULTS: [RegExp, string][] = [
  [/^ECONNREFUSED|^ENOENT/, "nothing listens at its address"],
  [/^ENOTFOUND|^EAI_AGAIN/, "its host name is not known"],
  [/^ETIMEDOUT|^EHOSTUNREACH|^ENETUNREACH|timeout expired/, "it did not answer in time"],
  [/public key retrieval|allowPublicKey/i, "it needs TLS, or allowPublicKeyRetrieval=true"],
  [/^28P01|^ER_ACCESS_DENIED|SASL/, "it did not accept the user and password"],
  [/^28000|^ER_HOST_NOT_PRIV|^ER_SECURE_TRANSPORT/, "it does not admit this user, host or sslmode"],
  [
    /^3D000|^42501|^ER_BAD_DB|^ER_DBACCESS/,
    "its database does not exist, or is closed to the user",
  ],
  [/^53300|^ER_CON_COUNT|^ER_TOO_MANY_USER|^ER_USER_LIMIT/, "it has too many connections"],
  [/^57P03/, "it is starting or stopping"],
  [/NO_SSL_SUPPORT|does not support SSL/, "it does not offer TLS, which the URL requires"],
  [/CERT|certificate|SSL|TLS/, "its TLS certificate was not accepted"],
];

/** The driver's words name the host and the user, so they go only in `cause`. */
export function unreachable(connection: string, cause: unknown): UserError {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  const [, fault = "it broke off or did not answer as a database"] =
    CONNECT_FAULTS.find(([pattern]) => pattern.test(`${code} ${message}`)) ?? [];
  const detail =
    `The connection ${quoted(connection)} cannot be used: ${fault}. ` +
    `Check the database, and TABLEWASH_CONNECTION_${connection.toUpperCase()}.`;
  return new UserError("badGateway", "database_unreachable", detail, {}, { cause });
}

export function connectionLost(connection: string, cause: unknown): UserError {
  const detail = `The connection ${quoted(connection)} was lost, and nothing was changed. Try again.`;
  return new UserError("badGateway", "connection_lost", detail, {}, { cause });
}

export function commitUnconfirmed(connection: string, cause: unknown): UserError {
  const detail =
    `The connection ${quoted(connection)} was lost as the rows were being committed. ` +
    "The table has all of them or none: look before you publish again.";
  return new UserError("badGateway", "commit_unconfirmed", detail, {}, { cause });
}

export function databaseFailed(connection: string, cause: Error): UserError {
  const detail = `The database of ${quoted(connection)} failed: ${sentence(cause.message)}`;
  return new UserError("badGateway", "database_failed", detail, {}, { cause });
}

export function databaseRefused(connection: string, reason: string): UserError {
  const detail = `The database of ${quoted(connection)} refused: ${sentence(reason)}`;
  return unprocessable("database_refused", detail);
}

export function notPermitted(connection: string, reason: string): UserError {
  const detail =
    `The database does not let ${quoted(connection)} do this: ${sentence(reason)} ` +
    "Ask its administrator for the privilege.";
  return new UserError("forbidden", "database_denied", detail);
}

export function tableLocked(): UserError {
  const detail =
    `Another session holds a lock on the table, and did not free it within ${LOCK_WAIT_SECONDS} s ` +
    "or was waiting for this one. Nothing was changed. Try again.";
  return new UserError("conflict", "table_locked", detail);
}

export function tableExists(table: DatabaseTable): UserError {
  const detail = `${tableLabel(table)} exists. Choose another name, or the mode append or replace.`;
  return new UserError("conflict", "table_exists", detail);
}

export interface Rejection {
  reason: string;
  columns?: string[];
  constraint?: string;
  rowNumber?: number;
}

export function rowRejected({ reason, columns = [], constraint, rowNumber }: Rejection): UserError {
  const names = columns.map((name) => quoted(name)).join(", ");
  const detail = [
    `${rowNumber ? `Row ${rowNumber}` : "A row"} was rejected`,
    columns.length > 0 ? ` in column${columns.length > 1 ? "s" : ""} ${names}` : "",
    constraint ? ` by the constraint ${constraint}` : "",
    `: ${sentence(reason)} Nothing was written.`,
  ].join("");
  return unprocessable("row_rejected", detail, { column: columns[0], rowNumber });
}

export function stillReferenced({ name, table, parentColumns }: ForeignKey): UserError {
  const detail =
    `Rows of ${tableLabel(table)} refer, by the constraint ${quoted(name)}, to values of ` +
    `${parentColumns.map((column) => quoted(column)).join(", ")} that the dataset lacks. ` +
    "Nothing was written. Keep those rows in the dataset, or publish to a new table.";
  return unprocessable("row_referenced", detail, { column: parentColumns[0] });
}

/** The error for a foreign key, from or to `written`, that the new rows would break. */
export function orphaned(key: ForeignKey, written: DatabaseTable): UserError {
  if (!isSameTable(key.table, written)) return stillReferenced(key);
  const reason = `its value is not in ${tableLabel(key.parent)}`;
  return rowRejected({ reason, columns: key.columns, constraint: quoted(key.name) });
}

export function cannotWrite(table: DatabaseTable, reason: string): UserError {
  const detail = `${tableLabel(table)} cannot be written to: ${reason}. Publish to another table.`;
  return unprocessable("table_not_writable", detail);
}
