import type { Paging, Scalar } from "../../schemas/base/common.ts";
import type { AuditEntry, Change } from "../../schemas/recipe.ts";
import { countFitting, holdsText } from "../engine/pages.ts";
import { toCell } from "../engine/table.ts";
import { anyOf, limitOffset, sumOf } from "../sql/builders/expressions.ts";
import { byteCount } from "../sql/builders/growth.ts";
import { itemAt, sum } from "../util/collections.ts";
import { type Difference, differencesOf, rowStays } from "./audit/difference.ts";
import type { Stage } from "./run/runner.ts";

/** Conditions on `origin` that choose the rows whose changed cells, and whose drops, are listed. */
interface RowChoice {
  changed: string;
  dropped: string;
}

interface Entry {
  origin: number | null;
  rn: number;
  /** The position among the step's differences; past their end for a dropped row. */
  k: number;
}

interface CellChange {
  before: Scalar | undefined;
  after: Scalar | undefined;
  bytes: number;
}

export interface StageChanges {
  changes: Change[];
  /** The bytes of text in them. */
  bytes: number;
  /** The page has more changes, which would pass `maxBytes`. */
  isCut: boolean;
}

const EVERY_ROW: RowChoice = { changed: "TRUE", dropped: "TRUE" };

/** A preview lists this many changes at most, with text of at most this share of a page's bytes. */
const MAX_PREVIEW_CHANGES = 10_000;
const PREVIEW_SHARE = 0.1;

export function changeCount({ rowsDropped, cellsChanged }: AuditEntry): number {
  return rowsDropped + cellsChanged;
}

/**
 * For each entry that is a changed cell, its `before`, its `after` and the `bytes` of their text.
 * A cell of more than `maxBytes` comes with its size alone.
 */
async function cellsOf(
  { input, transform }: Stage,
  differences: Difference[],
  entries: Entry[],
  maxBytes: number,
): Promise<CellChange[]> {
  const changed = entries.filter(({ k }) => k < differences.length);
  const values = [...new Set(changed.map(({ k }) => k))].flatMap((k) => {
    const { source, column, condition } = itemAt(differences, k);
    const texts = [holdsText(source) && source.field, holdsText(column) && column.value];
    const sizes = texts.flatMap((text) => (text ? [byteCount(input.session.sql, text)] : []));
    if (sizes.length === 0)
      return [`${source.field} AS before${k}`, `${column.value} AS after${k}`];
    const isWanted = `(${condition}) AND ${sumOf(sizes)} <= ${maxBytes}`;
    return [
      `CASE WHEN ${isWanted} THEN ${source.field} END AS before${k}`,
      `CASE WHEN ${isWanted} THEN ${column.value} END AS after${k}`,
      `${sumOf(sizes)} AS bytes${k}`,
    ];
  });
  const rows =
    changed.length === 0
      ? []
      : await input.session.query(
          `SELECT DISTINCT rn, ${values.join(", ")} FROM ${transform.from ?? input.from}
     WHERE rn IN (${[...new Set(changed.map(({ rn }) => rn))].join(", ")})`,
        );
  const byRow = new Map(rows.map((row) => [row.rn, row]));
  return entries.map(({ rn, k }) => {
    const row = byRow.get(rn) ?? {};
    const bytes = Number(row[`bytes${k}`] ?? 0);
    return { before: row[`before${k}`], after: row[`after${k}`], bytes };
  });
}

/** The cells of as many of the first entries as have at most `maxBytes` of text together. */
async function fittingCells(
  stage: Stage,
  differences: Difference[],
  entries: Entry[],
  maxBytes: number,
): Promise<CellChange[]> {
  const share = Math.floor(maxBytes / Math.max(entries.length, 1));
  const cells = await cellsOf(stage, differences, entries, share);
  if (cells.every(({ bytes }) => bytes <= share)) return cells;
  const fitting = countFitting(
    cells.map(({ bytes }) => bytes),
    maxBytes,
  );
  return cellsOf(stage, differences, entries.slice(0, fitting), maxBytes);
}

/** A page of what one step did, by the parent's row and then by column. */
export async function stageChanges(
  stage: Stage,
  step: number,
  paging: Paging & { maxBytes: number },
  rows = EVERY_ROW,
): Promise<StageChanges> {
  const { input, transform } = stage;
  const { session } = input;
  const differences = differencesOf(session.sql, transform);
  const conditions = [
    ...differences.map(({ condition }) => `${rows.changed} AND ${condition}`),
    `${rows.dropped} AND NOT ${rowStays(transform)}`,
  ];
  const flags = conditions.map((_, k) => `flag${k}`);
  const flagged = `SELECT origin, rn, ${conditions.map((condition, k) => `(${condition}) AS flag${k}`).join(", ")}
    FROM ${transform.from ?? input.from} WHERE ${rows.changed} OR ${rows.dropped}`;
  const order = "ORDER BY origin NULLS LAST, rn";
  // Each row that is left has at least one change, so the page lies within this many of them.
  // Without the alias, Spark would take `WHERE (flag0)` for one.
  const firstRows = `(SELECT * FROM (${flagged}) AS flagged WHERE ${anyOf(flags)} ${order}
    LIMIT ${Math.min(paging.offset + paging.limit, 2 ** 31 - 1)})`;
  const entries = await session.query<Entry>(
    `SELECT origin, rn, k FROM (${session.sql.unpivot(firstRows, flags, ["origin", "rn"])})
      WHERE v ${order}, k ${limitOffset(paging)}`,
  );
  const cells = await fittingCells(stage, differences, entries, paging.maxBytes);
  const changes = cells.map(({ before, after }, index): Change => {
    const { origin: rowNumber, k } = itemAt(entries, index);
    const difference = differences[k];
    if (!difference) return { step, rowNumber, kind: "dropped" };
    const { source, column } = difference;
    return {
      step,
      rowNumber,
      kind: "changed",
      column: column.name,
      parentColumn: input.parentNames.get(source.field) ?? null,
      before: toCell(before, source),
      after: toCell(after, column),
    };
  });
  return {
    changes,
    bytes: sum(cells.map(({ bytes }) => bytes)),
    isCut: cells.length < entries.length,
  };
}

/**
 * What happened to the rows of a preview, with the rows dropped among them and, at the table's
 * `ends`, beyond them.
 */
export async function previewChanges(
  stages: Stage[],
  rowNumbers: (number | null)[],
  ends: { first: boolean; last: boolean },
): Promise<Change[]> {
  const shown = rowNumbers.filter((rowNumber) => rowNumber !== null);
  if (shown.length === 0 && !(ends.first && ends.last)) return [];
  const rows = {
    changed: shown.length > 0 ? `origin IN (${shown.join(", ")})` : "FALSE",
    dropped: `(origin >= ${ends.first ? 1 : Math.min(...shown)}${ends.last ? "" : ` AND origin <= ${Math.max(...shown)}`})`,
  };
  const changes: Change[] = [];
  let bytes = 0;
  for (const [step, stage] of stages.entries()) {
    const limit = Math.min(changeCount(stage.audit), MAX_PREVIEW_CHANGES - changes.length);
    if (limit === 0) continue;
    const maxBytes = Math.floor(stage.input.session.maxPageBytes * PREVIEW_SHARE) - bytes;
    const found = await stageChanges(stage, step, { offset: 0, limit, maxBytes }, rows);
    changes.push(...found.changes);
    bytes += found.bytes;
    if (found.isCut) break;
  }
  return changes;
}
