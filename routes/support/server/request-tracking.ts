import type { IncomingMessage, ServerResponse } from "node:http";
import type { FastifyReply, FastifyRequest } from "fastify";
import { newId } from "../../../src/store/ids.ts";
import { UserError } from "../../../src/util/errors.ts";
import { logRequest } from "./logging.ts";
import type { App } from "./types.ts";

const CLIENT_LEFT = new UserError("stalled", "client_left", "The client closed the connection.");

/** How long the rest of a refused body is read and dropped before its connection is closed. */
const LINGER_MS = 10_000;

/** Requests with `Expect: 100-continue` that have not yet been told to send their body. */
const uninvited = new WeakMap<IncomingMessage, ServerResponse>();

/** Call this just before reading a body, so that a client that waits sends none to be refused. */
export function inviteBody({ raw }: FastifyRequest): void {
  uninvited.get(raw)?.writeContinue();
  uninvited.delete(raw);
}

/** A proxy's or client's own id is kept, so that their logs and the service's can be joined. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers["x-request-id"];
  return typeof given === "string" && /^[\w.:=/+-]{1,128}$/.test(given) ? given : newId();
}

/**
 * Many clients read no answer until they have sent all, so a refused body is read and dropped for a
 * while.
 */
export function discardBody({ request: { raw } }: FastifyReply): void {
  if (raw.readableEnded) return;
  raw.unpipe().resume();
  if (!raw.complete) setTimeout(() => raw.complete || raw.destroy(), LINGER_MS).unref();
}

/**
 * Gives each request its id, its `cutOff` signal and its line in the log. Returns the answers still
 * open.
 */
export function trackRequests(app: App): ReadonlySet<FastifyReply> {
  const { stallTimeout } = app.settings;
  const open = new Set<FastifyReply>();
  const stalled = new UserError(
    "stalled",
    "upload_stalled",
    `Nothing arrived for ${stallTimeout / 1000} s. Send the request again, or raise TABLEWASH_STALL_TIMEOUT.`,
  );
  app.server.on("checkContinue", (request, response) => {
    uninvited.set(request, response);
    app.server.emit("request", request, response);
  });
  app.decorateRequest("cutOff");
  app.decorateRequest("problemCode");
  app.addHook("onRequest", async (request, reply) => {
    const stop = new AbortController();
    request.cutOff = stop.signal;
    reply.headers({ "x-request-id": request.id, "x-content-type-options": "nosniff" });
    open.add(reply);
    // A quiet connection is at fault only while it is the client's turn to send or to read.
    request.raw.socket.setTimeout?.(stallTimeout);
    reply.raw.on("timeout", () => {
      if (reply.raw.headersSent) reply.raw.destroy();
      else if (!request.raw.complete) {
        reply.header("connection", "close");
        stop.abort(stalled);
      }
    });
    reply.raw.once("close", () => {
      open.delete(reply);
      stop.abort(CLIENT_LEFT);
      logRequest(reply);
    });
  });
  return open;
}
