import type { FastifyBaseLogger, FastifyReply } from "fastify";
import { pino } from "pino";
import type { Settings } from "../../../src/settings/settings.ts";
import { UserError, type UserErrorKind } from "../../../src/util/errors.ts";

const OPERATOR_FAULTS = new Set<UserErrorKind>(["badGateway", "unavailable", "noSpace"]);

/**
 * An error's message can quote a cell, so by default only its kind and its place in the code are
 * kept.
 */
export function describeError(error: unknown, withText: boolean): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const { name, message, stack = "", cause, code } = error as NodeJS.ErrnoException;
  return {
    type: /^(?:[A-Z][A-Za-z]+ |of ){1,3}Error(?=:)/.exec(message)?.[0] ?? name,
    code,
    message: withText ? message : undefined,
    stack: stack
      .replace(message, "")
      .split("\n")
      .filter((line) => line.startsWith("    at "))
      .map((line) => line.trim()),
    cause: cause === undefined ? undefined : describeError(cause, withText),
  };
}

export function createLogger({ logLevel, logErrorText }: Settings): FastifyBaseLogger {
  return pino({
    level: logLevel,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: {
      err: (error) => describeError(error, logErrorText),
      req: () => undefined,
      res: () => undefined,
    },
  });
}

/** Logs what the operator can fix. What the client can fix is only in its answer. */
export function logFailure(log: FastifyBaseLogger, error: unknown): void {
  if (!(error instanceof UserError)) log.error({ err: error }, "work failed");
  else if (error.cause && OPERATOR_FAULTS.has(error.kind)) {
    log.warn({ err: error.cause, code: error.code }, "work refused");
  }
}

/** The route's pattern stands in for the URL, whose query can hold cell values. */
export function logRequest({ request, statusCode, elapsedTime, raw }: FastifyReply): void {
  const { method, routeOptions, params, problemCode } = request;
  const id = (params as { id?: string } | null)?.id;
  const line = {
    method,
    route: routeOptions.url,
    id: id && /^[0-9a-z]{16}$/.test(id) ? id : undefined,
    status: raw.headersSent ? statusCode : undefined,
    code: problemCode,
    ms: Math.round(elapsedTime),
  };
  const level = routeOptions.url?.startsWith("/v1/") || statusCode >= 400 ? "info" : "debug";
  request.log[level](line, raw.writableFinished ? "answered" : "client left");
}
