import { Refusal, unprocessable } from "../errors.ts";
import type { Limits } from "../settings.ts";

const atLine = (line?: number): string => (line ? ` on line ${line}` : "");

export function emptyFile(): Refusal {
  return unprocessable("empty_file", "The file holds no table. Check that the right file was sent, and all of it.");
}

export function corruptFile(fault: string, line?: number): Refusal {
  return unprocessable("corrupt_file", `${fault} The file may be damaged or cut short: save it and send it again.`, {
    line,
  });
}

export function notATable(what: string, mend = "Send CSV, TSV, JSON, JSON Lines, Parquet or xlsx."): Refusal {
  return new Refusal("unsupported", "unsupported_format", `This is ${what}. ${mend}`);
}

export function unpackedTooLarge({ unpackedBytes }: Limits): Refusal {
  const detail = `Unpacked, the file is over the limit of ${unpackedBytes} bytes. Split it, or raise TABLEWASH_MAX_UNPACKED.`;
  return new Refusal("tooLarge", "unpacked_too_large", detail);
}

export function tooManyColumns({ columns }: Limits, line?: number): Refusal {
  const detail = `There are more than ${columns} columns${atLine(line)}. Send fewer, or raise TABLEWASH_MAX_COLUMNS.`;
  return new Refusal("tooLarge", "too_many_columns", detail, { line });
}

export function cellTooLong({ cellBytes }: Limits, line?: number): Refusal {
  const detail = `A cell${atLine(line)} is over the limit of ${cellBytes} bytes. Look for a quote that is never closed, or raise TABLEWASH_MAX_CELL.`;
  return new Refusal("tooLarge", "cell_too_long", detail, { line });
}

/** A row is held in memory whole, so it may be only a few times the longest cell. */
export function mostRowBytes({ cellBytes }: Limits): number {
  return Math.max(4 * cellBytes, 32e6);
}

export function rowTooLong(limits: Limits, line: number): Refusal {
  const detail = `The row${atLine(line)} is over the limit of ${mostRowBytes(limits)} bytes. Shorten it, or raise TABLEWASH_MAX_CELL.`;
  return new Refusal("tooLarge", "row_too_long", detail, { line });
}

export function nestedTooDeeply({ jsonDepth }: Limits, line?: number): Refusal {
  const detail = `Values${atLine(line)} are nested more than ${jsonDepth} deep. Flatten them, or raise TABLEWASH_MAX_JSON_DEPTH.`;
  return new Refusal("tooLarge", "nested_too_deeply", detail, { line });
}
