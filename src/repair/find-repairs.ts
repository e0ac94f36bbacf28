// Decides which suspects to repair, with every dependency's evidence side by side.

import type { Repair } from "../../schemas/steps/matching.ts";
import { findColumns, type Table, type TableColumn, withFields } from "../engine/table.ts";
import { groupBy, itemAt, mapSeries } from "../util/collections.ts";
import { applyRepairs } from "./apply-repairs.ts";
import { findMisspeltKeys } from "./misspelt-keys.ts";
import { byDeterminant, type Screened, screenDependencies } from "./screen.ts";
import { findSuspects, MIN_CONFIDENCE, rowsOf, type Suspect } from "./suspects.ts";
import { fromText, isComparable, textOf } from "./votes.ts";

/** A doubtful value is taken for a typo only in a table that shows this many others. */
const MIN_TYPOS = 3;
/** This many suspects that make up most rows of another column's value are a custom, not typos. */
const MIN_CUSTOM_ROWS = 3;
/** The most other columns that are searched for such a value. */
const MAX_WITNESSES = 40;

/** Habit alone shows a typo only where dependencies have shown this many. */
const MIN_TYPOS_FOR_HABIT = 10;
/** Each further column that settles the same one costs a scan, and finds little more. */
const MAX_SOURCES = 6;
/** A column that is to settle another must repeat its values in this share of the rows. */
const MIN_COVERAGE = 0.3;

const cellOf = ({ to, firstRow }: Suspect): string => `${to.field} ${firstRow}`;

/** One suspect for each cell, from the surest dependency, and none where dependencies disagree. */
function agreed(suspects: Suspect[]): Suspect[] {
  const surestFirst = suspects.toSorted((a, b) => b.confidence - a.confidence);
  return [...groupBy(surestFirst, cellOf).values()].flatMap((ofCell) =>
    ofCell.every(({ winner }) => winner === ofCell[0]?.winner)
      ? ofCell.reduce((best, one) => (one.count > best.count ? one : best))
      : [],
  );
}

/**
 * Typos fall at random. Suspects that gather under one value of another column, as `ak_1` does
 * beside `al_1` in the rows of one state, follow a rule of their own.
 */
async function withoutCustoms(
  table: Table,
  to: TableColumn,
  suspects: Suspect[],
): Promise<Suspect[]> {
  const { session } = table;
  const values = [...new Set(suspects.map(({ value }) => value))];
  const witnesses = table.columns
    .filter((column) => column !== to && isComparable(column))
    .slice(0, MAX_WITNESSES);
  const listed = `(VALUES ${values.map((value) => `(${session.sql.text(value)})`).join(", ")}) AS listed(suspect)`;
  const rows = `(SELECT suspect, ${witnesses.map((column, k) => `${textOf(table, column)} AS w${k}`).join(", ")}
    FROM (SELECT * FROM ${table.from}) AS t LEFT JOIN ${listed} ON ${textOf(table, to)} = suspect)`;
  const cells = session.sql.unpivot(
    rows,
    witnesses.map((_, k) => `w${k}`),
    ["suspect"],
  );
  const counted = `SELECT k, v, suspect, count(*) AS n FROM (${cells}) AS cells WHERE v IS NOT NULL
    GROUP BY k, v, suspect`;
  const under = "OVER (PARTITION BY k, v)";
  const [customs = []] = await session.queryColumns(
    `SELECT DISTINCT suspect FROM (SELECT suspect, sum(n) ${under} AS size,
       sum(CASE WHEN suspect IS NULL THEN 0 ELSE n END) ${under} AS suspected FROM (${counted}))
     WHERE suspect IS NOT NULL AND suspected >= ${MIN_CUSTOM_ROWS} AND 4 * suspected >= 3 * size`,
  );
  const isCustom = new Set(customs);
  return suspects.filter(({ value }) => !isCustom.has(value));
}

function toRepairs(suspects: Suspect[]): Repair[] {
  return [...groupBy(suspects, ({ from, to }) => `${from.field} ${to.field}`).values()].map(
    (ofPair) => {
      const { from, to } = itemAt(ofPair, 0);
      const values = [
        ...groupBy(ofPair, ({ key, winner }) => JSON.stringify([key, winner])).values(),
      ].map((ofGroup) => ({
        key: [fromText(itemAt(ofGroup, 0).key, from)],
        value: fromText(itemAt(ofGroup, 0).winner, to),
        replaces: ofGroup.map(({ value }) => fromText(value, to)),
      }));
      return { from: [from.name], to: to.name, values };
    },
  );
}

/**
 * For each column that is settled, the few that do it best, by sureness and by how many rows they
 * reach.
 */
function bestSources(pairs: Screened[], count: number): Screened[] {
  const worth = ({ confidence, coverage }: Screened): number =>
    confidence ** 8 * Math.min(coverage, MIN_COVERAGE);
  return [...groupBy(pairs, ({ to }) => to).values()].flatMap((ofTarget) =>
    ofTarget.sort((a, b) => worth(b) - worth(a)).slice(0, count),
  );
}

/**
 * For each column of text, the most varied one that it settles: the best witness to its own
 * spelling.
 */
function bestWitnesses(pairs: Screened[]): Screened[] {
  const firm = pairs.filter(
    ({ from, coverage, confidence }) =>
      from.type === "text" && coverage >= MIN_COVERAGE && confidence >= MIN_CONFIDENCE,
  );
  return [...groupBy(firm, ({ from }) => from).values()].map((ofSource) =>
    ofSource.reduce((best, one) => (one.variety > best.variety ? one : best)),
  );
}

/**
 * The typos that the table's own dependencies show in some columns. Only text and whole numbers
 * have typos.
 */
export async function findTypos(table: Table, columns: TableColumn[]): Promise<Suspect[]> {
  const targets = columns.filter(({ type }) => type === "text" || type === "integer");
  const sources = table.columns.filter(isComparable);
  const screened = await screenDependencies(
    table,
    sources,
    sources.length <= MAX_WITNESSES ? sources : targets,
    MIN_CONFIDENCE,
  );
  const search = async (pairs: Screened[], count: number): Promise<Suspect[]> => {
    const chosen = bestSources(
      pairs.filter(({ to }) => targets.includes(to)),
      count,
    );
    return (await mapSeries(byDeterminant(chosen), (one) => findSuspects(table, one))).flat();
  };
  const dependencies = screened.filter(({ isHabit }) => !isHabit);
  const outvoted = await search(dependencies, MAX_SOURCES);
  const witnesses = bestWitnesses(dependencies.filter(({ from }) => targets.includes(from)));
  const misspelt = (await mapSeries(witnesses, (one) => findMisspeltKeys(table, one))).flat();
  const shown = agreed([
    ...outvoted.filter(({ isHabit }) => !isHabit),
    ...misspelt.filter(({ likeness }) => likeness === "typo"),
  ]);

  const isVeryDirty =
    shown.filter(({ likeness }) => likeness === "typo").length >= MIN_TYPOS_FOR_HABIT;
  const suspects = isVeryDirty
    ? agreed([
        ...outvoted,
        ...misspelt,
        ...(await search(
          screened.filter(({ isHabit }) => isHabit),
          2,
        )),
      ])
    : shown.filter(
        (one) => shown.length >= MIN_TYPOS || (one.likeness === "typo" && !misspelt.includes(one)),
      );
  const kept = await mapSeries([...groupBy(suspects, ({ to }) => to)], async ([to, ofColumn]) =>
    rowsOf(ofColumn) < MIN_CUSTOM_ROWS ? ofColumn : withoutCustoms(table, to, ofColumn),
  );
  return kept.flat();
}

/**
 * A row whose key was misspelt joins its group only once that is repaired, so a dirty table is
 * searched twice.
 */
export async function findRepairs(table: Table, columns: TableColumn[]): Promise<Repair[]> {
  const typos = await findTypos(table, columns);
  const repairs = toRepairs(typos);
  if (typos.length < MIN_TYPOS_FOR_HABIT) return repairs;
  const repaired = await applyRepairs(table, repairs);
  const fields = repaired.columns.map(({ field }, index) => `${field} AS c${index}`);
  const from = await table.session.cache(`SELECT rn, ${fields.join(", ")} FROM ${repaired.from}`);
  const next = { ...table, from, columns: withFields(table.columns) };
  const names = columns.map(({ name }) => name);
  return [...repairs, ...toRepairs(await findTypos(next, findColumns(next, names)))];
}
