import { connect as openSocket, type Socket } from "node:net";
import mysql from "mysql2";
import type { DatabaseTable } from "../../../schemas/connections.ts";
import type { DatabaseAddress } from "../../settings/connection-url.ts";
import { KEEP_ALIVE_MS, LOCK_WAIT_SECONDS } from "../common/client.ts";
import { connectWithTls, type Tls } from "../common/tls.ts";

export const quoteName = (name: string): string => `\`${name.replaceAll("`", "``")}\``;
export const quoteNames = (names: string[]): string => names.map(quoteName).join(", ");
export const quoteTable = ({ schema, name }: DatabaseTable): string =>
  `${quoteName(schema)}.${quoteName(name)}`;

/** Values are read and written one way, whatever the server's defaults. */
const SETTINGS = [
  "NAMES utf8mb4",
  "time_zone = '+00:00'",
  // A bad value is an error; a zero date, and a zero in an AUTO_INCREMENT column, go back as they
  // came.
  "sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION'",
  "sql_select_limit = 18446744073709551615",
  "sql_safe_updates = 0",
  "sql_notes = 1",
  "autocommit = 1",
  "foreign_key_checks = 1",
  "unique_checks = 1",
  "lc_messages = 'en_US'",
  `lock_wait_timeout = ${LOCK_WAIT_SECONDS}`,
  `innodb_lock_wait_timeout = ${LOCK_WAIT_SECONDS}`,
];

/** One connection, in one transaction until a statement that defines a table ends it. */
export class MysqlSession {
  /** Whether the connection has broken. */
  isLost = false;
  /** Rejects when it does. A streamed query is not told. */
  readonly lost: Promise<never>;

  private constructor(
    readonly driver: mysql.Connection,
    private readonly socket: Socket,
    private readonly address: DatabaseAddress,
  ) {
    this.lost = new Promise((_, reject) => {
      const lose = (cause: unknown): void => {
        this.isLost = true;
        reject(cause instanceof Error ? cause : new Error("The connection was closed."));
      };
      driver.on("error", lose);
      socket.on("close", lose);
    });
    this.lost.catch(() => undefined);
  }

  static open(address: DatabaseAddress, use: "read" | "write"): Promise<MysqlSession> {
    const { host, port, socket: path, user, database, connectTimeout, tlsMode } = address;
    const connect = async (tls: Tls): Promise<MysqlSession> => {
      const socket = path ? openSocket(path) : openSocket({ host, port, noDelay: true });
      socket.setKeepAlive(true, KEEP_ALIVE_MS);
      // The driver names no host to TLS for an IP address, which Node would then take as localhost.
      Object.assign(socket, { _host: host });
      const driver = mysql.createConnection({
        stream: socket,
        host,
        port,
        socketPath: path,
        user,
        password: address.password(),
        database,
        connectTimeout,
        ssl: tls && {
          ...address.tlsFiles(),
          rejectUnauthorized: tls.rejectUnauthorized,
          verifyIdentity: tlsMode === "verify-full",
        },
        allowPublicKeyRetrieval: address.allowPublicKeyRetrieval,
        charset: "utf8mb4",
        jsonStrings: true,
        flags: ["-LOCAL_FILES"],
        connectAttributes: { program_name: "tablewash" },
      });
      const session = new MysqlSession(driver, socket, address);
      try {
        await session.query(`SET ${SETTINGS.join(", ")}`);
        await session.query("SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ");
        await session.query(`START TRANSACTION${use === "read" ? " READ ONLY" : ""}`);
        return session;
      } catch (error) {
        socket.destroy();
        throw error;
      }
    };
    return connectWithTls(address, connect, ({ code }) => code === "HANDSHAKE_NO_SSL_SUPPORT");
  }

  /** Without `values`, a question mark in the statement stays as it is. */
  query<Result = mysql.ResultSetHeader>(text: string, values?: string[]): Promise<Result> {
    return new Promise((resolve, reject) => {
      // Listening, and not racing with `lost`, lets go of each statement once it is answered.
      const onClose = (): void => void this.lost.catch(reject);
      this.socket.once("close", onClose);
      const statement = values ? mysql.format(text, values) : text;
      this.driver.query(statement, (error: Error | null, result: unknown) => {
        this.socket.off("close", onClose);
        if (error) reject(error);
        else resolve(result as Result);
      });
    });
  }

  /** A server only notices a closed connection when it next uses it, so it is told to stop. */
  async cancel(): Promise<void> {
    const side = await MysqlSession.open(this.address, "read").catch(() => undefined);
    await side?.query(`KILL ${this.driver.threadId}`).catch(() => undefined);
    await side?.close();
    this.socket.destroy();
  }

  async close(): Promise<void> {
    // Says goodbye if the connection is idle, and never waits for an answer.
    if (!this.isLost) this.driver.end(() => undefined);
    setImmediate(() => this.socket.destroy());
  }
}
