/** Columns that give away the one to predict, so that a model would learn nothing else. */
import { queryAggregates, queryOne } from "../../engine/table.ts";
import { asDouble, countWhere, isFinitePresent } from "../../sql/builders/expressions.ts";
import { mapSeries } from "../../util/collections.ts";
import { quoted } from "../../util/errors.ts";
import type { Proposal } from "../alerts/common/combine-steps.ts";
import type { ProfiledColumn } from "../alerts/common/profiled-column.ts";

/** Fewer rows than this line up by chance. */
const MIN_ROWS = 20;
/** Strong honest predictors reach 0.99; a copy in another unit, even rounded, passes this. */
const COPY_CORRELATION = 0.999;
/** A sort is spent only on columns that follow the target at least this closely. */
const WORTH_SORTING = 0.3;
const MAX_CLASSES = 20;
/** With fewer rows for each of its values, a column names rows and predicts anything. */
const MIN_ROWS_PER_VALUE = 5;
/** A leak leaves no more than this share of the mistakes made by always guessing the commonest. */
const MISTAKES_LEFT = 0.01;

type Check = (subject: ProfiledColumn, target: ProfiledColumn) => Promise<string | undefined>;

const follows: Check = async ({ table, column, profile }, target) => {
  const { session, from } = table;
  const isVaried = ({ numeric, distinct }: typeof profile): boolean =>
    Boolean(numeric) && distinct >= MIN_ROWS;
  if (!isVaried(profile) || !isVaried(target.profile)) return undefined;
  const pairs = `(SELECT ${asDouble(column.field)} AS x, ${asDouble(target.column.field)} AS y FROM ${from}
    WHERE ${isFinitePresent(column.field, column)} AND ${isFinitePresent(target.column.field, target.column)})`;
  // Scaled, so that no square overflows.
  const scale = ({ numeric }: typeof profile): string =>
    Math.min(
      Number.MAX_VALUE,
      Math.max(Math.abs(Number(numeric?.min)), Math.abs(Number(numeric?.max))),
    ).toExponential();
  const [x, y] = [`x / ${scale(profile)}`, `y / ${scale(target.profile)}`];
  const [covariance = 0, spread = 0] = await queryAggregates(session, pairs, [
    `covar_pop(${x}, ${y})`,
    `stddev_pop(${x}) * stddev_pop(${y})`,
  ]);
  const correlation = covariance / spread;
  if (!(Math.abs(correlation) >= WORTH_SORTING)) return undefined;
  if (Math.abs(correlation) >= COPY_CORRELATION)
    return `it follows it (r = ${correlation.toFixed(4)})`;
  const turns = await queryOne<{ rises: number; falls: number; mixed: number }>(
    session,
    `SELECT ${countWhere("low > previous")} AS rises, ${countWhere("low < previous")} AS falls,
       ${countWhere("low <> high")} AS mixed
     FROM (SELECT low, high, lag(low) OVER (ORDER BY x) AS previous
       FROM (SELECT x, min(y) AS low, max(y) AS high FROM ${pairs} GROUP BY x))`,
  );
  const isMonotone = turns.mixed === 0 && Math.min(turns.rises, turns.falls) === 0;
  return isMonotone ? "it puts the rows in the same order" : undefined;
};

/** Whether the target's commonest value among the rows with each `key` is nearly always right. */
async function decides(key: string, { table, column, profile }: ProfiledColumn): Promise<boolean> {
  const [right = 0] = await queryAggregates(
    table.session,
    `(SELECT max(n) AS n FROM (SELECT k, count(*) AS n
      FROM (SELECT ${key} AS k, ${column.field} AS t FROM ${table.from}) GROUP BY k, t) GROUP BY k)`,
    ["sum(n)"],
  );
  const guessed = profile.top[0]?.count ?? 0;
  return profile.count - right <= MISTAKES_LEFT * (profile.count - guessed);
}

const determines: Check = async ({ table, column, profile }, target) => {
  const hasFewValues = profile.distinct * MIN_ROWS_PER_VALUE <= table.rowCount;
  if (hasFewValues && profile.distinct + 1 >= target.profile.distinct) {
    return (await decides(column.field, target))
      ? "each of its values goes with one outcome"
      : undefined;
  }
  const isFlag = profile.missing > 0 && target.profile.distinct === 2;
  return isFlag && (await decides(`${column.field} IS NULL`, target))
    ? "it is filled in for one outcome only"
    : undefined;
};

/** A class that was cut from a measure: `adult` from `age`. */
const separates: Check = async ({ table, column, profile }, target) => {
  const { distinct, top } = target.profile;
  const hasClasses = distinct <= MAX_CLASSES && (top.at(-1)?.count ?? 0) >= MIN_ROWS / 2;
  if (!profile.numeric || profile.role !== "measure" || !hasClasses) return undefined;
  const ranges = await table.session.query<{ low: number; high: number }>(
    `SELECT min(${asDouble(column.field)}) AS low, max(${asDouble(column.field)}) AS high FROM ${table.from}
     WHERE ${column.field} IS NOT NULL GROUP BY ${target.column.field} ORDER BY low`,
  );
  const areApart = ranges.slice(1).every(({ low }, index) => low > Number(ranges[index]?.high));
  return ranges.length > 1 && areApart ? "each outcome has a range of it to itself" : undefined;
};

/** `target` has no gaps. */
export async function leakProposals(
  subjects: ProfiledColumn[],
  target: ProfiledColumn,
): Promise<Proposal[]> {
  if (target.table.rowCount < MIN_ROWS || target.profile.distinct < 2) return [];
  const others = subjects.filter(({ column }) => column !== target.column);
  const proposals = await mapSeries(others, async (subject): Promise<Proposal[]> => {
    for (const check of [follows, determines, separates]) {
      const reason = await check(subject, target);
      if (!reason) continue;
      const { name } = subject.column;
      const message = `${quoted(name)} gives away ${quoted(target.column.name)}: ${reason}.`;
      return [{ steps: [{ op: "dropColumns", columns: [name] }], message }];
    }
    return [];
  });
  return proposals.flat();
}
