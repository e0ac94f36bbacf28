import { mapInTurn } from "../../collections.ts";
import type { Table, TableColumn } from "../../engine/table.ts";
import { type FrequencyTable, frequencyTables, isSmall, knownFrequencies } from "../frequency-table.ts";
import type { Distribution } from "./distribution.ts";
import { InEngineDistribution } from "./in-engine.ts";
import { InMemoryDistribution } from "./in-memory.ts";

const built = new WeakMap<FrequencyTable, Promise<Distribution | undefined>>();

async function fromFrequencies(
  table: Table,
  { column, entries, relation, repeats }: FrequencyTable,
): Promise<Distribution | undefined> {
  if (repeats) return (await InEngineDistribution.ofRows(table, [column]))[0];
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

/** One distribution a numeric column; undefined for a column with no finite value. */
export async function distributionsOf(table: Table, columns: TableColumn[]): Promise<(Distribution | undefined)[]> {
  if (isSmall(table)) await frequencyTables(table, columns);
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
