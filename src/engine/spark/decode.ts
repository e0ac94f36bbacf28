import { setImmediate } from "node:timers/promises";
import { type DataType, Type, tableFromIPC } from "@uwdata/flechette";
import type { Scalar } from "../../../schemas/base/common.ts";
import { exactNumber, scaledDigits } from "../../sql/builders/literals.ts";

export interface ResultColumns {
  names: string[];
  columns: Scalar[][];
}

const DAY_MS = 86_400_000;
const DAY_MICROS = 86_400_000_000n;
/**
 * The Gregorian calendar repeats after 400 years, which lets `Date` reach years beyond its range.
 */
const CYCLE_DAYS = 146_097;

function isoDate(days: number): string {
  const cycles = Math.floor(days / CYCLE_DAYS);
  const date = new Date((days - cycles * CYCLE_DAYS) * DAY_MS);
  const year = date.getUTCFullYear() + 400 * cycles;
  return `${year < 0 ? "-" : ""}${String(Math.abs(year)).padStart(4, "0")}${date.toISOString().slice(4, 10)}`;
}

function isoTimestamp(micros: bigint): string {
  const sinceMidnight = ((micros % DAY_MICROS) + DAY_MICROS) % DAY_MICROS;
  const clock = new Date(Number(sinceMidnight / 1000n)).toISOString().slice(11, 19);
  const fraction = `.${String(sinceMidnight % 1_000_000n).padStart(6, "0")}`.replace(/\.?0*$/, "");
  return `${isoDate(Number((micros - sinceMidnight) / DAY_MICROS))}T${clock}${fraction}`;
}

function decoderOf(type: DataType): (value: never) => Scalar {
  switch (type.typeId) {
    case Type.Int:
      return (value: bigint | number) =>
        Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    case Type.Float:
      return (value: number) =>
        Number.isFinite(value) ? value : Number.isNaN(value) ? null : String(value);
    case Type.Decimal:
      return (units: bigint) => exactNumber(scaledDigits(units, type.scale));
    case Type.Date:
      return (milliseconds: number) => isoDate(Math.round(milliseconds / DAY_MS));
    case Type.Timestamp:
      return (micros: bigint) => isoTimestamp(micros) + (type.timezone ? "Z" : "");
    default:
      return (value: Scalar) => value;
  }
}

/** Each batch is a whole Arrow stream, and even an empty result has one. */
export async function decodeBatches(batches: Uint8Array[]): Promise<ResultColumns> {
  const result: ResultColumns = { names: [], columns: [] };
  for (const batch of batches) {
    // The copy puts the buffers on the 8-byte boundaries that typed arrays need.
    const table = tableFromIPC(new Uint8Array(batch), {
      useBigInt: true,
      useBigIntTimestamp: true,
      useDecimalInt: true,
    });
    for (const [position, { name, type }] of table.schema.fields.entries()) {
      const decode = decoderOf(type);
      const values = result.columns[position] ?? [];
      for (const value of table.getChildAt(position))
        values.push(value === null ? null : decode(value as never));
      result.names[position] = name;
      result.columns[position] = values;
    }
    await setImmediate();
  }
  return result;
}
