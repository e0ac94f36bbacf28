import { sum } from "../../util/collections.ts";
import type { RowSet } from "../engine.ts";
import type { Connection } from "./connection.ts";

/**
 * DuckDB copies a constant for every 2,048 rows that it tests, so one bitmap of all rows would cost
 * quadratic time.
 */
const PIECE_ROWS = 2 ** 19;

/** A join would lose the scan's order and cost a sort; a lookup in a bitmap is a plain filter. */
export async function bitmapOf(
  connection: Connection,
  name: string,
  select: string,
  highest: number,
): Promise<RowSet> {
  const place = `CAST(rn & ${PIECE_ROWS - 1} AS INTEGER)`;
  await connection.run(
    `CREATE TEMP TABLE ${name} AS
     SELECT rn // ${PIECE_ROWS} AS piece, bitstring_agg(${place}, 0, ${Math.min(highest + 1, PIECE_ROWS - 1)}) AS bits
     FROM (${select}) GROUP BY piece`,
  );
  const pieces = await connection.query<{ piece: number; size: number }>(
    `SELECT piece, bit_count(bits) AS size FROM ${name}`,
  );
  const lookups = new Map<number, string>();
  for (const { piece } of pieces) {
    await connection.run(
      `SET VARIABLE ${name}_${piece} = (SELECT bits FROM ${name} WHERE piece = ${piece})`,
    );
    lookups.set(piece, `get_bit(getvariable('${name}_${piece}'), ${place}) = 1`);
  }
  const among = (first: number, last: number): string => {
    if (first === last) return lookups.get(first) ?? "FALSE";
    const middle = Math.ceil((first + last) / 2);
    return `CASE WHEN rn < ${middle * PIECE_ROWS} THEN ${among(first, middle - 1)} ELSE ${among(middle, last)} END`;
  };
  return {
    contains: `(${among(0, Math.floor(highest / PIECE_ROWS))})`,
    size: sum(pieces.map(({ size }) => size)),
  };
}
