import { type ConnectionOptions, checkServerIdentity } from "node:tls";
import type { DatabaseAddress } from "../../settings/connection-url.ts";

/** Undefined for a connection without TLS. */
export type Tls = ConnectionOptions | undefined;

/**
 * Connects as the URL's `sslmode` says. Only `prefer` goes on without TLS if the server has none.
 */
export async function connectWithTls<Client>(
  { tlsMode, tlsFiles, socket, host }: DatabaseAddress,
  connect: (tls: Tls) => Promise<Client>,
  isTlsRefusal: (error: NodeJS.ErrnoException) => boolean,
): Promise<Client> {
  if (tlsMode === "disable" || socket) return connect(undefined);
  try {
    return await connect({
      ...tlsFiles(),
      rejectUnauthorized: tlsMode.startsWith("verify"),
      checkServerIdentity: (_name, certificate) =>
        tlsMode === "verify-full" ? checkServerIdentity(host, certificate) : undefined,
    });
  } catch (error) {
    if (tlsMode === "prefer" && isTlsRefusal(error as Error)) return connect(undefined);
    throw error;
  }
}
