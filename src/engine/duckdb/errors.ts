import { diskFull, UserError } from "../../util/errors.ts";

/**
 * Turns what the data or the machine caused into a `UserError`. DuckDB's own words may hold SQL and
 * paths, so they go only in `cause`.
 */
export function explainFailure(cause: unknown): unknown {
  const message = cause instanceof Error ? cause.message : "";
  const refuse = (code: string, detail: string): UserError =>
    new UserError("unprocessable", code, detail, {}, { cause });

  if (
    /No space left on device|Disk quota exceeded|File too large|max_temp_directory_size/.test(
      message,
    )
  ) {
    return diskFull(cause);
  }
  if (message.startsWith("Out of Memory Error")) {
    return refuse(
      "memory_limit",
      "This needs more memory than the service may use. Ask for fewer columns, or raise TABLEWASH_MEMORY_LIMIT.",
    );
  }
  if (/^(Out of Range|Conversion) Error/.test(message)) {
    return refuse(
      "out_of_range",
      "A value is outside the range of its type. Cast the column to float, or filter such values out first.",
    );
  }
  if (message.startsWith("Invalid Input Error")) {
    return refuse("invalid_value", "A value or pattern in the data or the request cannot be read.");
  }
  return cause;
}
