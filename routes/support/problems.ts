import { STATUS_CODES } from "node:http";
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import type { Problem } from "../../schemas/problem.ts";
import { quoted, Refusal, type RefusalFacts, type RefusalKind } from "../../src/errors.ts";

const STATUS: Record<RefusalKind, number> = {
  malformed: 400,
  unauthorized: 401,
  forbidden: 403,
  notFound: 404,
  stalled: 408,
  conflict: 409,
  tooLarge: 413,
  unsupported: 415,
  unprocessable: 422,
  busy: 429,
  unavailable: 503,
  noSpace: 507,
};

function problem(status: number, code: string, detail: string, facts: RefusalFacts = {}): Problem {
  return { type: "about:blank", title: STATUS_CODES[status] ?? "Error", status, code, detail, ...facts };
}

export function toProblem(error: unknown): Problem {
  if (error instanceof Refusal) return problem(STATUS[error.kind], error.code, error.message, error.facts);
  const { statusCode = 500, message } = error as FastifyError;
  if (statusCode >= 400 && statusCode < 500) {
    return problem(statusCode, statusCode === 413 ? "body_too_large" : "invalid_request", `${message}.`);
  }
  return problem(500, "internal_error", "The service failed. Its log has the cause, under this request's id.");
}

export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const body = { ...toProblem(error), requestId: request.id };
  if (body.status === 500) request.log.error({ err: error }, "request failed");
  return reply.code(body.status).type("application/problem+json").send(JSON.stringify(body));
}

export function refuseUnknownRoute(request: FastifyRequest): never {
  const path = quoted(request.url.split("?")[0]);
  throw new Refusal(
    "notFound",
    "route_not_found",
    `There is no route ${request.method} ${path}. /docs lists the routes.`,
  );
}
