import { frequencyTables } from "../../../analysis/distribution/frequency-table.ts";
import { tailFrequencies } from "../../../analysis/distribution/repeats.ts";
import { asDouble, isFinitePresent } from "../../../sql/builders/expressions.ts";
import { itemAt } from "../../../util/collections.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";

export interface TailValue {
  value: number;
  count: number;
}

export type End = "min" | "max";

const TAIL_VALUES = 200;

/** The finite values at one end of a numeric column, outermost first. */
export async function tailOf({ table, column }: ProfiledColumn, end: End): Promise<TailValue[]> {
  const frequencies = itemAt(await frequencyTables(table, [column]), 0);
  const { entries } = frequencies;
  if (!entries) {
    // One more, for an infinity.
    const relation = tailFrequencies(frequencies, end, TAIL_VALUES + 1);
    return table.session.query<TailValue>(
      `SELECT ${asDouble("v")} AS value, n AS count FROM ${relation} WHERE ${isFinitePresent("v", column)}
       ORDER BY v ${end === "min" ? "ASC" : "DESC"} LIMIT ${TAIL_VALUES}`,
    );
  }
  const { values, counts } = entries;
  return Array.from({ length: Math.min(TAIL_VALUES, values.length) }, (_, place) => {
    const index = end === "min" ? place : values.length - 1 - place;
    return { value: Number(values[index]), count: counts[index] ?? 0 };
  }).filter(({ value }) => Number.isFinite(value));
}
