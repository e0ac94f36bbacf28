import { isIP } from "node:net";
import cors from "@fastify/cors";
import rateLimit from "@fastify/rate-limit";
import type { FastifyReply, FastifyRequest } from "fastify";
import { DEFAULT_OWNER, findKey } from "../../../src/settings/api-keys.ts";
import { type Access, isLoopback } from "../../../src/settings/settings.ts";
import { quoted, UserError } from "../../../src/util/errors.ts";
import type { App } from "../server/types.ts";

/** The workbench's files, the documentation and the health probes hold no data. */
export function needsKey(url: string | undefined): boolean {
  return url !== undefined && (url.startsWith("/v1/") || url === "/metrics");
}

/**
 * Without keys, a page on another site could reach the service by a form, or by pointing its own
 * name at it.
 */
function refuseOtherSites(
  { headers: { host, origin }, hostname }: FastifyRequest,
  access: Access,
): void {
  const name = hostname.toLowerCase();
  const isAddress = access.allowNoKeys && isIP(name.replace(/^\[|\]$/g, "")) > 0;
  if (host && !isLoopback(name) && !isAddress && !access.allowedHosts.includes(name)) {
    throw new UserError(
      "forbidden",
      "foreign_host",
      `Without keys the service does not answer to ${quoted(name)}. ` +
        "Use localhost, or set TABLEWASH_API_KEYS or TABLEWASH_ALLOWED_HOSTS.",
    );
  }
  const allowed = [`http://${host}`, `https://${host}`, ...access.corsOrigins];
  if (origin !== undefined && !allowed.includes(origin) && !allowed.includes("*")) {
    throw new UserError(
      "forbidden",
      "foreign_origin",
      `Pages from ${quoted(origin)} may not call this service. Add the origin to TABLEWASH_CORS_ORIGINS.`,
    );
  }
}

function bearerToken({ headers }: FastifyRequest): string {
  return /^Bearer +(\S+)$/i.exec(headers.authorization ?? "")?.[1] ?? "";
}

/** The metrics total the work of every key, so the operator may keep them to some. */
export function checkMetricsReader({ keyName, server }: FastifyRequest): void {
  const { metricsReaders } = server.settings.access;
  if (!metricsReaders || metricsReaders.some((name) => name === keyName)) return;
  throw new UserError(
    "forbidden",
    "metrics_forbidden",
    "This key may not read the metrics. Add its name to TABLEWASH_METRICS_READERS.",
  );
}

type RateCheck = (request: FastifyRequest, reply: FastifyReply) => Promise<void>;

/** Counts by owner, and requests with no valid key by address. */
async function rateCheck(app: App, max: number): Promise<RateCheck> {
  await app.register(rateLimit, { global: false });
  const count = app.createRateLimit({
    max,
    timeWindow: 60_000,
    keyGenerator: ({ owner, ip }) => owner || ip,
  });
  return async (request, reply) => {
    const rate = await count(request);
    if (rate.isAllowed || !rate.isExceeded) return;
    reply.header("retry-after", rate.ttlInSeconds);
    const message = `That is more than ${max} requests in a minute. Wait ${rate.ttlInSeconds} s, or raise TABLEWASH_RATE_LIMIT.`;
    throw new UserError("busy", "rate_limited", message);
  };
}

/** Decides who may call, and sets `request.owner` and `request.keyName`. */
export async function addAccessControl(app: App): Promise<void> {
  const { access } = app.settings;
  const { keys, corsOrigins, requestsPerMinute } = access;
  app.decorateRequest("owner", "");
  app.decorateRequest("keyName");
  if (keys.length === 0)
    app.addHook("onRequest", async (request) => refuseOtherSites(request, access));
  if (corsOrigins.length > 0) {
    await app.register(cors, {
      origin: corsOrigins.includes("*") ? "*" : corsOrigins,
      methods: ["GET", "HEAD", "POST", "DELETE"],
      exposedHeaders: "*",
      maxAge: 600,
      strictPreflight: false,
    });
  }
  const checkRate = requestsPerMinute ? await rateCheck(app, requestsPerMinute) : undefined;
  app.addHook("onRequest", async (request, reply) => {
    if (!needsKey(request.routeOptions.url)) return;
    const key = findKey(keys, bearerToken(request));
    request.keyName = key?.name;
    request.owner = keys.length === 0 ? DEFAULT_OWNER : (key?.owner ?? "");
    await checkRate?.(request, reply);
    if (request.owner) return;
    const reason = bearerToken(request) && ', error="invalid_token"';
    reply.header("www-authenticate", `Bearer realm="tablewash"${reason}`);
    const fault = request.headers.authorization
      ? "The API key is not valid."
      : "This service needs an API key.";
    throw new UserError(
      "unauthorized",
      "unauthorized",
      `${fault} Send one as \`Authorization: Bearer <key>\`.`,
    );
  });
}
