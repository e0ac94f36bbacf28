import { type DuckDBDataChunk, DuckDBTypeId } from "@duckdb/node-api";
import bindings from "@duckdb/node-bindings";
import type { Scalar } from "../../../schemas/base/common.ts";

/** Appends one column of a chunk to `values`. */
export type VectorReader = (chunk: DuckDBDataChunk, position: number, values: Scalar[]) => void;

/** A string this short lies in its vector; a longer one is pointed to. */
const MAX_INLINE_LENGTH = 12;

export function floatCell(value: number): Scalar {
  if (Number.isFinite(value)) return value;
  return Number.isNaN(value) ? null : String(value);
}

function integerAt(data: DataView, offset: number): Scalar {
  const value = data.getInt32(offset + 4, true) * 2 ** 32 + data.getUint32(offset, true);
  return Number.isSafeInteger(value) ? value : String(data.getBigInt64(offset, true));
}

function textAt(data: DataView, offset: number): string {
  const length = data.getUint32(offset, true);
  const start = data.byteOffset + offset;
  if (length <= MAX_INLINE_LENGTH) return Buffer.from(data.buffer, start + 4, length).toString();
  const bytes = bindings.get_data_from_pointer(data.buffer as ArrayBuffer, start + 8, length);
  return Buffer.from(bytes.buffer, bytes.byteOffset, length).toString();
}

function direct(width: number, valueAt: (data: DataView, offset: number) => Scalar): VectorReader {
  return ({ chunk, rowCount }, position, values) => {
    const vector = bindings.data_chunk_get_vector(chunk, position);
    const bytes = bindings.vector_get_data(vector, rowCount * width);
    const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    // A bit a row, or nothing if every row has a value.
    const validity: Uint8Array | null = bindings.vector_get_validity(
      vector,
      Math.ceil(rowCount / 64) * 8,
    );
    for (let row = 0; row < rowCount; row++) {
      const isPresent = !validity || ((validity[row >> 3] as number) >> (row & 7)) & 1;
      values.push(isPresent ? valueAt(data, row * width) : null);
    }
  };
}

/**
 * The commonest types, read from the vector's memory. The driver's own readers make a BigInt of
 * every integer, which is slow for a frequency table, and drop a U+FEFF at the start of a string.
 */
export const DIRECT_READERS: Partial<Record<DuckDBTypeId, VectorReader>> = {
  [DuckDBTypeId.BIGINT]: direct(8, integerAt),
  [DuckDBTypeId.DOUBLE]: direct(8, (data, offset) => floatCell(data.getFloat64(offset, true))),
  [DuckDBTypeId.VARCHAR]: direct(16, textAt),
};
