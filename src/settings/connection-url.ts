// Reads a database URL. No message here repeats any part of it, since a typo can put the password
// anywhere.
import { readFileSync } from "node:fs";
import type { DatabaseKind } from "../../schemas/connections.ts";

const TLS_MODES = ["disable", "prefer", "require", "verify-ca", "verify-full"] as const;

/** PostgreSQL's names for the five modes, which MySQL has too. */
export type TlsMode = (typeof TLS_MODES)[number];

export interface DatabaseAddress {
  kind: DatabaseKind;
  host: string;
  port: number;
  /** A Unix socket, used in place of `host`: its folder for PostgreSQL, its file for MySQL. */
  socket: string | undefined;
  user: string;
  /** A function, so that printing or serialising the settings does not show it. */
  password: () => string;
  database: string;
  tlsMode: TlsMode;
  /** The contents of the certificate and key files. */
  tlsFiles: () => { ca?: string; cert?: string; key?: string };
  /** In milliseconds. */
  connectTimeout: number;
  /** Lets MySQL's `caching_sha2_password` sign in without TLS. */
  allowPublicKeyRetrieval: boolean;
}

const KINDS: Record<string, DatabaseKind> = {
  "postgres:": "postgres",
  "postgresql:": "postgres",
  "mysql:": "mysql",
  "mariadb:": "mysql",
};
const DEFAULT_PORTS: Record<DatabaseKind, number> = { postgres: 5432, mysql: 3306 };
const DEFAULT_CONNECT_SECONDS = 10;

const MYSQL_TLS_MODES: Record<string, TlsMode> = {
  disabled: "disable",
  preferred: "prefer",
  required: "require",
  verify_ca: "verify-ca",
  verify_identity: "verify-full",
};

/** Each parameter, and what the other database's clients call it. */
const PARAMETERS = {
  sslmode: "ssl-mode",
  sslrootcert: "ssl-ca",
  sslcert: "ssl-cert",
  sslkey: "ssl-key",
  connect_timeout: "connect-timeout",
  socket: "host",
  allowPublicKeyRetrieval: "get-server-public-key",
};
type Parameter = keyof typeof PARAMETERS;

function parseUrl(text: string): { url: URL; kind: DatabaseKind } {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const kind = url && KINDS[url.protocol];
  if (url && kind && url.hostname && url.username && url.pathname.length > 1 && !url.hash) {
    if (!url.pathname.includes("@")) return { url, kind };
  }
  throw new Error(
    "Expected postgres://user:password@host/database or the same with mysql://, " +
      "with any of / ? # @ % in the password percent-encoded",
  );
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw new Error("Expected each % to start a percent-encoded character: write % itself as %25");
  }
}

function readFile(parameter: Parameter, path: string | undefined): string | undefined {
  try {
    return path === undefined ? undefined : readFileSync(path, "utf8");
  } catch {
    throw new Error(`The file that ${parameter} names cannot be read`);
  }
}

function readTlsMode(given: string | undefined, hasAuthority: boolean): TlsMode {
  const word = given?.toLowerCase() ?? (hasAuthority ? "verify-ca" : "prefer");
  const mode = TLS_MODES.find((known) => known === (MYSQL_TLS_MODES[word] ?? word));
  if (!mode) throw new Error(`Expected sslmode to be one of ${TLS_MODES.join(", ")}`);
  if (mode === "verify-ca" && !hasAuthority) {
    throw new Error("sslmode=verify-ca needs sslrootcert. For a public authority use verify-full");
  }
  // As in libpq: naming an authority asks for it to be checked.
  return mode === "require" && hasAuthority ? "verify-ca" : mode;
}

/** Throws an error whose message says what is wrong. */
export function readConnectionUrl(text: string): DatabaseAddress {
  const { url, kind } = parseUrl(text.trim());
  const known = Object.entries(PARAMETERS).flat();
  // A misspelt sslmode must not leave the connection open to listeners.
  if ([...url.searchParams.keys()].some((name) => !known.includes(name))) {
    throw new Error(`Expected only the parameters ${Object.keys(PARAMETERS).join(", ")}`);
  }
  const get = (name: Parameter): string | undefined =>
    url.searchParams.get(name) ?? url.searchParams.get(PARAMETERS[name]) ?? undefined;

  const files = {
    ca: readFile("sslrootcert", get("sslrootcert")),
    cert: readFile("sslcert", get("sslcert")),
    key: readFile("sslkey", get("sslkey")),
  };
  const seconds = Number(get("connect_timeout") ?? DEFAULT_CONNECT_SECONDS);
  if (!(seconds > 0 && seconds <= 3600)) {
    throw new Error("Expected connect_timeout to be a number of seconds, at most 3600");
  }
  const socket = get("socket");
  if (socket?.startsWith("/") === false) throw new Error("Expected socket to be an absolute path");
  const password = decode(url.password);
  return {
    kind,
    host: url.hostname.replace(/^\[(.*)\]$/, "$1"),
    port: Number(url.port || DEFAULT_PORTS[kind]),
    socket,
    user: decode(url.username),
    password: () => password,
    database: decode(url.pathname.slice(1)),
    tlsMode: readTlsMode(get("sslmode"), files.ca !== undefined),
    tlsFiles: () => files,
    connectTimeout: seconds * 1000,
    allowPublicKeyRetrieval: get("allowPublicKeyRetrieval") === "true",
  };
}
