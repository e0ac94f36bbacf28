import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { connect, createSecureServer, createServer } from "node:http2";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { SPARK_URL } from "./settings.ts";

/** A self-signed certificate for localhost, from the keytool that comes with Spark's Java. */
export function makeCertificate() {
  const folder = mkdtempSync(join(tmpdir(), "tablewash-tls-"));
  const [store, caFile, passphrase] = [
    join(folder, "key.p12"),
    join(folder, "ca.pem"),
    "not-secret",
  ];
  const keytool = (command) =>
    execFileSync("keytool", [...command.split(" "), "-keystore", store, "-storepass", passphrase], {
      stdio: "pipe",
    });
  keytool("-genkeypair -alias test -keyalg EC -dname CN=localhost -ext SAN=dns:localhost");
  keytool(`-exportcert -alias test -rfc -file ${caFile}`);
  return {
    caFile,
    tls: { pfx: readFileSync(store), passphrase },
    remove: () => rmSync(folder, { recursive: true }),
  };
}

const ignore = () => {};

/** A loopback gateway before the Connect server, which can end TLS, ask for a token, and fail in several ways. */
export class Gateway {
  port = 0;
  bytesReturned = 0;
  /** Takes requests and never answers, like a host that has lost power. */
  silent = false;
  /** Sees each call before it is passed on, and may give another body. */
  onCall: (method: string, body: Buffer, headers) => unknown = ignore;
  private server;
  private readonly sessions = new Set<{ destroy(): void }>();

  constructor(private readonly options: { tls?: object; token?: string } = {}) {}

  async start() {
    this.server = this.options.tls ? createSecureServer(this.options.tls) : createServer();
    const upstream = connect(SPARK_URL.replace("sc:", "http:")).on("error", ignore);
    this.sessions.add(upstream);
    this.server.on("session", (session) => this.sessions.add(session));
    this.server.on("stream", (stream, headers) =>
      this.pass(stream.on("error", ignore), headers, upstream).catch(ignore),
    );
    await new Promise((resolve) => this.server.listen(this.port, "127.0.0.1", resolve));
    this.port = this.server.address().port;
    return this;
  }

  stop() {
    this.server.close();
    for (const session of this.sessions) session.destroy();
  }

  private async pass(stream, headers, upstream) {
    const { authorization, ...rest } = headers;
    const body = await buffer(stream.iterator({ destroyOnReturn: false }));
    if (this.options.token && authorization !== `Bearer ${this.options.token}`) {
      return stream.respond(
        { ":status": 200, "content-type": "application/grpc", "grpc-status": 16 },
        { endStream: true },
      );
    }
    const replaced = await this.onCall(headers[":path"].split("/").pop(), body, headers);
    if (this.silent) return;
    const request = upstream.request({ ...rest, ":scheme": "http" }).on("error", ignore);
    let trailers = {};
    request.on("trailers", (received) => {
      trailers = received;
    });
    request.on("response", (response) => {
      if (stream.destroyed) return;
      if (response["grpc-status"]) return stream.respond(response, { endStream: true });
      stream.respond(response, { waitForTrailers: true });
      stream.on("wantTrailers", () => stream.sendTrailers(trailers));
      request.on("data", (chunk) => (this.bytesReturned += chunk.length)).pipe(stream);
    });
    request.end(Buffer.isBuffer(replaced) ? replaced : body);
  }
}
