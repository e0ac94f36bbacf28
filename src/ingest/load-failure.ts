import { Refusal } from "../errors.ts";
import type { Limits } from "../settings.ts";
import { CELL_TOO_LONG } from "./parquet/parquet-types.ts";
import { cellTooLong, corruptFile } from "./refusals.ts";

/** What DuckDB's complaint about a file means to its owner. Faults of the machine pass through. */
export function explainLoadFailure(error: unknown, isParquet: boolean, limits: Limits): unknown {
  if (error instanceof Refusal) {
    if (!["invalid_value", "out_of_range"].includes(error.code)) return error;
    if (String(error.cause).includes(CELL_TOO_LONG)) return cellTooLong(limits);
  } else if (!isParquet || (error as NodeJS.ErrnoException).syscall) return error;
  const refusal = corruptFile(isParquet ? "The Parquet data cannot be read." : "A value in the file cannot be read.");
  refusal.cause = error;
  return refusal;
}
