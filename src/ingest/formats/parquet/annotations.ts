// What Arrow and pandas note in a Parquet file's footer, about things that Parquet has no type for.

import { type Field, Type, tableFromIPC } from "@uwdata/flechette";
import { z } from "zod";
import type { Session } from "../../../engine/engine.ts";
import type { Leaf } from "./schema.ts";

const RangeIndex = z.object({
  name: z.union([z.string(), z.number()]).nullable(),
  start: z.int(),
  stop: z.int(),
  step: z.int(),
});
const PandasNotes = z.object({
  index_columns: z.array(z.union([z.string(), RangeIndex])),
  columns: z.array(
    z.object({ field_name: z.string().nullish(), numpy_type: z.string().nullish() }),
  ),
});
type PandasNotes = z.infer<typeof PandasNotes>;

/** Digits of a second, by Arrow's number for the unit. */
const UNIT_DIGITS = [0, 3, 6, 9];
/** How each frequency spells its ordinal `n`, which counts from 1970. */
const PERIODS: [RegExp, (n: string) => string][] = [
  [/^[AY](-|$)/, (n) => `CAST(1970 + ${n} AS VARCHAR)`],
  [
    /^Q/,
    (n) => `(CAST(1970 + CAST(floor(${n} / 4) AS BIGINT) AS VARCHAR) || 'Q' || (${n} & 3) + 1)`,
  ],
  [/^M$/, (n) => `strftime(DATE '1970-01-01' + to_months(CAST(${n} AS INTEGER)), '%Y-%m')`],
  [/^D$/, (n) => `strftime(DATE '1970-01-01' + CAST(${n} AS INTEGER), '%Y-%m-%d')`],
  [/^[hH]$/, (n) => `strftime(make_timestamp(${n} * 3600000000), '%Y-%m-%d %H:00')`],
  [/^(min|T)$/, (n) => `strftime(make_timestamp(${n} * 60000000), '%Y-%m-%d %H:%M')`],
];

/** A note that cannot be read is passed over, since the columns stand without it. */
function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Hours, minutes and seconds, as durations in workbooks are spelt. */
function durationText(value: string, digits: number): string {
  const size = `abs(CAST(${value} AS HUGEINT))`;
  const seconds = `(${size} // ${10 ** digits})`;
  const fraction = `rtrim(rtrim('.' || lpad(CAST(${size} % ${10 ** digits} AS VARCHAR), ${digits}, '0'), '0'), '.')`;
  const clock = `printf('%02d:%02d:%02d', CAST(${seconds} // 3600 AS BIGINT), CAST(${seconds} // 60 % 60 AS BIGINT), CAST(${seconds} % 60 AS BIGINT))`;
  return `(CASE WHEN ${value} < 0 THEN '-' ELSE '' END || ${clock} || ${fraction})`;
}

function withMeaning(leaf: Leaf, field: Field | undefined, pandasType: string): Leaf {
  if (leaf.type !== "BIGINT") return leaf;
  const unit = /^timedelta64\[(\w+)/.exec(pandasType)?.[1] ?? "";
  const digits =
    UNIT_DIGITS[
      field?.type.typeId === Type.Duration ? field.type.unit : ["s", "ms", "us", "ns"].indexOf(unit)
    ];
  if (digits !== undefined) {
    const remark = {
      code: "kept_as_text",
      message: "is text: it holds durations, written as hours, minutes and seconds",
    };
    return { ...leaf, type: "VARCHAR", value: durationText(leaf.value, digits), remark };
  }
  const frequency = /^period\[(.{1,20})\]$/.exec(pandasType)?.[1];
  if (!frequency) return leaf;
  const spell = PERIODS.find(([pattern]) => pattern.test(frequency))?.[1];
  if (spell) return { ...leaf, type: "VARCHAR", value: spell(leaf.value) };
  const message = `holds pandas periods of the frequency ${frequency}, as counts since 1970. Write them as timestamps to get dates`;
  return { ...leaf, remark: { code: "period_numbers", message } };
}

/** pandas stores an index that counts evenly as its ends alone. Plain row numbers are no data. */
function rangeIndexes({ index_columns: indexes }: PandasNotes, rowCount: number): Leaf[] {
  return indexes.flatMap((index) => {
    if (typeof index === "string") return [];
    const { name, start, stop, step } = index;
    const isPlain = name === null && start === 0 && step === 1;
    if (isPlain || Math.ceil((stop - start) / step) !== rowCount) return [];
    const value = `(${start} + (${step}) * (p_row - 1))`;
    return { heading: String(name ?? "index"), value, type: "BIGINT" };
  });
}

/**
 * The columns as the program that wrote them meant them. Where `isNumbered`, one reads `p_row`, the
 * row from 1.
 */
export async function annotate(
  session: Session,
  file: string,
  leaves: Leaf[],
  notes: { name: string; note: string | null }[],
): Promise<{ leaves: Leaf[]; isNumbered: boolean }> {
  const noteOf = (wanted: string): string => notes.find(({ name }) => name === wanted)?.note ?? "";
  const pandas = attempt(() => PandasNotes.parse(JSON.parse(noteOf("pandas"))));
  const arrow = attempt(
    () => tableFromIPC(new Uint8Array(Buffer.from(noteOf("ARROW:schema"), "base64"))).schema.fields,
  );
  const fields = new Map(arrow?.map((field) => [field.name, field]));
  const types = new Map(pandas?.columns.map((column) => [column.field_name, column.numpy_type]));
  const isSingle = pandas?.index_columns.length === 1;
  const meant = leaves.map((leaf) => {
    const level = pandas?.index_columns.includes(leaf.heading)
      ? /^__index_level_(\d+)__$/.exec(leaf.heading)?.[1]
      : undefined;
    const heading = level === undefined ? leaf.heading : isSingle ? "index" : `level_${level}`;
    return {
      ...withMeaning(leaf, fields.get(leaf.heading), types.get(leaf.heading) ?? ""),
      heading,
    };
  });
  const [footer] = await session.query<{ count: number }>(
    `SELECT num_rows AS count FROM parquet_file_metadata(${file})`,
  );
  const indexes = pandas ? rangeIndexes(pandas, Number(footer?.count)) : [];
  return { leaves: [...meant, ...indexes], isNumbered: indexes.length > 0 };
}
