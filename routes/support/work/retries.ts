import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import type { FastifyReply } from "fastify";
import { IdempotencyKey } from "../../../schemas/jobs.ts";
import type { Retry } from "../../../src/store/job-log.ts";
import { declaredReadOptions } from "../request/headers.ts";
import type { ReceivedUpload } from "../request/uploads.ts";
import { parseOrThrow } from "../request/validation.ts";

/**
 * For a request that makes a dataset and has an Idempotency-Key. A form's boundary may differ
 * between tries.
 */
export async function identifyRetry(
  reply: FastifyReply,
  received: ReceivedUpload | undefined,
): Promise<Retry | undefined> {
  const { headers, url, body, routeOptions } = reply.request;
  const header = headers["idempotency-key"];
  const takesKey = reply.statusCode === 201 || routeOptions.schema?.takesIdempotencyKey;
  if (!header || !takesKey) return undefined;
  const key = parseOrThrow(IdempotencyKey, header, "Idempotency-Key");
  const digest = createHash("sha256").update(JSON.stringify([url, body]));
  if (received) {
    const declared = declaredReadOptions(reply.request);
    if (Object.keys(declared).length > 0) digest.update(JSON.stringify(declared));
    for await (const chunk of createReadStream(received.upload.path, { highWaterMark: 1 << 20 }))
      digest.update(chunk);
  }
  return { key, fingerprint: digest.digest("base64url") };
}
