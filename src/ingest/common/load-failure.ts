import type { Limits } from "../../settings/settings.ts";
import { UserError } from "../../util/errors.ts";
import { cellTooLong, corruptFile } from "./errors.ts";

/** What a load fails with when it meets a cell over the limit. */
export const CELL_TOO_LONG = "tablewash: cell too long";

/** What DuckDB's complaint about a file means to its owner. Faults of the machine pass through. */
export function explainLoadFailure(error: unknown, isParquet: boolean, limits: Limits): unknown {
  if (error instanceof UserError) {
    if (!["invalid_value", "out_of_range"].includes(error.code)) return error;
    if (String(error.cause).includes(CELL_TOO_LONG)) return cellTooLong(limits);
  } else if (!isParquet || (error as NodeJS.ErrnoException).syscall) return error;
  const refusal = corruptFile(
    isParquet ? "The Parquet data cannot be read." : "A value in the file cannot be read.",
  );
  refusal.cause = error;
  return refusal;
}
