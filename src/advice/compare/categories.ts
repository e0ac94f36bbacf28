import type { CategoryChange } from "../../../schemas/advice.ts";
import type { Scalar } from "../../../schemas/base/common.ts";
import { queryAggregates, toCell } from "../../engine/table.ts";
import { countWhere } from "../../sql/builders/expressions.ts";
import { sum } from "../../util/collections.ts";
import { type Bin, pairedCounts, type Side } from "./sides.ts";

const MAX_BINS = 50;
export const MAX_LISTED = 20;
/** Among many values, one on fewer rows than this comes and goes by chance. */
const STEADY_COUNT = 5;

export interface CategoryDrift {
  /** The baseline's commonest values, and one bin for the rest. */
  bins: Bin[];
  newCategories: CategoryChange;
  vanishedCategories: CategoryChange;
}

export async function categoryDrift(before: Side, after: Side): Promise<CategoryDrift> {
  const { session } = before.table;
  const counts = await session.cache(pairedCounts(before, after));
  const [a = 0, b = 0, known = 0, added = 0, vanished = 0] = await queryAggregates(
    session,
    counts,
    ["coalesce(sum(a), 0)", "coalesce(sum(b), 0)", ...["a > 0", "a = 0", "b = 0"].map(countWhere)],
  );
  const commonest = (where: string, limit: number): Promise<(Bin & { v: Scalar })[]> =>
    session.query(
      `SELECT v, a, b FROM ${counts} WHERE ${where} ORDER BY a DESC, b DESC, v LIMIT ${limit}`,
    );
  const change = async (total: number, where: string): Promise<CategoryChange> => {
    const rows = total > 0 ? await commonest(where, MAX_LISTED) : [];
    return {
      total,
      values: rows.map((row) => ({ value: toCell(row.v, before.column), count: row.a + row.b })),
    };
  };
  const own = await commonest(`a >= ${known > MAX_BINS ? STEADY_COUNT : 1}`, MAX_BINS);
  const rest = { a: a - sum(own.map((bin) => bin.a)), b: b - sum(own.map((bin) => bin.b)) };
  return {
    bins: [...own, rest],
    newCategories: await change(added, "a = 0"),
    vanishedCategories: await change(vanished, "b = 0"),
  };
}
