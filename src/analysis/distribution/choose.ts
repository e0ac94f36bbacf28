import type { Scalar } from "../../../schemas/base/common.ts";
import { queryOne, type Table, type TableColumn } from "../../engine/table.ts";
import { mapSeries } from "../../util/collections.ts";
import type { Distribution } from "./distribution.ts";
import {
  type FrequencyTable,
  frequencyTables,
  isSmallTable,
  knownFrequencies,
  likelyUniqueColumns,
} from "./frequency-table.ts";
import { InEngineDistribution } from "./in-engine.ts";
import { InMemoryDistribution } from "./in-memory.ts";
import { SortedDistribution } from "./sorted.ts";

const built = new WeakMap<FrequencyTable, Promise<Distribution | undefined>>();

/** What is not a number here is an infinity or a long integer. */
function areDoubles(
  { type }: TableColumn,
  min: Scalar | undefined,
  max: Scalar | undefined,
): boolean {
  return (
    typeof min === "number" &&
    typeof max === "number" &&
    (type === "float" || Math.max(-min, max) <= 2 ** 52)
  );
}

async function ofNearlyUnique(
  table: Table,
  { column, count, ranked }: FrequencyTable,
): Promise<Distribution | undefined> {
  if (ranked && count > 0) {
    const valueAt = (place: number): string => `(SELECT v FROM ${ranked} WHERE place = ${place})`;
    const { min, max } = await queryOne(
      table.session,
      `SELECT ${valueAt(0)} AS min, ${valueAt(count - 1)} AS max`,
    );
    if (areDoubles(column, min, max)) {
      const rows = InEngineDistribution.ofFinite(table, ranked, {
        column,
        count,
        min: Number(min),
        max: Number(max),
      });
      return new SortedDistribution(rows, table.session, ranked);
    }
  }
  return (await InEngineDistribution.ofRows(table, [column]))[0];
}

async function fromFrequencies(
  table: Table,
  frequencies: FrequencyTable,
): Promise<Distribution | undefined> {
  const { column, entries, relation, repeats } = frequencies;
  if (repeats) return ofNearlyUnique(table, frequencies);
  if (!entries) return InEngineDistribution.of(table, column, relation);
  const { values, counts } = entries;
  const start = values[0] === "-Infinity" ? 1 : 0;
  const end = values.length - (values.at(-1) === "Infinity" ? 1 : 0);
  if (start >= end) return undefined;
  if (!areDoubles(column, values[start], values[end - 1]))
    return InEngineDistribution.of(table, column, relation);
  return new InMemoryDistribution(
    column,
    values.slice(start, end) as number[],
    counts.slice(start, end),
  );
}

/**
 * One distribution a numeric column; undefined for a column with no finite value. Counting values
 * first pays where they repeat, unless `onlyMeans` are wanted, which take one scan for all the
 * columns.
 */
export async function distributionsOf(
  table: Table,
  columns: TableColumn[],
  { onlyMeans = false } = {},
): Promise<(Distribution | undefined)[]> {
  if (isSmallTable(table) || !onlyMeans) {
    const unique = await likelyUniqueColumns(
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
  return mapSeries(columns, async (column) => {
    const frequencies = knownFrequencies(table, column);
    if (!frequencies) return fromRows[uncounted.indexOf(column)];
    const distribution = built.get(frequencies) ?? fromFrequencies(table, frequencies);
    built.set(frequencies, distribution);
    return distribution;
  });
}

export async function distributionOf(
  table: Table,
  column: TableColumn,
): Promise<Distribution | undefined> {
  return (await distributionsOf(table, [column]))[0];
}
