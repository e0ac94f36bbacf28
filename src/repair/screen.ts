// Every column could settle every other, which is too many pairs to ask the engine about. A sample
// shows which are worth counting in full.

import { setImmediate as yieldToEvents } from "node:timers/promises";
import type { Table, TableColumn } from "../engine/table.ts";
import { double } from "../sql/builders/expressions.ts";
import { seededFraction } from "../sql/builders/random.ts";
import { groupBy, itemAt } from "../util/collections.ts";
import { unprocessable } from "../util/errors.ts";

/** A column, and those that it may settle. */
export interface Determinant {
  from: TableColumn;
  targets: TableColumn[];
}

/** What the sample shows of two columns. */
export interface Screened {
  from: TableColumn;
  to: TableColumn;
  confidence: number;
  /** The share of rows that repeat a value of `from`. */
  coverage: number;
  /** How many values `to` has. */
  variety: number;
  /** Always guessing the commonest value of `to` would do about as well. */
  isHabit: boolean;
}

/** A pair is worth counting if it misses at most this share of what guessing would. */
const MAX_MISS_SHARE = 0.7;
const SAMPLE_ROWS = 20_000;
const SAMPLE_CELLS = 300_000;
const MAX_COLUMN_PAIRS = 300 * 300;
/** A sample's confidence may fall this far short of the table's. */
const SAMPLING_SLACK = 0.15;
const MISSING = -1;

/** Each value as a small integer. */
function encode(values: unknown[]): Int32Array {
  const codes = new Map<unknown, number>([[null, MISSING]]);
  return Int32Array.from(values, (value) => {
    if (!codes.has(value)) codes.set(value, codes.size - 1);
    return codes.get(value) ?? MISSING;
  });
}

/**
 * How the groups' rows agree in the target. `counts` is scratch space, all zero before and after.
 */
function agreementIn(
  groups: number[][],
  target: Int32Array,
  counts: Int32Array,
): { confidence: number; repeats: number } {
  let [agreeing, repeats] = [0, 0];
  for (const rows of groups) {
    let [present, top] = [0, 0];
    for (const row of rows) {
      const code = target[row] as number;
      if (code === MISSING) continue;
      present += 1;
      top = Math.max(top, ++(counts[code] as number));
    }
    for (const row of rows) counts[Math.max(0, target[row] as number)] = 0;
    if (present > 0) [agreeing, repeats] = [agreeing + top - 1, repeats + present - 1];
  }
  return { confidence: repeats > 0 ? agreeing / repeats : 0, repeats };
}

/** The pairs of columns whose confidence may reach `minConfidence` in the whole table. */
export async function screenDependencies(
  table: Table,
  sources: TableColumn[],
  targets: TableColumn[],
  minConfidence: number,
): Promise<Screened[]> {
  if (sources.length * targets.length > MAX_COLUMN_PAIRS) {
    throw unprocessable(
      "too_many_columns",
      `There are over ${MAX_COLUMN_PAIRS} pairs of columns to search for dependencies. Name fewer in columns.`,
    );
  }
  const columns = [...new Set([...sources, ...targets])];
  if (table.rowCount === 0 || columns.length < 2 || targets.length === 0) return [];
  const share = Math.min(SAMPLE_ROWS, SAMPLE_CELLS / columns.length) / table.rowCount;
  const values = columns.map(({ field, type }) =>
    type === "text"
      ? `CASE WHEN length(${field}) > 64 THEN md5(${field}) ELSE ${field} END AS ${field}`
      : field,
  );
  const sample = await table.session.queryColumns(
    `SELECT ${values.join(", ")} FROM ${table.from}
      WHERE ${seededFraction("rn", 0)} < ${double(share)}`,
  );
  const coded = new Map(columns.map((column, index) => [column, encode(sample[index] ?? [])]));
  const counts = new Int32Array(itemAt([...coded.values()], 0).length + 1);
  const least = minConfidence - (share < 1 ? SAMPLING_SLACK : 0);
  const everyRow = [Array.from(counts.keys()).slice(0, -1)];
  const guessed = new Map(
    [...coded].map(([column, codes]) => [column, agreementIn(everyRow, codes, counts).confidence]),
  );
  const varieties = new Map([...coded].map(([column, codes]) => [column, new Set(codes).size]));
  const found: Screened[] = [];
  for (const from of sources) {
    const codes = coded.get(from) ?? new Int32Array();
    const byValue = groupBy(codes.keys(), (row) => codes[row]);
    byValue.delete(MISSING);
    const groups = [...byValue.values()].filter(({ length }) => length > 1);
    for (const to of targets.filter((target) => target !== from)) {
      const { confidence, repeats } = agreementIn(groups, coded.get(to) ?? codes, counts);
      if (confidence < least) continue;
      const isHabit =
        1 - confidence > MAX_MISS_SHARE * (1 - (guessed.get(to) ?? 0)) || guessed.get(to) === 1;
      found.push({
        from,
        to,
        confidence,
        coverage: repeats / codes.length,
        variety: varieties.get(to) ?? 0,
        isHabit,
      });
    }
    await yieldToEvents();
  }
  return found;
}

export function byDeterminant(pairs: Pick<Screened, "from" | "to">[]): Determinant[] {
  return [...groupBy(pairs, ({ from }) => from)].map(([from, ofSource]) => ({
    from,
    targets: ofSource.map(({ to }) => to),
  }));
}
