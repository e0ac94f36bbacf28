import type { QuantileMethod } from "../../schemas/base/statistics.ts";
import type { QuantilesQuery, QuantilesReport } from "../../schemas/reports.ts";
import { findNumericColumns, type Table } from "../engine/table.ts";
import { exactNumber, plainDigits, scaledDigits, scaledUnits } from "../sql/builders/literals.ts";
import { itemAt, mapSeries } from "../util/collections.ts";
import type { TypeOf } from "../values/types.ts";
import { distributionsOf } from "./distribution/choose.ts";
import {
  type Distribution,
  type Exact,
  needsDigits,
  offsetOf,
} from "./distribution/distribution.ts";

/**
 * ⌈p·n⌉ with p read as the decimal that the user wrote: in doubles, 0.07 × 100 is a little over 7.
 */
function rankOf(p: number, count: number): number {
  const scale = plainDigits(p).length;
  const one = 10n ** BigInt(scale);
  return Math.max(1, Number((scaledUnits(p, scale) * BigInt(count) + one - 1n) / one));
}

function middleRanks(count: number): [number, number] {
  return [Math.floor((count + 1) / 2), Math.floor(count / 2) + 1];
}

export function midpoint(column: TypeOf, low: Exact, high: Exact): Exact {
  if (low === high) return low;
  if (column.type === "float") return Number(low) / 2 + Number(high) / 2;
  const scale = (column.scale ?? 0) + 1;
  return exactNumber(
    scaledDigits((scaledUnits(low, scale) + scaledUnits(high, scale)) / 2n, scale),
  );
}

/** The linear quantile between two neighbours, with every digit. */
function interpolated({ count, column }: Distribution, p: number, low: Exact, high: Exact): Exact {
  const [places, scale] = [plainDigits(p).length, column.scale ?? 0];
  const one = 10n ** BigInt(places);
  const below = BigInt(Math.floor(p * (count - 1)));
  const fraction = scaledUnits(p, places) * BigInt(count - 1) - below * one;
  const [from, to] = [scaledUnits(low, scale), scaledUnits(high, scale)];
  return exactNumber(scaledDigits(from * one + (to - from) * fraction, scale + places));
}

export async function quantilesOf(
  values: Distribution,
  ps: number[],
  method: QuantileMethod = "rank",
): Promise<Exact[]> {
  if (method === "rank") return values.valuesAt(ps.map((p) => rankOf(p, values.count)));
  const positions = ps.map((p) => p * (values.count - 1));
  const neighbours = await values.valuesAt(
    positions.flatMap((at) => [Math.floor(at) + 1, Math.ceil(at) + 1]),
  );
  return positions.map((at, index) => {
    const [low, high] = [itemAt(neighbours, 2 * index), itemAt(neighbours, 2 * index + 1)];
    if (low === high) return low;
    if (needsDigits(values, Math.max(-Number(low), Number(high))))
      return interpolated(values, itemAt(ps, index), low, high);
    return Number(low) + 2 * ((Number(high) / 2 - Number(low) / 2) * (at % 1));
  });
}

export interface Quartiles {
  q1: Exact;
  /** The mean of the two middle values. */
  median: Exact;
  q3: Exact;
}

export async function quartilesOf(values: Distribution): Promise<Quartiles> {
  const { count } = values;
  const found = await values.valuesAt([
    rankOf(0.25, count),
    ...middleRanks(count),
    rankOf(0.75, count),
  ]);
  return {
    q1: itemAt(found, 0),
    median: midpoint(values.column, itemAt(found, 1), itemAt(found, 2)),
    q3: itemAt(found, 3),
  };
}

export async function medianOf(values: Distribution): Promise<Exact> {
  const middle = await values.valuesAt(middleRanks(values.count));
  return midpoint(values.column, itemAt(middle, 0), itemAt(middle, 1));
}

/** The median of the distances from the median. */
export async function madOf(values: Distribution, median: Exact): Promise<number> {
  const middle = await values.distancesAt(offsetOf(values, median), middleRanks(values.count));
  return itemAt(middle, 0) / 2 + itemAt(middle, 1) / 2;
}

export async function quantilesReport(
  table: Table,
  query: QuantilesQuery,
): Promise<QuantilesReport> {
  const columns = findNumericColumns(table, query.columns, "A quantile");
  const distributions = await distributionsOf(table, columns);
  return {
    p: query.p,
    columns: await mapSeries(columns, async ({ name }, index) => {
      const values = distributions[index];
      return {
        name,
        values: values
          ? await quantilesOf(values, query.p, query.quantileMethod)
          : query.p.map(() => null),
      };
    }),
  };
}
