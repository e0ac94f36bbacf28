// Holds a page of results to its limit in bytes, without first bringing a larger one into memory.
import type { Scalar } from "../../schemas/base/common.ts";
import { sumOf } from "../sql/builders/expressions.ts";
import { byteCount } from "../sql/builders/growth.ts";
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

/** The most characters that a value other than text has. */
const MAX_PLAIN_BYTES = 48;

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
 * Runs a SELECT that ends in `ORDER BY` and `LIMIT`, or refuses if its rows are too large for a
 * page. The results have the fields of `columns`, and the `others`, which must be short.
 */
export async function queryPage<Others = unknown>(
  session: Session,
  select: string,
  { columns, others, limit }: { columns: TableColumn[]; others: string[]; limit: number },
): Promise<(Result & Others)[]> {
  const { maxPageBytes } = session;
  const texts = fieldsOf(columns.filter(holdsText));
  const nameBytes = sum(columns.map(({ name }) => Buffer.byteLength(name) + MIN_CELL_BYTES));
  const plainBytes = nameBytes + MAX_PLAIN_BYTES * columns.length;
  if (texts.length === 0 && plainBytes * limit <= maxPageBytes) return session.query(select);

  // A row over its share of the page comes without its text, so one query settles most pages.
  const share = Math.floor(maxPageBytes / Math.max(limit, 1));
  const maxRows = Math.min(limit, Math.floor(maxPageBytes / nameBytes) + 1);
  const fields = columns.map((column) =>
    holdsText(column)
      ? `CASE WHEN text_bytes <= ${share} THEN ${column.field} END AS ${column.field}`
      : column.field,
  );
  const textBytes = sumOf(texts.map((field) => byteCount(session.sql, field)));
  const measured = await session.query<Result & Others & { text_bytes: number }>(
    `SELECT ${["text_bytes", ...others, ...new Set(fields)].join(", ")}
     FROM (SELECT *, ${textBytes} AS text_bytes FROM (${select})) LIMIT ${maxRows}`,
  );
  const sizes = measured.map((result) => nameBytes + result.text_bytes);
  const fitting = countFitting(sizes, maxPageBytes);
  const results = measured.every((result) => result.text_bytes <= share)
    ? measured.slice(0, fitting)
    : await session.query<Result & Others>(`SELECT * FROM (${select}) LIMIT ${fitting}`);
  if (fitting === measured.length) return results;
  const items = results.map((result) => [
    toRow(result, columns),
    others.map((name) => result[name]),
  ]);
  throw pageTooLarge(maxPageBytes, fittingLimit(items, maxPageBytes));
}
