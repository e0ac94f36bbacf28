// Reads request bodies within their limits.
import type { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import type { FastifyRequest } from "fastify";
import { UserError } from "../../../src/util/errors.ts";
import { inviteBody } from "../server/request-tracking.ts";
import { charsetOf, checkCompression } from "./headers.ts";
import { bodyTooLarge, parseJson } from "./json.ts";

export const MAX_JSON_BYTES = 16_000_000;

/**
 * Leaves the stream open when it throws, since destroying a request would also cut off its answer.
 */
export async function* limitBytes(
  limit: number,
  body: Readable,
  tooLarge: () => UserError,
): AsyncGenerator<Buffer> {
  let bytes = 0;
  for await (const chunk of body.iterator({ destroyOnReturn: false })) {
    bytes += chunk.length;
    if (bytes > limit) throw tooLarge();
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

function tooManyBytes(subject: string): UserError {
  return bodyTooLarge(subject, `${MAX_JSON_BYTES} bytes`);
}

/** Reads all of a JSON body or form field. */
export function readJsonBytes(
  { cutOff }: FastifyRequest,
  body: Readable,
  subject: string,
): Promise<Buffer> {
  const chunks = limitBytes(MAX_JSON_BYTES, body, () => tooManyBytes(subject));
  return rejectOnAbort(cutOff, buffer(chunks));
}

async function decompress(bytes: Buffer): Promise<Buffer> {
  // A gateway may have unpacked the body and left its label. No JSON starts with gzip's first byte.
  if (bytes[0] !== 0x1f) return bytes;
  try {
    return await promisify(gunzip)(bytes, { maxOutputLength: MAX_JSON_BYTES });
  } catch (error) {
    if (error instanceof RangeError) throw tooManyBytes("body");
    throw new UserError(
      "malformed",
      "invalid_request",
      "The gzipped body is damaged or cut short.",
    );
  }
}

/** The parser of every body but an upload's. */
export async function readJsonBody(request: FastifyRequest, body: Readable): Promise<unknown> {
  // A wrong path or method is the fault to report, whatever the body holds.
  if (request.is404) return undefined;
  const isGzipped = checkCompression(request, true);
  if (Number(request.headers["content-length"]) > MAX_JSON_BYTES) throw tooManyBytes("body");
  inviteBody(request);
  const bytes = await readJsonBytes(request, body, "body");
  return parseJson(isGzipped ? await decompress(bytes) : bytes, "body", charsetOf(request));
}
