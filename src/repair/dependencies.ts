import type { Scalar } from "../../schemas/base/common.ts";
import type { DependenciesQuery, DependenciesReport, Dependency } from "../../schemas/matching.ts";
import { findColumns, type Table, type TableColumn } from "../engine/table.ts";
import { readValue } from "../sql/builders/literals.ts";
import { groupBy, itemAt, mapSeries } from "../util/collections.ts";
import { type Determinant, screenDependencies } from "./screen.ts";
import { confidenceOf, type Tally, tally, votesQuery } from "./votes.ts";

/** A column with one value in more than this share of its rows is as good as constant. */
const NEAR_CONSTANT = 0.95;
/** A column is as good as a key unless this share of its rows, and this many, repeat a value. */
const MIN_REPEAT_SHARE = 0.1;
const MIN_REPEATS = 4;
const EXAMPLES = 3;
const EXAMPLE_VALUES = 5;

interface Found {
  from: TableColumn;
  to: TableColumn;
  counts: Tally;
}

/** The value of a column that `textOf` gave this text for. */
export function fromText(text: string, column: TableColumn): Scalar {
  return readValue(text, column) ?? text;
}

export function isComparable({ type }: TableColumn): boolean {
  return type !== "json";
}

/** Whether `from` makes groups at all: it is neither a key nor a constant. */
export function makesGroups({ rows, groups, largestGroup }: Tally): boolean {
  return (
    rows - groups >= Math.max(MIN_REPEATS, MIN_REPEAT_SHARE * rows) &&
    largestGroup <= NEAR_CONSTANT * rows
  );
}

/** A dependency must at least halve the misses of always guessing the target's commonest value. */
function explainsTarget(counts: Tally): boolean {
  const guessed = counts.commonest / counts.rows;
  return guessed <= NEAR_CONSTANT && 1 - confidenceOf(counts) <= (1 - guessed) / 2;
}

async function examplesOf(
  table: Table,
  determinant: Determinant,
): Promise<Dependency["examples"][]> {
  const votes = `SELECT *, dense_rank() OVER (PARTITION BY k ORDER BY size DESC, grp) AS example
    FROM (${votesQuery(table, determinant)}) WHERE top < size AND place <= ${EXAMPLE_VALUES}`;
  const rows = await table.session.query<{
    k: number;
    grp: string;
    v: string;
    n: number;
    first_row: number;
  }>(
    `SELECT k, grp, v, n, first_row FROM (${votes}) WHERE example <= ${EXAMPLES} ORDER BY k, example, place`,
  );
  return determinant.targets.map((to, position) =>
    [
      ...groupBy(
        rows.filter(({ k }) => k === position),
        ({ grp }) => grp,
      ),
    ].map(([key, values]) => ({
      key: [fromText(key, determinant.from)],
      values: values.map(({ v, n }) => ({ value: fromText(v, to), count: n })),
      rowNumbers: values.map(({ first_row }) => first_row),
    })),
  );
}

export async function dependenciesReport(
  table: Table,
  query: DependenciesQuery,
): Promise<DependenciesReport> {
  const columns = findColumns(table, query.columns).filter(isComparable);
  const screened = await screenDependencies(table, columns, columns, query.minConfidence);
  const tallies = await mapSeries(screened, async ({ from, targets }) =>
    (await tally(table, `(${votesQuery(table, { from, targets })})`)).map(
      (counts): Found => ({ from, to: itemAt(targets, counts.k), counts }),
    ),
  );
  const isBroken = ({ counts }: Found): number => Number(counts.violations > 0);
  const found = tallies
    .flat()
    .filter(
      ({ counts }) =>
        confidenceOf(counts) >= query.minConfidence &&
        makesGroups(counts) &&
        explainsTarget(counts),
    )
    .sort((a, b) => isBroken(b) - isBroken(a) || confidenceOf(b.counts) - confidenceOf(a.counts));
  const page = found.slice(query.offset, query.offset + query.limit);
  const examples = new Map<Found, Dependency["examples"]>();
  for (const [from, broken] of groupBy(page.filter(isBroken), (one) => one.from)) {
    const ofTargets = await examplesOf(table, { from, targets: broken.map(({ to }) => to) });
    for (const [k, one] of broken.entries()) examples.set(one, itemAt(ofTargets, k));
  }
  const dependencies = page.map((one) => ({
    from: [one.from.name],
    to: one.to.name,
    confidence: confidenceOf(one.counts),
    violations: one.counts.violations,
    examples: examples.get(one) ?? [],
  }));
  return { dependencies, total: found.length };
}
