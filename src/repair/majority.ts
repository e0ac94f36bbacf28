import type { Scalar } from "../../schemas/base/common.ts";
import type { Repair } from "../../schemas/steps/matching.ts";
import type { Table } from "../engine/table.ts";
import { allOf } from "../sql/builders/expressions.ts";
import { quoted, unprocessable } from "../util/errors.ts";
import { columnsOf } from "./apply-repairs.ts";

/** A fitted recipe lists the values, so their number is bounded. */
const MAX_GROUPS = 200_000;
/**
 * Groups with nothing to repair are listed too, for a later file, until there are this many in all.
 */
const MAX_SOUND_GROUPS = 10_000;

/**
 * Each group's commonest present value, for a dependency that the user vouches for. A tie gives
 * none.
 */
export async function majorityRepair(
  table: Table,
  dependency: Pick<Repair, "from" | "to">,
): Promise<Repair> {
  const { from, to } = columnsOf(table, dependency);
  const keys = from.map(({ field }) => field).join(", ");
  const counted = `SELECT ${keys}, ${to.field} AS v, count(${to.field}) AS n, count(*) AS held
    FROM ${table.from}
    WHERE ${allOf(from.map(({ field }) => `${field} IS NOT NULL`))} GROUP BY ${keys}, ${to.field}`;
  const byVotes = `OVER (PARTITION BY ${keys} ORDER BY n DESC)`;
  const ranked = `SELECT *, row_number() ${byVotes} AS place, lead(n) ${byVotes} AS runner_up,
    sum(held) OVER (PARTITION BY ${keys}) AS size FROM (${counted})`;
  const winners = await table.session.cache(
    `SELECT ${keys}, v, n, size > n AS is_broken FROM (${ranked}) WHERE place = 1
      AND n > coalesce(runner_up, 0) AND size > 1`,
  );
  const fetch = (isBroken: boolean, limit: number): Promise<Record<string, Scalar>[]> =>
    table.session.query(
      `SELECT * FROM ${winners} WHERE is_broken = ${isBroken} ORDER BY n DESC, ${keys}
        LIMIT ${limit}`,
    );
  const broken = await fetch(true, MAX_GROUPS + 1);
  if (broken.length > MAX_GROUPS) {
    throw unprocessable(
      "too_many_groups",
      `Over ${MAX_GROUPS} groups need a repair of ${quoted(to.name)}, more than a fitted recipe can list. Check the dependency, or repair the table in parts.`,
      { column: to.name },
    );
  }
  const groups = [
    ...broken,
    ...(await fetch(false, Math.max(0, MAX_SOUND_GROUPS - broken.length))),
  ];
  const values = groups.map((group) => ({
    key: from.map(({ field }) => group[field] ?? null),
    value: group.v ?? null,
  }));
  return { from: dependency.from, to: dependency.to, values };
}
