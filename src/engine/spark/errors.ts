import { type ServiceError, status } from "@grpc/grpc-js";
import { UserError, type UserErrorKind } from "../../util/errors.ts";

// Spark's own words may hold SQL, paths and values, so they go only in a `UserError`'s `cause`.

export const CAUSED_BY = "\nCaused by: ";
const CONDITION = /\[([A-Z][A-Z\d_.]+)\].*?SQLSTATE: (\w{5})/s;
const STILL_WORKS = "Datasets on the duckdb engine still work.";

/**
 * Whether Spark failed with an error whose text matches, as thrown or as the cause of a
 * `UserError`.
 */
export function failedWith(error: unknown, pattern: RegExp): boolean {
  const original = error instanceof UserError ? error.cause : error;
  return original instanceof Error && pattern.test(original.message);
}

export function clusterUnreachable(cluster: string, cause: unknown): UserError {
  const reason = failedWith(cause, /certificate|SSL|TLS/)
    ? "could not be reached over TLS. Check use_ssl in TABLEWASH_SPARK_URL, and TABLEWASH_SPARK_CA_FILE"
    : "cannot be reached, or went away during the work. Try again when it is up";
  const detail = `The Spark cluster at ${cluster} ${reason}. ${STILL_WORKS}`;
  return new UserError("unavailable", "spark_unavailable", detail, {}, { cause });
}

export function clusterTimedOut(cluster: string, timeout: number): UserError {
  return new UserError(
    "unavailable",
    "spark_timeout",
    `The Spark cluster at ${cluster} did not finish a query in ${timeout / 1000} s. ` +
      "Check that it has workers, or raise TABLEWASH_SPARK_QUERY_TIMEOUT.",
  );
}

export function sourceChanged(cause?: unknown): UserError {
  return new UserError(
    "conflict",
    "source_changed",
    "The files under this dataset have been changed, added to or removed, and a dataset never changes. " +
      "Register the data again to work on what is there now.",
    {},
    { cause },
  );
}

/**
 * Turns what the data or the cluster caused into a `UserError`. SQL that Spark cannot take is our
 * fault, and stays one.
 */
export function explainFailure(cause: unknown, cluster: string): unknown {
  const { code, message = "" } = cause as Partial<ServiceError>;
  if (typeof code !== "number") return cause;
  const refuse = (kind: UserErrorKind, name: string, detail: string): UserError =>
    new UserError(kind, name, detail, {}, { cause });
  const innermost = message
    .split(CAUSED_BY)
    .map((part) => CONDITION.exec(part))
    .findLast(Boolean);
  const [, condition = "", state = ""] = innermost ?? [];

  if (code === status.UNAUTHENTICATED || code === status.PERMISSION_DENIED) {
    const detail = `The Spark cluster at ${cluster} refused the service's token. Check TABLEWASH_SPARK_TOKEN.`;
    return refuse("unavailable", "spark_unauthorized", detail);
  }
  // Spark reports a query's failure under one of these two codes; the others come from the network
  // or a proxy.
  if ((code !== status.INTERNAL && code !== status.UNKNOWN) || /^INVALID_HANDLE/.test(condition)) {
    return clusterUnreachable(cluster, cause);
  }
  if (
    /OVERFLOW|OUT_OF_RANGE/.test(condition) ||
    /^2200[38]/.test(state) ||
    /(long|integer) overflow/.test(message)
  ) {
    const detail =
      "A value is outside the range of its type. Filter such values out, or cast the column to float.";
    return refuse("unprocessable", "out_of_range", detail);
  }
  if (state.startsWith("22") || /^CAST_INVALID_INPUT|^INVALID_PARAMETER_VALUE/.test(condition)) {
    return refuse(
      "unprocessable",
      "invalid_value",
      "Spark cannot read a value or pattern in the data or the request.",
    );
  }
  if (/StackOverflowError/.test(message)) {
    const detail =
      "A pattern or expression nests too deeply for Spark. Simplify it, or split the recipe in two.";
    return refuse("unprocessable", "too_complex", detail);
  }
  // Class 42 is faulty SQL, but for 425, a lack of rights, and 42K03, a missing path.
  if (/^42(?!5|K03)|^0A/.test(state)) return cause;
  return refuse(
    "unavailable",
    "spark_failed",
    `The Spark cluster at ${cluster} could not finish the work${condition && ` (${condition})`}. ` +
      `Its logs have the cause. ${STILL_WORKS}`,
  );
}
