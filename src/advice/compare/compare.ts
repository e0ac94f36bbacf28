import type {
  CategoryChange,
  ColumnDrift,
  CompareQuery,
  Comparison,
} from "../../../schemas/advice.ts";
import {
  type FrequencyTable,
  frequencyTables,
} from "../../analysis/distribution/frequency-table.ts";
import { missingFraction } from "../../analysis/missing.ts";
import { findColumn, findColumns, type Table, type TableColumn } from "../../engine/table.ts";
import { stepContext } from "../../recipe/clean.ts";
import type { Workspace } from "../../store/workspace.ts";
import { itemAt, mapSeries, sum } from "../../util/collections.ts";
import { categoryDrift, MAX_LISTED } from "./categories.ts";
import { orderedDrift } from "./ordered.ts";
import { rereadAs } from "./retyped.ts";
import { alignColumns, type Bin, type Kind, type Side, sharedKind } from "./sides.ts";

interface CountedSide extends Side, FrequencyTable {
  /** Values of a text column that cannot be read as the other side's type. */
  strays?: FrequencyTable;
}

/** Numbers with no more values than this are binned by value: deciles would lump them. */
const FEW_VALUES = 10;
const PSI_LIMITS = { moderate: 0.1, major: 0.25 };
const MISSING_LIMITS = { moderate: 0.05, major: 0.2 };

/** The index, and how much of it two samples of one source may show by chance. */
function stability(allBins: Bin[]): { psi: number | null; chance: number } {
  const bins = allBins.filter(({ a, b }) => a + b > 0);
  const [before, after] = [sum(bins.map(({ a }) => a)), sum(bins.map(({ b }) => b))];
  if (before === 0 || after === 0) return { psi: null, chance: 0 };
  const terms = bins.map(({ a, b }) => {
    // An empty bin would make the index infinite, so it counts as half a row of the larger side.
    const least = 0.5 / Math.max(before, after);
    const [p, q] = [a / before || least, b / after || least];
    return (q - p) * Math.log(q / p);
  });
  // Under no change the index is chi-squared, scaled; this is its mean plus two standard
  // deviations.
  const freedom = bins.length - 1;
  return {
    psi: sum(terms),
    chance: (1 / before + 1 / after) * (freedom + 2 * Math.sqrt(2 * freedom)),
  };
}

function missingShare({ table, count, strays }: CountedSide): number {
  return missingFraction(table.rowCount - count - (strays?.count ?? 0), table);
}

function withStrays(
  change: CategoryChange | undefined,
  { strays }: CountedSide,
): CategoryChange | undefined {
  if (!strays?.count) return change;
  const values = [...strays.top, ...(change?.values ?? [])].sort((a, b) => b.count - a.count);
  return { total: strays.distinct + (change?.total ?? 0), values: values.slice(0, MAX_LISTED) };
}

/** The change in the missing share, less two standard errors. */
function missingShift(before: CountedSide, after: CountedSide): number {
  const variances = [before, after].map(
    (side) => (missingShare(side) * (1 - missingShare(side))) / side.table.rowCount,
  );
  return Math.abs(missingShare(after) - missingShare(before)) - 2 * Math.sqrt(sum(variances));
}

async function columnDrift(
  before: CountedSide,
  after: CountedSide,
  kind: Kind,
): Promise<ColumnDrift> {
  const ordered = kind === "label" ? undefined : await orderedDrift(before, after);
  const isCoded =
    kind === "number" && before.distinct <= FEW_VALUES && before.count >= 2 * before.distinct;
  const categories = !ordered || isCoded ? await categoryDrift(before, after) : undefined;
  const strays = { a: before.strays?.count ?? 0, b: after.strays?.count ?? 0 };
  const distinctOf = (side: CountedSide): number => side.distinct + (side.strays?.distinct ?? 0);
  const { psi, chance } = stability([...((categories ?? ordered)?.bins ?? []), strays]);
  const reaches = (level: "moderate" | "major"): boolean =>
    (psi ?? 0) - chance >= PSI_LIMITS[level] ||
    missingShift(before, after) >= MISSING_LIMITS[level];
  return {
    name: before.column.name,
    missingFraction: { before: missingShare(before), after: missingShare(after) },
    distinct: { before: distinctOf(before), after: distinctOf(after) },
    mean: kind === "number" ? ordered?.means : undefined,
    ks: ordered?.ks,
    psi,
    drift: (["major", "moderate"] as const).find(reaches) ?? "none",
    newCategories: withStrays(categories?.newCategories, after),
    vanishedCategories: withStrays(categories?.vanishedCategories, before),
  };
}

async function countedSides(
  original: Table,
  pairs: [TableColumn, TableColumn][],
): Promise<CountedSide[]> {
  const table = alignColumns(original, pairs);
  return (await frequencyTables(table, table.columns)).map((frequencies) => ({
    ...frequencies,
    table,
  }));
}

/**
 * The drift of a column that is text on one side only, if most of that side can be read as the
 * other.
 */
async function retypedDrift(before: Side, after: Side): Promise<ColumnDrift | undefined> {
  const old = await rereadAs(before, after.column);
  const recent = await rereadAs(after, before.column);
  if (!old && !recent) return undefined;
  const [one, other] = [old?.side ?? before, recent?.side ?? after];
  const counted = async (side: Side, { column }: Side, strays?: Side): Promise<CountedSide> => ({
    ...itemAt(await countedSides(side.table, [[side.column, column]]), 0),
    strays: strays && itemAt(await frequencyTables(strays.table, [strays.column]), 0),
  });
  return columnDrift(
    await counted(one, other, old?.strays),
    await counted(other, one, recent?.strays),
    sharedKind(one.column, other.column),
  );
}

export async function compareReport(
  baseline: Table,
  query: CompareQuery,
  workspace: Workspace,
): Promise<Comparison> {
  const later = await stepContext(workspace, baseline).open(query.with);
  const [oldNames, newNames] = [baseline, later].map(
    ({ columns }) => new Set(columns.map(({ name }) => name)),
  );
  const pairsOf = (names?: string[]): [TableColumn, TableColumn][] =>
    findColumns(baseline, names, ({ name }) => Boolean(newNames?.has(name))).map((column) => [
      column,
      findColumn(later, column.name),
    ]);
  const pairs = pairsOf(query.columns);
  const before = await countedSides(baseline, pairs);
  const after = await countedSides(
    later,
    pairs.map(([old, recent]) => [recent, old]),
  );
  return {
    rowCount: { before: baseline.rowCount, after: later.rowCount },
    added: later.columns.map(({ name }) => name).filter((name) => !oldNames?.has(name)),
    removed: baseline.columns.map(({ name }) => name).filter((name) => !newNames?.has(name)),
    retyped: pairsOf()
      .filter(([old, recent]) => old.type !== recent.type)
      .map(([old, recent]) => ({ name: old.name, before: old.type, after: recent.type })),
    columns: await mapSeries(
      pairs,
      async ([old, recent], index) =>
        (await retypedDrift({ table: baseline, column: old }, { table: later, column: recent })) ??
        columnDrift(itemAt(before, index), itemAt(after, index), sharedKind(old, recent)),
    ),
  };
}
