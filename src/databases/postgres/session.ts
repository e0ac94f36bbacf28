import pg from "pg";
import type { DatabaseTable } from "../../../schemas/connections.ts";
import type { DatabaseAddress } from "../../settings/connection-url.ts";
import { KEEP_ALIVE_MS, LOCK_WAIT_SECONDS } from "../common/client.ts";
import { connectWithTls, type Tls } from "../common/tls.ts";

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const quoteNames = (names: string[]): string => names.map(quoteName).join(", ");
export const quoteTable = ({ schema, name }: DatabaseTable): string =>
  `${quoteName(schema)}.${quoteName(name)}`;

/**
 * Values are spelt one way, whatever the server's defaults. LOCAL leaves a pooler's session clean.
 */
const SETTINGS = [
  "client_encoding = 'UTF8'",
  "TimeZone = 'UTC'",
  "DateStyle = 'ISO, YMD'",
  "IntervalStyle = 'postgres'",
  "extra_float_digits = 3",
  "bytea_output = 'hex'",
  // A scan that joins another one midway would give the rows in another order each time.
  "synchronize_seqscans = off",
  "max_parallel_workers_per_gather = 0",
  `lock_timeout = '${LOCK_WAIT_SECONDS}s'`,
];

/** What pg has at run time, beyond its declared types. */
interface BackendKey {
  processID: number;
  secretKey: number;
}
interface CancelConnection extends pg.Connection {
  connect(portOrPath: number | string, host?: string): void;
  cancel(processID: number, secretKey: number): void;
}

/** One connection, in one transaction. */
export class PostgresSession {
  /** Whether the connection has broken. */
  isLost = false;

  private constructor(
    readonly driver: pg.Client,
    private readonly address: DatabaseAddress,
  ) {
    driver.on("error", () => {
      this.isLost = true;
    });
  }

  static async open(address: DatabaseAddress, use: "read" | "write"): Promise<PostgresSession> {
    const connect = async (tls: Tls): Promise<PostgresSession> => {
      const driver = new pg.Client({
        host: address.socket ?? address.host,
        port: address.port,
        user: address.user,
        password: address.password,
        database: address.database,
        ssl: tls ?? false,
        application_name: "tablewash",
        connectionTimeoutMillis: address.connectTimeout,
        keepAlive: true,
        keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
      });
      const session = new PostgresSession(driver, address);
      try {
        await driver.connect();
        const begin = `BEGIN ISOLATION LEVEL READ COMMITTED${use === "read" ? " READ ONLY" : ""}`;
        await driver.query([begin, ...SETTINGS.map((setting) => `SET LOCAL ${setting}`)].join(";"));
        return session;
      } catch (error) {
        session.destroy();
        throw error;
      }
    };
    return connectWithTls(
      address,
      connect,
      ({ code, message }) => code === "28000" || /does not support SSL/.test(message),
    );
  }

  async query<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    return (await this.driver.query(text, values)).rows as Row[];
  }

  /** A server only notices a closed connection when it next writes to it, so it is told to stop. */
  async cancel(): Promise<void> {
    const { host, port, socket, connectTimeout } = this.address;
    const { processID, secretKey } = this.driver as unknown as BackendKey;
    const side = new pg.Connection() as CancelConnection;
    await new Promise<void>((resolve) => {
      side.on("connect", () => side.cancel(processID, secretKey));
      side.on("error", resolve).on("end", resolve);
      side.stream.on("close", resolve);
      setTimeout(resolve, connectTimeout).unref();
      if (socket) side.connect(`${socket}/.s.PGSQL.${port}`);
      else side.connect(port, host);
    });
    side.stream.destroy();
    this.destroy();
  }

  async close(): Promise<void> {
    // Says goodbye if the connection is idle, and never waits for an answer.
    this.driver.end().catch(() => undefined);
    setImmediate(() => this.destroy());
  }

  private destroy(): void {
    this.driver.connection.stream.destroy();
  }
}
