import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import type { FastifyRequest } from "fastify";
import { UserError } from "../../../src/util/errors.ts";

export const MAX_JSON_BYTES = 16_000_000;
const MAX_JSON_DEPTH = 100;

/** Validating takes the event loop for a time that grows with this. */
const MAX_JSON_VALUES = 500_000;

/** Leaves the stream open on a refusal, since destroying a request would also cut off its answer. */
export async function* limitBytes(
  limit: number,
  body: Readable,
  refusal: () => UserError,
): AsyncGenerator<Buffer> {
  let bytes = 0;
  for await (const chunk of body.iterator({ destroyOnReturn: false })) {
    bytes += chunk.length;
    if (bytes > limit) throw refusal();
    yield chunk;
  }
}

/** A read from a silent client never settles by itself. */
export function rejectOnAbort<Result>(
  signal: AbortSignal,
  reading: Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    reading.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

function tooLarge(subject: string, amount: string): UserError {
  return new UserError(
    "tooLarge",
    "body_too_large",
    `The ${subject} has over ${amount}. Split it in two.`,
  );
}

/** Measures the text, since parsing a body that is too large is itself slow. */
function checkShape(json: string, subject: string): void {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth -= 1;
    else if (character === "," || character === "[" || character === "{") {
      if (++values > MAX_JSON_VALUES) throw tooLarge(subject, `${MAX_JSON_VALUES} values`);
      if (character !== "," && ++depth > MAX_JSON_DEPTH) {
        throw new UserError(
          "malformed",
          "json_too_deep",
          `The ${subject} nests deeper than ${MAX_JSON_DEPTH} levels.`,
        );
      }
    }
  }
}

const STRING_OR_LONG_INTEGER = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])-?\d{16,40}(?![\d.eE])/g;

/** Python and Java write long integers bare. Read as a double, an id would silently become its neighbour. */
function quoteIfInexact(token: string): string {
  if (token.startsWith('"')) return token;
  const double = Number(token);
  return String(double) === token || BigInt(double) === BigInt(token) ? token : `"${token}"`;
}

/** Keys such as `__proto__` may be column names; `JSON.parse` keeps them as plain data. No text gives undefined. */
export async function readJson(
  request: FastifyRequest,
  body: Readable,
  subject: string,
): Promise<unknown> {
  const refusal = (): UserError => tooLarge(subject, `${MAX_JSON_BYTES} bytes`);
  const json = await rejectOnAbort(request.cutOff, text(limitBytes(MAX_JSON_BYTES, body, refusal)));
  if (json === "") return undefined;
  checkShape(json, subject);
  try {
    const value = JSON.parse(json);
    return /\d{16}/.test(json)
      ? JSON.parse(json.replace(STRING_OR_LONG_INTEGER, quoteIfInexact))
      : value;
  } catch (error) {
    throw new UserError(
      "malformed",
      "invalid_json",
      `The ${subject} is not JSON: ${(error as Error).message}.`,
    );
  }
}
