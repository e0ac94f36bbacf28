import { mapInTurn } from "../../collections.ts";
import type { Table, TableColumn } from "../../engine/table.ts";
import { type FrequencyTable, frequencyTables, isSmall, knownFrequencies, seemUnique } from "../frequency-table.ts";
import type { Distribution } from "./distribution.ts";
import { InEngineDistribution } from "./in-engine.ts";
import { InMemoryDistribution } from "./in-memory.ts";
import { SortedDistribution } from "./sorted.ts";

const built = new WeakMap<FrequencyTable, Promise<Distribution | undefined>>();

async function ofNearlyUnique(
  table: Table,
  { column, count, ranked }: FrequencyTable,
): Promise<Distribution | undefined> {
  const from = ranked ? `(SELECT v AS ${column.field} FROM ${ranked})` : table.from;
  const [rows] = await InEngineDistribution.ofRows({ ...table, from }, [column]);
  const isPlain = rows?.count === count && rows.origin === undefined;
  return ranked && isPlain ? new SortedDistribution(rows, table.session, ranked) : rows;
}

async function fromFrequencies(table: Table, frequencies: FrequencyTable): Promise<Distribution | undefined> {
  const { column, entries, relation, repeats } = frequencies;
  if (repeats) return ofNearlyUnique(table, frequencies);
  if (!entries) return InEngineDistribution.of(table, column, relation);
  const { values, counts } = entries;
  // What is not a number here is an infinity or a long integer, and either sorts to an end.
  const start = values[0] === "-Infinity" ? 1 : 0;
  const end = values.length - (values.at(-1) === "Infinity" ? 1 : 0);
  if (start >= end) return undefined;
  const [min, max] = [values[start], values[end - 1]];
  const isLong = typeof min !== "number" || typeof max !== "number" || Math.max(-min, max) > 2 ** 52;
  if (isLong && column.type === "integer") return InEngineDistribution.of(table, column, relation);
  return new InMemoryDistribution(column, values.slice(start, end) as number[], counts.slice(start, end));
}

/**
 * One distribution a numeric column; undefined for a column with no finite value. Counting values first pays where
 * they repeat, unless `onlyMeans` are wanted, which take one scan for all the columns.
 */
export async function distributionsOf(
  table: Table,
  columns: TableColumn[],
  { onlyMeans = false } = {},
): Promise<(Distribution | undefined)[]> {
  if (isSmall(table) || !onlyMeans) {
    const unique = await seemUnique(
      table,
      columns.filter((column) => !knownFrequencies(table, column)),
    );
    await frequencyTables(
      table,
      columns.filter((column) => !unique.includes(column)),
    );
  }
  const uncounted = columns.filter((column) => !knownFrequencies(table, column));
  const fromRows = await InEngineDistribution.ofRows(table, uncounted);
  return mapInTurn(columns, async (column) => {
    const frequencies = knownFrequencies(table, column);
    if (!frequencies) return fromRows[uncounted.indexOf(column)];
    const distribution = built.get(frequencies) ?? fromFrequencies(table, frequencies);
    built.set(frequencies, distribution);
    return distribution;
  });
}

export async function distributionOf(table: Table, column: TableColumn): Promise<Distribution | undefined> {
  return (await distributionsOf(table, [column]))[0];
}
