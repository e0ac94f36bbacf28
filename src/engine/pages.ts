// Holds a page of results to its limit in bytes, without first bringing a larger one into memory.
import type { Paging, Scalar } from "../../schemas/base/common.ts";
import { totalByteCount } from "../sql/builders/growth.ts";
import { sum } from "../util/collections.ts";
import { type UserError, unprocessable } from "../util/errors.ts";
import type { Session } from "./engine.ts";
import { fieldsOf, type TableColumn, toRow } from "./table.ts";

/**
 * The `limit` that an error offers fills this much of a page, leaving room for its other fields.
 */
const OFFERED_SHARE = 0.8;

/**
 * The least that a cell adds to its column's name in JSON: two quotes, a colon, a digit, a comma.
 */
const MIN_CELL_BYTES = 5;

type Result = Record<string, Scalar>;

export const jsonBytes = (value: unknown): number => Buffer.byteLength(JSON.stringify(value));

/** Only these types have values of any length. */
export const holdsText = ({ type }: Pick<TableColumn, "type">): boolean =>
  type === "text" || type === "json";

/** How many of the first items fit, given the size of each. */
export function countFitting(sizes: Iterable<number>, maxBytes: number): number {
  let [count, total] = [0, 0];
  for (const size of sizes) {
    total += size;
    if (total > maxBytes) break;
    count += 1;
  }
  return count;
}

/** `fitting` is a `limit` that works at this offset. 0 means that not even one item fits. */
export function pageTooLarge(maxBytes: number, fitting: number): UserError {
  const fix =
    fitting > 0
      ? `Ask with limit=${fitting}, or raise TABLEWASH_MAX_PAGE.`
      : "No limit is small enough: export the dataset, or raise TABLEWASH_MAX_PAGE.";
  const details = fitting > 0 ? { limit: fitting } : {};
  return unprocessable(
    "page_too_large",
    `The page would be over ${maxBytes} bytes. ${fix}`,
    details,
  );
}

/** A `limit` to offer for a page that starts with these items. */
export function fittingLimit(items: unknown[], maxBytes: number): number {
  const sizes = items.map((item) => jsonBytes(item) + 1);
  const firstAlone = countFitting(sizes.slice(0, 1), maxBytes);
  return Math.max(firstAlone, countFitting(sizes, maxBytes * OFFERED_SHARE));
}

/**
 * For items of which only the text has been measured, so the offer leaves half a page for the rest.
 */
export function checkTextBytes(sizes: number[], maxBytes: number): void {
  if (sum(sizes) <= maxBytes) return;
  const firstAlone = countFitting(sizes.slice(0, 1), maxBytes);
  throw pageTooLarge(maxBytes, Math.max(firstAlone, countFitting(sizes, maxBytes / 2)));
}

/** How many items a page of a list has. */
export function pageLength({ offset, limit }: Paging, total: number): number {
  return Math.max(0, Math.min(limit, total - offset));
}

export interface PageShape {
  columns: TableColumn[];
  /** Further fields of the results, which must be short. */
  others: string[];
  /** The page's number of rows, from `pageLength`. */
  length: number;
}

/** Runs a SELECT that ends in `ORDER BY` and `LIMIT`, or refuses if its rows are too large. */
export async function queryPage<Others = unknown>(
  session: Session,
  select: string,
  { columns, others, length }: PageShape,
): Promise<(Result & Others)[]> {
  const { maxPageBytes } = session;
  const texts = fieldsOf(columns.filter(holdsText));
  const textBytes = totalByteCount(session.sql, texts);
  const nameBytes = sum(columns.map(({ name }) => Buffer.byteLength(name) + MIN_CELL_BYTES));

  // Most pages have no row that is over an equal share of the limit, and take one query.
  const textShare = Math.floor(maxPageBytes / Math.max(length, 1)) - nameBytes;
  if (textShare >= 0) {
    if (texts.length === 0) return session.query(select);
    const short = await session.query<Result & Others>(
      `SELECT * FROM (${select}) AS page WHERE ${textBytes} <= ${textShare}`,
    );
    if (short.length === length) return short;
  }

  const [measured = []] = await session.queryColumns(`SELECT ${textBytes} FROM (${select})`);
  const sizes = measured.map((bytes) => nameBytes + Number(bytes));
  const fitting = countFitting(sizes, maxPageBytes);
  const results = await session.query<Result & Others>(
    `SELECT * FROM (${select}) LIMIT ${fitting}`,
  );
  if (fitting === measured.length) return results;
  const items = results.map((result) => [
    toRow(result, columns),
    others.map((name) => result[name]),
  ]);
  throw pageTooLarge(maxPageBytes, fittingLimit(items, maxPageBytes));
}
