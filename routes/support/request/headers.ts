// What a request's headers say of its body, and of the answer that it wants.
import { MIMEType } from "node:util";
import type { FastifyReply, FastifyRequest } from "fastify";
import Negotiator from "negotiator";
import type { ReadOptions } from "../../../schemas/files.ts";
import { quoted, UserError } from "../../../src/util/errors.ts";

/** Other words in `Content-Encoding` are ignored, since clients often put a charset there. */
const COMPRESSIONS = ["gzip", "deflate", "br", "zstd", "compress"];

const DELIMITED_TYPES = ["text/csv", "text/tab-separated-values"];

/**
 * Libraries send these whatever a file holds. Detection reads a file that fits them just the same.
 */
const DEFAULT_CHARSETS = /^(utf-?8|(us-)?ascii|binary|unknown-8bit)$/;

function mediaTypeOf({ headers }: FastifyRequest): MIMEType | undefined {
  try {
    return new MIMEType(headers["content-type"] ?? "");
  } catch {
    return undefined;
  }
}

export function charsetOf(request: FastifyRequest): string | undefined {
  return mediaTypeOf(request)?.params.get("charset")?.toLowerCase() || undefined;
}

/** The reading options that RFC 4180's parameters `charset` and `header` stand for. */
export function declaredReadOptions(
  request: FastifyRequest,
): Pick<ReadOptions, "encoding" | "header"> {
  const type = mediaTypeOf(request);
  if (!type || !DELIMITED_TYPES.includes(type.essence)) return {};
  const header = type.params.get("header")?.toLowerCase();
  // As in browsers: text with this label holds `€` and curly quotes, not control codes.
  const encoding = charsetOf(request)?.replace(/^iso-8859-1$/, "windows-1252");
  return {
    ...(encoding && !DEFAULT_CHARSETS.test(encoding) && { encoding }),
    ...((header === "present" || header === "absent") && { header: header === "present" }),
  };
}

/**
 * Whether the body is labelled as gzip. Refuses other compressions, and gzip too unless
 * `takesGzip`.
 */
export function checkCompression({ headers }: FastifyRequest, takesGzip: boolean): boolean {
  const applied = (headers["content-encoding"] ?? "")
    .split(",")
    .map((coding) => coding.trim().toLowerCase().replace(/^x-/, ""))
    .filter((coding) => COMPRESSIONS.includes(coding))
    .join(", ");
  if (applied === "" || (takesGzip && applied === "gzip")) return applied === "gzip";
  const fix = takesGzip ? "Use gzip, or none." : "Compress the file inside the form instead.";
  throw new UserError(
    "unsupported",
    "unsupported_content_encoding",
    `The body's Content-Encoding, ${quoted(applied)}, cannot be read. ${fix}`,
  );
}

/** Tells caches that the answer depends on a request header. */
export function varyBy(reply: FastifyReply, header: string): void {
  const known = reply.getHeader("vary");
  reply.header("vary", known ? `${known}, ${header}` : header);
}

/** The offered type that `Accept` ranks highest, or the first if it takes none of them. */
export function chooseMediaType<Type extends string>(
  reply: FastifyReply,
  offered: [Type, ...Type[]],
): Type {
  varyBy(reply, "Accept");
  // An offer must have each parameter of the range that it matches.
  const labelled = offered.map((type) => `${type};charset=utf-8`);
  const best = new Negotiator(reply.request).mediaType(labelled);
  return offered[labelled.indexOf(best ?? "")] ?? offered[0];
}
