import type { Limits } from "../../settings/settings.ts";
import { UserError, unprocessable } from "../../util/errors.ts";

const atLine = (line?: number): string => (line ? ` on line ${line}` : "");

export function emptyFile(): UserError {
  return unprocessable(
    "empty_file",
    "The file holds no table. Check that the right file was sent, and all of it.",
  );
}

export function corruptFile(fault: string, line?: number): UserError {
  return unprocessable(
    "corrupt_file",
    `${fault} The file may be damaged or cut short: save it and send it again.`,
    {
      line,
    },
  );
}

export function notATable(
  what: string,
  fix = "Send CSV, TSV, JSON, JSON Lines, Parquet, xlsx, xls or ods.",
): UserError {
  return new UserError("unsupported", "unsupported_format", `This is ${what}. ${fix}`);
}

export function unpackedTooLarge({ unpackedBytes }: Limits): UserError {
  const detail = `Unpacked, the file is over the limit of ${unpackedBytes} bytes. Split it, or raise TABLEWASH_MAX_UNPACKED.`;
  return new UserError("tooLarge", "unpacked_too_large", detail);
}

export function tooManyColumns({ columns }: Limits, line?: number): UserError {
  const detail = `There are more than ${columns} columns${atLine(line)}. Send fewer, or raise TABLEWASH_MAX_COLUMNS.`;
  return new UserError("tooLarge", "too_many_columns", detail, { line });
}

export function cellTooLong({ cellBytes }: Limits, line?: number): UserError {
  const detail = `A cell${atLine(line)} is over the limit of ${cellBytes} bytes. Look for a quote that is never closed, or raise TABLEWASH_MAX_CELL.`;
  return new UserError("tooLarge", "cell_too_long", detail, { line });
}

/** A row is held in memory whole, so it may be only a few times the longest cell. */
export function maxRowBytes({ cellBytes }: Limits): number {
  return Math.max(4 * cellBytes, 32e6);
}

export function rowTooLong(limits: Limits, line: number): UserError {
  const detail = `The row${atLine(line)} is over the limit of ${maxRowBytes(limits)} bytes. Shorten it, or raise TABLEWASH_MAX_CELL.`;
  return new UserError("tooLarge", "row_too_long", detail, { line });
}

export function nestedTooDeeply({ jsonDepth }: Limits, line?: number): UserError {
  const detail = `Values${atLine(line)} are nested more than ${jsonDepth} deep. Flatten them, or raise TABLEWASH_MAX_JSON_DEPTH.`;
  return new UserError("tooLarge", "nested_too_deeply", detail, { line });
}
