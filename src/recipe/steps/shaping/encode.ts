import type { Scalar } from "../../../../schemas/base/common.ts";
import type { StepOf } from "../../../../schemas/recipe.ts";
import {
  findColumns,
  queryAggregates,
  type Table,
  type TableColumn,
} from "../../../engine/table.ts";
import { countWhere, double, oneIf } from "../../../sql/builders/expressions.ts";
import { mapSeries, ownValue, sum } from "../../../util/collections.ts";
import { quoted, unprocessable } from "../../../util/errors.ts";
import {
  claimName,
  labelOf,
  requireColumnsWithinLimit,
  requirePlainValues,
} from "../../transform/shaping/categories.ts";
import {
  type Learned,
  learnValues,
  learnWords,
  spacedWords,
} from "../../transform/shaping/learn-categories.ts";
import { type Codes, codesOf } from "../../transform/shaping/value-codes.ts";
import { type OutputColumn, passThrough, type StepDefinition } from "../../transform/step.ts";

type Encode = StepOf<"encode">;

interface Encoded {
  column: TableColumn;
  /** Its `value` is computed once for each row, as the field `encoded_<field>`. */
  codes: Codes;
  /** What takes the column's place. */
  outputs: OutputColumn[];
}

const INTEGER = { type: "integer" } as const;
/** The code that a one-hot encoding's rare values share. */
const OTHER = -1;

const encodedField = ({ field }: TableColumn): string => `encoded_${field}`;

function encodedColumns({ columns, method }: Encode, table: Table): TableColumn[] {
  return findColumns(table, columns).map((column) =>
    method === "words" ? column : requirePlainValues(column, "Encoding"),
  );
}

function indicator({ name }: TableColumn, label: string, condition: string): OutputColumn {
  return { name: `${name}_${label}`, ...INTEGER, value: `CAST(${oneIf(condition)} AS BIGINT)` };
}

function learnedOf(step: Encode, { name }: TableColumn): Learned {
  const categories = step.order ?? ownValue(step.categories, name);
  const shares = ownValue(step.shares, name) ?? [];
  if (categories && (step.method !== "frequency" || shares.length === categories.length))
    return { categories, shares, rare: ownValue(step.rare, name) ?? [] };
  const lacking = categories ? "shares needs a number for each category of" : "categories lacks";
  const message = `${lacking} ${quoted(name)}. Leave categories out to learn them from the data.`;
  throw unprocessable("invalid_value", message, { column: name });
}

async function encodeColumn(step: Encode, table: Table, column: TableColumn): Promise<Encoded> {
  const { session } = table;
  const { categories, rare, shares } = learnedOf(step, column);
  const code = encodedField(column);
  if (step.method === "words") {
    const outputs = categories.map((word) =>
      indicator(column, labelOf(word), `contains(${code}, ${session.sql.text(` ${word} `)})`),
    );
    return { column, outputs, codes: { value: spacedWords(session.sql, column) } };
  }
  const inPlace = { ...passThrough(column), scale: undefined };
  if (step.method === "frequency") {
    const entries = categories.map((value, index): [Scalar, number] => [value, shares[index] ?? 0]);
    const value = `CASE WHEN ${column.field} IS NOT NULL THEN coalesce(${code}, ${double(0)}) END`;
    const codes = await codesOf(session, column, entries, { type: "float" });
    return { column, codes, outputs: [{ ...inPlace, type: "float", value }] };
  }
  const entries = [
    ...categories.map((value, index): [Scalar, number] => [value, index]),
    ...rare.map((value): [Scalar, number] => [value, OTHER]),
  ];
  const codes = await codesOf(session, column, entries, INTEGER);
  if (step.method === "ordinal")
    return { column, codes, outputs: [{ ...inPlace, ...INTEGER, value: code }] };
  const outputs = categories.map((value, index) =>
    indicator(column, labelOf(value), `${code} = ${index}`),
  );
  if (rare.length > 0) outputs.push(indicator(column, "other", `${code} = ${OTHER}`));
  return { column, codes, outputs };
}

function outputColumns({ uniqueNames }: Encode, table: Table, encoded: Encoded[]): OutputColumn[] {
  const outputs = new Map(encoded.map(({ column, outputs }) => [column, outputs]));
  const kept = table.columns.filter((column) => !outputs.has(column));
  const taken = new Set(kept.map(({ name }) => name.toLowerCase()));
  const named = (output: OutputColumn): OutputColumn =>
    uniqueNames ? { ...output, name: claimName(output.name, taken) } : output;
  return table.columns.flatMap((column) => outputs.get(column)?.map(named) ?? passThrough(column));
}

export const encode: StepDefinition<Encode> = {
  async fit(step, table, context) {
    if (step.categories || step.order) {
      const { order, ...rest } = step;
      return order
        ? { ...rest, categories: Object.fromEntries(step.columns.map((name) => [name, order])) }
        : step;
    }
    const { op, columns, method = "oneHot", uniqueNames } = step;
    if (method === "oneHot" || method === "words") context.markDataDependent?.("names");
    const used = { columns: table.columns.length, values: 0 };
    const learned = await mapSeries(encodedColumns(step, table), async (column) => {
      used.columns -= 1;
      const found = await (method === "words"
        ? learnWords(table, column, step)
        : learnValues(table, column, step, context, used));
      used.columns += found.categories.length + Math.min(1, found.rare.length);
      used.values += found.categories.length + found.rare.length;
      return { name: column.name, ...found };
    });
    const byName = <Key extends keyof Learned>(key: Key): Record<string, Learned[Key]> =>
      Object.fromEntries(learned.map((found) => [found.name, found[key]]));
    return {
      op,
      columns,
      method,
      ...(uniqueNames && { uniqueNames }),
      categories: byName("categories"),
      ...(learned.some(({ rare }) => rare.length > 0) && { rare: byName("rare") }),
      ...(method === "frequency" && { shares: byName("shares") }),
    };
  },

  async apply(step, table, context) {
    const encoded = await mapSeries(encodedColumns(step, table), (column) =>
      encodeColumn(step, table, column),
    );
    const columns = outputColumns(step, table, encoded);
    for (const { column, outputs } of encoded.toSorted(
      (a, b) => b.outputs.length - a.outputs.length,
    )) {
      const size = { values: outputs.length, total: columns.length };
      requireColumnsWithinLimit(column, size, context, "Give a lower maxCategories.");
    }
    const fields = encoded.map(({ column, codes }) => `${codes.value} AS ${encodedField(column)}`);
    const joins = encoded.flatMap(({ codes }) => codes.join ?? []);
    const from = `(SELECT *, ${fields.join(", ")}
      FROM (SELECT * FROM ${table.from}) AS own ${joins.join(" ")})`;
    const checked = step.method === "words" || table.rowCount === 0 ? [] : encoded;
    const unseen = await queryAggregates(
      table.session,
      from,
      checked.map(({ column }) =>
        countWhere(`${column.field} IS NOT NULL AND ${encodedField(column)} IS NULL`),
      ),
    );
    const isInPlace = step.method === "ordinal" || step.method === "frequency";
    return {
      from,
      columns,
      rowKey: joins.length === 0 ? "rn" : undefined,
      counts: isInPlace
        ? undefined
        : { rowsAfter: table.rowCount, rowsDropped: 0, cellsChanged: 0 },
      audit: { unseen: sum(unseen) },
    };
  },
};
