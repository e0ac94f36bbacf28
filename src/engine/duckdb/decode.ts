import { setImmediate } from "node:timers/promises";
import {
  type DuckDBDecimalValue,
  type DuckDBMaterializedResult,
  type DuckDBTimestampTZValue,
  DuckDBTimestampValue,
  DuckDBTypeId,
  type DuckDBValue,
} from "@duckdb/node-api";
import type { Scalar } from "../../../schemas/base/common.ts";
import { exactNumber, scaledDigits } from "../../sql/builders/literals.ts";
import { DIRECT_READERS, floatCell, type VectorReader } from "./vectors.ts";

type Decoder = (value: NonNullable<DuckDBValue>) => Scalar;

const integer: Decoder = (value) =>
  Number.isSafeInteger(Number(value)) ? Number(value) : String(value);

const timestamp: Decoder = (value) => String(value).replace(/ (?=\d)/, "T");

const DECODERS: Partial<Record<DuckDBTypeId, Decoder>> = {
  [DuckDBTypeId.UBIGINT]: integer,
  [DuckDBTypeId.HUGEINT]: integer,
  [DuckDBTypeId.UHUGEINT]: integer,
  [DuckDBTypeId.FLOAT]: (value) => floatCell(value as number),
  [DuckDBTypeId.DECIMAL]: (value) => {
    const decimal = value as DuckDBDecimalValue;
    return exactNumber(scaledDigits(decimal.value, decimal.scale));
  },
  [DuckDBTypeId.TIMESTAMP]: timestamp,
  // The driver would print it in the process's time zone.
  [DuckDBTypeId.TIMESTAMP_TZ]: (value) =>
    `${timestamp(new DuckDBTimestampValue((value as DuckDBTimestampTZValue).micros))}Z`,
};

const plain: Decoder = (value) => (typeof value === "object" ? String(value) : (value as Scalar));

function readerFor(type: DuckDBTypeId): VectorReader {
  const decode = DECODERS[type] ?? plain;
  return (
    DIRECT_READERS[type] ??
    ((chunk, position, values) => {
      for (const value of chunk.getColumnValues(position))
        values.push(value === null ? null : decode(value));
    })
  );
}

const CHUNKS_BETWEEN_PAUSES = 16;

export interface ResultColumns {
  names: string[];
  columns: Scalar[][];
}

export async function decodeResult(result: DuckDBMaterializedResult): Promise<ResultColumns> {
  const names = result.columnNames();
  const readers = names.map((_, index) => ({
    read: readerFor(result.columnTypeId(index)),
    values: [] as Scalar[],
  }));
  for (let index = 0; index < result.chunkCount; index++) {
    const chunk = result.getChunk(index);
    for (const [position, { read, values }] of readers.entries()) read(chunk, position, values);
    if ((index + 1) % CHUNKS_BETWEEN_PAUSES === 0) await setImmediate();
  }
  return { names, columns: readers.map((reader) => reader.values) };
}
