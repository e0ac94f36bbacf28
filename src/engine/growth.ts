// Holds computed text to the service's limits, before it is built. Neither engine counts the text
// that a function makes against its memory limit.

import type { Limits } from "../settings/settings.ts";
import { sumOf } from "../sql/builders/expressions.ts";
import type { Growth } from "../sql/builders/growth.ts";
import { chunks, groupBy, itemAt, sum } from "../util/collections.ts";
import { quoted, type UserError, unprocessable } from "../util/errors.ts";
import { queryAggregates, type Table } from "./table.ts";

/** The rows that DuckDB computes at a time. */
const BATCH_ROWS = 2048;

interface Size {
  longest: number;
  total: number;
}

async function measure({ session, from }: Table, sizes: string[]): Promise<Size[]> {
  const calls = sizes.flatMap((size) => [`max(${size})`, `sum(${size})`]);
  const results = await queryAggregates<number | null>(session, from, calls);
  return chunks(results, 2).map(([longest, total]) => ({
    longest: Number(longest),
    total: Number(total),
  }));
}

/** Stored text is compressed, so the limit on storage alone would refuse tables that fit. */
function maxTotalBytes({ storedBytes, unpackedBytes }: Limits): number {
  return Math.max(storedBytes, unpackedBytes);
}

function mayFillBatch(sizes: Size[], { batchBytes }: Limits): boolean {
  return sum(sizes.map(({ longest, total }) => Math.min(total, longest * BATCH_ROWS))) > batchBytes;
}

function surelyFits(sizes: Size[], limits: Limits): boolean {
  return (
    sizes.every(({ longest }) => longest <= limits.cellBytes) &&
    sum(sizes.map(({ total }) => total)) <= maxTotalBytes(limits) &&
    !mayFillBatch(sizes, limits)
  );
}

function cellTooLong({ column }: Growth, bytes: number, { cellBytes }: Limits): UserError {
  const cell = column === undefined ? "a text" : `a cell of ${quoted(column)}`;
  return unprocessable(
    "cell_too_long",
    `This would make ${cell} ${Math.round(bytes)} bytes long; TABLEWASH_MAX_CELL is ${cellBytes}. Make it shorter, or raise the limit.`,
    { column },
  );
}

async function checkTogether(table: Table, growths: Growth[], limits: Limits): Promise<void> {
  const exact = growths.map(({ bytes }) => bytes);
  const bounds = growths.map(({ atMost, bytes }) => atMost ?? bytes);
  if (surelyFits(await measure(table, bounds), limits)) return;

  const sizes = await measure(table, exact);
  for (const [index, { longest }] of sizes.entries())
    if (longest > limits.cellBytes) throw cellTooLong(itemAt(growths, index), longest, limits);
  const total = Math.round(sum(sizes.map((size) => size.total)));
  if (total > maxTotalBytes(limits)) {
    throw unprocessable(
      "result_too_large",
      `This would make ${total} bytes of text; TABLEWASH_MAX_STORED is ${limits.storedBytes}. Make it shorter, or keep fewer rows.`,
    );
  }
  if (!mayFillBatch(sizes, limits)) return;
  const batches = `(SELECT sum(${sumOf(exact)}) AS bytes FROM ${table.from}
    GROUP BY floor(rn / ${BATCH_ROWS}))`;
  const [fullest = 0] = await queryAggregates(table.session, batches, ["max(bytes)"]);
  if (fullest <= limits.batchBytes) return;
  throw unprocessable(
    "memory_limit",
    `This would make ${Math.round(fullest)} bytes of text at once, and there is room for ${limits.batchBytes}. Make it shorter, or raise TABLEWASH_MEMORY_LIMIT.`,
  );
}

/** Refuses texts that would pass the limit on a cell, on storage or on memory. */
export async function checkGrowth(table: Table, growths: Growth[], limits: Limits): Promise<void> {
  if (table.rowCount === 0) return;
  const byDepth = [...groupBy(growths, ({ depth = 0 }) => depth)].sort(([a], [b]) => a - b);
  for (const [, together] of byDepth) await checkTogether(table, together, limits);
}
