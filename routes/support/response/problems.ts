import { STATUS_CODES } from "node:http";
import type { Socket } from "node:net";
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import type { Problem } from "../../../schemas/problem.ts";
import {
  diskFull,
  quoted,
  UserError,
  type UserErrorDetails,
  type UserErrorKind,
} from "../../../src/util/errors.ts";
import { logFailure } from "../server/logging.ts";
import { discardBody } from "../server/request-tracking.ts";

export const STATUS_OF_KIND: Record<UserErrorKind, number> = {
  malformed: 400,
  unauthorized: 401,
  forbidden: 403,
  notFound: 404,
  wrongMethod: 405,
  notAcceptable: 406,
  stalled: 408,
  conflict: 409,
  tooLarge: 413,
  unsupported: 415,
  unprocessable: 422,
  busy: 429,
  badGateway: 502,
  unavailable: 503,
  noSpace: 507,
};

function problem(
  status: number,
  code: string,
  detail: string,
  details: UserErrorDetails = {},
): Problem {
  return {
    type: "about:blank",
    title: STATUS_CODES[status] ?? "Error",
    status,
    code,
    detail,
    ...details,
  };
}

/**
 * Gives the system's and the framework's errors their own words. What is left is a fault of the
 * service.
 */
function recognise(error: unknown): unknown {
  if (error instanceof UserError) return error;
  const { code, statusCode = 500, message } = error as FastifyError;
  if (code === "ENOSPC" || code === "EDQUOT" || code === "EFBIG") return diskFull(error);
  if (statusCode === 415) {
    return new UserError(
      "unsupported",
      "invalid_content_type",
      "The Content-Type header is not a media type.",
    );
  }
  return statusCode < 500 ? new UserError("malformed", "invalid_request", `${message}.`) : error;
}

export function toProblem(cause: unknown): Problem {
  const error = recognise(cause);
  if (error instanceof UserError)
    return problem(STATUS_OF_KIND[error.kind], error.code, error.message, error.details);
  return problem(
    500,
    "internal_error",
    "The service failed. Its log has the cause, under this request's id.",
  );
}

export function sendProblem(
  cause: unknown,
  request: FastifyRequest,
  reply: FastifyReply,
): FastifyReply {
  // Reading the body of a client that has left fails in many ways, none of them the service's.
  const error = recognise(request.cutOff?.reason ?? cause);
  const body = { ...toProblem(error), requestId: request.id };
  request.problemCode = body.code;
  logFailure(request.log, error);
  discardBody(reply);
  if ((body.status === 429 || body.status === 503) && !reply.hasHeader("retry-after"))
    reply.header("retry-after", 1);
  if (body.code === "unsupported_content_encoding")
    reply.header("accept-encoding", request.isMultipart?.() ? "identity" : "gzip");
  reply.removeHeader("content-disposition");
  return reply.code(body.status).type("application/problem+json").send(JSON.stringify(body));
}

function clientProblem(code: string | undefined): Problem {
  if (code === "HPE_HEADER_OVERFLOW") {
    const detail = "The URL and headers are too long. Name fewer columns in one request.";
    return problem(431, "headers_too_large", detail);
  }
  return code === "ERR_HTTP_REQUEST_TIMEOUT"
    ? problem(408, "upload_stalled", "The headers took too long to arrive. Send the request again.")
    : problem(400, "invalid_request", "The request is not valid HTTP, or did not arrive whole.");
}

/** Answers what is not HTTP enough to reach a route. */
export function handleClientError({ code }: NodeJS.ErrnoException, socket: Socket): void {
  if (!socket.writable || code === "ECONNRESET") return void socket.destroy();
  const answer = clientProblem(code);
  const body = JSON.stringify(answer);
  const head = [
    `HTTP/1.1 ${answer.status} ${answer.title}`,
    `date: ${new Date().toUTCString()}`,
    "content-type: application/problem+json",
    `content-length: ${body.length}`,
    "connection: close",
  ];
  socket.end(`${head.join("\r\n")}\r\n\r\n${body}`, () => socket.destroy());
}

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];

/** Tells a wrong method from a wrong path, and answers OPTIONS. */
export function handleNotFound(
  { method, url, server }: FastifyRequest,
  reply: FastifyReply,
): FastifyReply {
  const [path = ""] = url.split("?");
  const allowed = METHODS.filter((known) => server.findRoute({ method: known, url: path }));
  if (allowed.length === 0 || allowed.includes(method)) {
    const detail = `There is no route ${method} ${quoted(path)}. /docs lists the routes.`;
    throw new UserError("notFound", "route_not_found", detail);
  }
  reply.header("allow", [...allowed, "OPTIONS"].join(", "));
  if (method === "OPTIONS") return reply.code(204).send();
  const methods = allowed.filter((known) => known !== "HEAD").join(" or ");
  const detail = `${quoted(path)} takes ${methods}, not ${method}.`;
  throw new UserError("wrongMethod", "method_not_allowed", detail);
}
