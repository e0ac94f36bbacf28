import type { DependenciesQuery, DependenciesReport, Dependency } from "../../schemas/matching.ts";
import { findColumns, type Table, type TableColumn } from "../engine/table.ts";

import { groupBy, itemAt, mapSeries } from "../util/collections.ts";
import { byDeterminant, type Determinant, screenDependencies } from "./screen.ts";
import {
  confidenceOf,
  explainsTarget,
  fromText,
  isComparable,
  makesGroups,
  type Tally,
  tally,
  votesQuery,
} from "./votes.ts";

const EXAMPLES = 3;
const EXAMPLE_VALUES = 5;

interface Found {
  from: TableColumn;
  to: TableColumn;
  counts: Tally;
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
    `SELECT k, grp, v, n, first_row FROM (${votes}) WHERE example <= ${EXAMPLES}
      ORDER BY k, example, place`,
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
  const tallies = await mapSeries(
    byDeterminant(screened.filter(({ isHabit }) => !isHabit)),
    async ({ from, targets }) =>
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
