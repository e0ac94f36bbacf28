import type { Paging, Scalar } from "../../schemas/base/common.ts";
import type { AuditEntry, Change } from "../../schemas/recipe.ts";
import { toCell } from "../engine/table.ts";
import { anyOf, limitOffset } from "../sql/builders/expressions.ts";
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

const EVERY_ROW: RowChoice = { changed: "TRUE", dropped: "TRUE" };
const MAX_PREVIEW_CHANGES = 10_000;

export function changeCount({ rowsDropped, cellsChanged }: AuditEntry): number {
  return rowsDropped + cellsChanged;
}

/** `before<k>` and `after<k>` by `rn`, for just the rows and columns that the entries name. */
async function cellsOf(
  { input, transform }: Stage,
  differences: Difference[],
  entries: Entry[],
): Promise<Map<Scalar | undefined, Record<string, Scalar>>> {
  const changed = entries.filter(({ k }) => k < differences.length);
  if (changed.length === 0) return new Map();
  const wanted = new Set(changed.map(({ k }) => k));
  const values = differences.flatMap(({ source, column }, k) =>
    wanted.has(k) ? [`${source.field} AS before${k}`, `${column.value} AS after${k}`] : [],
  );
  const rows = await input.session.query(
    `SELECT DISTINCT rn, ${values.join(", ")} FROM ${transform.from ?? input.from}
     WHERE rn IN (${[...new Set(changed.map(({ rn }) => rn))].join(", ")})`,
  );
  return new Map(rows.map((row) => [row.rn, row]));
}

/** A page of what one step did, by the parent's row and then by column. */
export async function stageChanges(
  stage: Stage,
  step: number,
  paging: Paging,
  rows = EVERY_ROW,
): Promise<Change[]> {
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
  const firstRows = `(SELECT * FROM (${flagged}) AS flagged WHERE ${anyOf(flags)} ${order} LIMIT ${Math.min(paging.offset + paging.limit, 2 ** 31 - 1)})`;
  const entries = await session.query<Entry>(
    `SELECT origin, rn, k FROM (${session.sql.unpivot(firstRows, flags, ["origin", "rn"])}) WHERE v ${order}, k ${limitOffset(paging)}`,
  );
  const cells = await cellsOf(stage, differences, entries);
  return entries.map(({ origin: rowNumber, rn, k }) => {
    const difference = differences[k];
    if (!difference) return { step, rowNumber, kind: "dropped" };
    const { source, column } = difference;
    return {
      step,
      rowNumber,
      kind: "changed",
      column: column.name,
      parentColumn: input.parentNames.get(source.field) ?? null,
      before: toCell(cells.get(rn)?.[`before${k}`], source),
      after: toCell(cells.get(rn)?.[`after${k}`], column),
    };
  });
}

/** What happened to the rows of a preview, with the rows dropped among them and, at the table's `ends`, beyond them. */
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
  for (const [step, stage] of stages.entries()) {
    const limit = Math.min(changeCount(stage.audit), MAX_PREVIEW_CHANGES - changes.length);
    if (limit > 0) changes.push(...(await stageChanges(stage, step, { offset: 0, limit }, rows)));
  }
  return changes;
}
