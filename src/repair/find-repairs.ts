// Decides which suspects to repair, with every dependency's evidence side by side.

import type { Repair } from "../../schemas/steps/matching.ts";
import type { Table, TableColumn } from "../engine/table.ts";
import { groupBy, itemAt, mapSeries } from "../util/collections.ts";
import { fromText, isComparable } from "./dependencies.ts";
import { screenDependencies } from "./screen.ts";
import { findSuspects, MIN_CONFIDENCE, type Suspect } from "./suspects.ts";
import { textOf } from "./votes.ts";

/** A doubtful value is taken for a typo only in a table that shows this many others. */
const MIN_TYPOS = 3;
/** This many suspects that make up most rows of another column's value are a custom, not typos. */
const MIN_CUSTOM_ROWS = 3;
/** The most other columns that are searched for such a value. */
const MAX_WITNESSES = 40;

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
 * Typos fall at random. Suspects that gather under one value of another column, as `ak_1` does beside
 * `al_1` in the rows of one state, follow a rule of their own.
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
  const counted = `SELECT k, v, suspect, count(*) AS n FROM (${cells}) AS cells WHERE v IS NOT NULL GROUP BY k, v, suspect`;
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
      const values = [...groupBy(ofPair, ({ key }) => key)].map(([key, ofGroup]) => ({
        key: [fromText(key, from)],
        value: fromText(itemAt(ofGroup, 0).winner, to),
        replaces: ofGroup.map(({ value }) => fromText(value, to)),
      }));
      return { from: [from.name], to: to.name, values };
    },
  );
}

/** The typos that the table's own dependencies show in some columns. Only text and whole numbers have typos. */
export async function findTypos(table: Table, columns: TableColumn[]): Promise<Suspect[]> {
  const targets = columns.filter(({ type }) => type === "text" || type === "integer");
  const screened = await screenDependencies(
    table,
    table.columns.filter(isComparable),
    targets,
    MIN_CONFIDENCE,
  );
  const suspects = agreed((await mapSeries(screened, (one) => findSuspects(table, one))).flat());
  const isDirty = suspects.length >= MIN_TYPOS;
  const likely = suspects.filter(({ likeness }) => likeness === "typo" || isDirty);
  const kept = await mapSeries([...groupBy(likely, ({ to }) => to)], ([to, ofColumn]) =>
    ofColumn.reduce((rows, { count }) => rows + count, 0) < MIN_CUSTOM_ROWS
      ? Promise.resolve(ofColumn)
      : withoutCustoms(table, to, ofColumn),
  );
  return kept.flat();
}

export async function findRepairs(table: Table, columns: TableColumn[]): Promise<Repair[]> {
  return toRepairs(await findTypos(table, columns));
}
