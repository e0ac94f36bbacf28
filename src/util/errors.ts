import { closest, distance } from "fastest-levenshtein";
import type { Problem } from "../../schemas/problem.ts";

/** What went wrong, in words that know no HTTP. The routes give each kind a status. */
export type UserErrorKind =
  | "malformed"
  | "unauthorized"
  | "forbidden"
  | "notFound"
  | "wrongMethod"
  | "notAcceptable"
  | "stalled"
  | "conflict"
  | "tooLarge"
  | "unsupported"
  | "unprocessable"
  | "busy"
  | "badGateway"
  | "unavailable"
  | "noSpace";

export type UserErrorDetails = Pick<
  Problem,
  "errors" | "step" | "column" | "rowNumber" | "line" | "position" | "limit" | "columnMap"
>;

/**
 * An error whose message is written for the user: it names the cause and the fix, and no SQL or
 * server path.
 */
export class UserError extends Error {
  constructor(
    readonly kind: UserErrorKind,
    readonly code: string,
    message: string,
    readonly details: UserErrorDetails = {},
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** The request is well formed, but wrong for this data. */
export function unprocessable(
  code: string,
  message: string,
  details?: UserErrorDetails,
): UserError {
  return new UserError("unprocessable", code, message, details);
}

export function diskFull(cause: unknown): UserError {
  const message = "The service's disk is full. Delete datasets, or give it more space.";
  return new UserError("noSpace", "disk_full", message, {}, { cause });
}

/** A user's text as it appears in a message: quoted, and short. */
export function quoted(value: unknown): string {
  if (typeof value !== "string" || value.length <= 120) return JSON.stringify(value);
  return JSON.stringify(`${value.slice(0, 120).replace(/\p{Surrogate}$/u, "")}…`);
}

/** A sentence, with its leading space, that names the nearest known word. */
export function didYouMean(word: string, known: readonly string[]): string {
  if (known.length === 0) return "";
  const wanted = word.slice(0, 200).toLowerCase();
  const folded = known.map((name) => name.toLowerCase());
  const nearest = closest(wanted, folded);
  const name = quoted(known[folded.indexOf(nearest)]);
  const isClose = distance(wanted, nearest) <= Math.max(2, wanted.length / 2);
  return isClose ? ` Did you mean ${name}?` : ` The nearest is ${name}.`;
}
