import type { Column, ColumnType } from "../../../../schemas/base/common.ts";
import type { Warning } from "../../../../schemas/files.ts";
import type { Session } from "../../../engine/engine.ts";
import { queryAggregates } from "../../../engine/table.ts";
import { filePattern, duckdbDialect as sql } from "../../../sql/dialects/duckdb.ts";
import { mapSeries, sum } from "../../../util/collections.ts";
import { quoted } from "../../../util/errors.ts";

import { ColumnNames } from "../../common/column-names.ts";
import { emptyFile, tooManyColumns, unpackedTooLarge } from "../../common/errors.ts";
import { CELL_TOO_LONG } from "../../common/load-failure.ts";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";
import { TypeOverrides, typeMismatch } from "../../infer-types/type-overrides.ts";
import { type Conversion, conversionOf } from "./parquet-types.ts";
import { readSchema, requireKnownEncodings, type Schema } from "./schema.ts";

type Field = Column & Conversion;

/** Counts the rows, once it is clear that they fit the limit. */
async function countRows(
  session: Session,
  { from, leaves }: Schema,
  job: ReadJob,
): Promise<number> {
  const { limits } = job;
  // Runs of one value take almost no room, so a value counts for at least a byte.
  const [bytes = 0, rowCount = 0] = await queryAggregates(
    session,
    `parquet_metadata(${filePattern(job.path)})`,
    [
      "coalesce(sum(greatest(total_uncompressed_size, num_values, row_group_num_rows)), 0)",
      "coalesce(sum(row_group_num_rows) FILTER (column_id = 0), 0)",
    ],
  );
  if (Number(bytes) > limits.unpackedBytes) throw unpackedTooLarge(limits);
  // A dictionary, or a shared prefix, holds a long text once, however many rows have it.
  const [mostBytes = 0] = await queryAggregates(
    session,
    `parquet_metadata(${filePattern(job.path)})`,
    [
      `coalesce(sum(CAST(total_uncompressed_size AS DOUBLE) * CASE WHEN contains(type, 'BYTE_ARRAY')
       AND regexp_matches(encodings, 'DICTIONARY|DELTA_BYTE_ARRAY') THEN num_values ELSE 1 END), 0)`,
    ],
  );
  if (mostBytes <= limits.unpackedBytes) return rowCount;
  const lengths = leaves.flatMap(({ type, value }) =>
    type === "VARCHAR"
      ? `sum(strlen(${value}))`
      : type === "BLOB"
        ? `sum(octet_length(${value}))`
        : [],
  );
  if (sum((await queryAggregates(session, from, lengths)).map(Number)) > limits.unpackedBytes)
    throw unpackedTooLarge(limits);
  return rowCount;
}

/** The field as the pinned type, if that changes no value. */
async function pinned(
  session: Session,
  from: string,
  field: Field,
  pin: ColumnType | undefined,
): Promise<Field> {
  if (!pin || pin === field.type) return field;
  const { name, value } = field;
  const text = sql.toText(value, field);
  if (pin === "text") return { name, type: pin, value: text };
  const fractionDigits = `coalesce(max(length(split_part(${text}, '.', 2))), 0)`;
  const [scale] =
    pin === "decimal" ? await queryAggregates(session, from, [`least(${fractionDigits}, 38)`]) : [];
  const target = { name, type: pin, scale };
  const cast = `try_cast(try_cast(${text} AS ${{ time: "TIME", json: "JSON" }[pin as string] ?? sql.typeName(target)}) AS ${sql.typeName(target)})`;
  // Casts round and ignore what they cannot use, so the value must come back the same.
  const bare = (spelling: string): string =>
    `regexp_replace(replace(${spelling}, ' ', 'T'), '(T00:00:00)?Z?$|\\.0*$|(\\.\\d*[1-9])0+$', '\\2')`;
  const isSame =
    pin === "float"
      ? `NOT isnan(${cast})`
      : `lower(${bare(sql.toText(cast, target))}) = lower(${bare(text)})`;
  const [changed] = await queryAggregates<string | null>(session, from, [
    `min(${text}) FILTER ((${isSame}) IS NOT TRUE)`,
  ]);
  if (changed !== null) throw typeMismatch(name, pin, `it has ${quoted(changed)}`);
  return { ...target, value: cast };
}

function withNullValues(field: Field, nullValues: string[] = []): Field {
  if (nullValues.length === 0) return field;
  const isNull = `${sql.toText(field.value, field)} IN (${nullValues.map(sql.text).join(", ")})`;
  return { ...field, value: `CASE WHEN ${isNull} THEN NULL ELSE ${field.value} END` };
}

function withinLimit({ type, value }: Field, { limits }: ReadJob): string {
  if (type !== "text" && type !== "json") return value;
  return `CASE WHEN strlen(${value}) > ${limits.cellBytes} THEN error('${CELL_TOO_LONG}') ELSE ${value} END`;
}

export async function planParquet(session: Session, job: ReadJob): Promise<LoadPlan> {
  const { limits, options } = job;

  const { from, leaves } = await readSchema(session, filePattern(job.path), limits);
  if (leaves.length === 0) throw emptyFile();
  if (leaves.length > limits.columns) throw tooManyColumns(limits);
  await requireKnownEncodings(session, filePattern(job.path));
  const rowCount = await countRows(session, { from, leaves }, job);

  const names = new ColumnNames(leaves.map(({ heading }) => heading));
  const warnings: Warning[] = [];
  const hoped = leaves.map((leaf, index): Field => {
    const name = names.add(leaf.heading, index + 1);
    const { remark } = leaf;
    if (remark)
      warnings.push({
        code: remark.code,
        message: `${quoted(name)} ${remark.message}.`,
        column: name,
      });
    return { name, ...conversionOf(leaf) };
  });
  const doubts = leaves.flatMap(({ value }, index) => {
    const holds = hoped[index]?.proviso?.holds;
    return holds ? `coalesce(bool_and(${value} IS NULL OR ${holds}), true)` : [];
  });
  const verdicts = await queryAggregates<boolean>(session, from, doubts);
  const pins = new TypeOverrides(options.types);
  pins.requireAmong(hoped.map(({ name }) => name));
  const fields = await mapSeries(hoped, (field) => {
    const { name, proviso } = field;
    const fails = proviso && !verdicts.shift();
    if (fails)
      warnings.push({
        code: "kept_as_text",
        message: `${quoted(name)} is text: ${proviso.reason}.`,
        column: name,
      });
    const read: Field = fails ? { name, type: "text", value: proviso.otherwise } : field;
    return pinned(session, from, withNullValues(read, options.nullValues), pins.typeOf(name));
  });
  return {
    from: `(SELECT ${fields.map((field, index) => `${withinLimit(field, job)} AS c${index}`).join(", ")} FROM ${from})`,
    columns: fields.map(({ name, type, scale }) => ({ name, type, scale })),
    rowCount,
    source: { format: "parquet", nullValues: options.nullValues },
    warnings: [...names.warnings(fields.map(({ name }) => name)), ...warnings],
  };
}
