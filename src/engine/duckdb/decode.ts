import { setImmediate } from "node:timers/promises";
import {
  type DuckDBDecimalValue,
  type DuckDBMaterializedResult,
  type DuckDBTimestampTZValue,
  DuckDBTimestampValue,
  DuckDBTypeId,
  type DuckDBValue,
} from "@duckdb/node-api";
import type { Scalar } from "../../../schemas/common.ts";
import { exactNumber, scaledDigits } from "../../sql/values.ts";

type Decoder = (value: NonNullable<DuckDBValue>) => Scalar;

const integer: Decoder = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : String(value));

const float: Decoder = (value) => {
  if (Number.isFinite(value)) return value as number;
  return Number.isNaN(value) ? null : String(value);
};

const timestamp: Decoder = (value) => String(value).replace(/ (?=\d)/, "T");

const DECODERS: Partial<Record<DuckDBTypeId, Decoder>> = {
  [DuckDBTypeId.BIGINT]: integer,
  [DuckDBTypeId.UBIGINT]: integer,
  [DuckDBTypeId.HUGEINT]: integer,
  [DuckDBTypeId.UHUGEINT]: integer,
  [DuckDBTypeId.FLOAT]: float,
  [DuckDBTypeId.DOUBLE]: float,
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

const CHUNKS_BETWEEN_PAUSES = 16;

export interface ResultColumns {
  names: string[];
  columns: Scalar[][];
}

export async function decodeResult(result: DuckDBMaterializedResult): Promise<ResultColumns> {
  const names = result.columnNames();
  const readers = names.map((_, index) => ({
    decode: DECODERS[result.columnTypeId(index)] ?? plain,
    values: [] as Scalar[],
  }));
  for (let index = 0; index < result.chunkCount; index++) {
    const chunk = result.getChunk(index);
    for (const [position, { decode, values }] of readers.entries()) {
      for (const value of chunk.getColumnValues(position)) values.push(value === null ? null : decode(value));
    }
    if ((index + 1) % CHUNKS_BETWEEN_PAUSES === 0) await setImmediate();
  }
  return { names, columns: readers.map((reader) => reader.values) };
}
