// Scores the tables in a file's first rows, to choose the one that the file is for.

import type { ReadOptions } from "../../../schemas/files.ts";
import { sum } from "../../util/collections.ts";
import { LOOKAHEAD, Regions } from "./regions.ts";
import type { GridRow } from "./rows.ts";
import type { TableStart } from "./table-start.ts";

/** Rows, blank lines aside, that the choice of a table or a sheet rests on. */
export const SURVEY_ROWS = 2 * LOOKAHEAD;
/** An earlier table wins with this share of the best score, since files lead with what matters. */
const EARLY_SHARE = 0.5;

export interface FoundTable {
  /** From 1. */
  number: number;
  start: TableStart;
  rowCount: number;
}

export interface Survey {
  /** The likeliest table, if there is any. */
  best?: FoundTable;
  score: number;
  noteCount: number;
}

/** Grows with a table's size, its width above all, and with how consistent its columns are. */
function scoreOf({ start: { body, header }, rowCount }: FoundTable): number {
  const weights = body.columns.map(({ kind, purity, shape }) => {
    if (kind === "missing") return 0.25;
    return (kind === "word" && !shape ? 0.7 : 1) * purity ** 2;
  });
  // One row under a header is how instruments and banks state their settings.
  const depth = rowCount === 1 ? 0.5 : Math.sqrt(rowCount);
  return depth * sum(weights) * (header.length > 0 ? 1 : 0.7);
}

export function surveyRows(rows: GridRow[], options: ReadOptions, isSheet: boolean): Survey {
  const tables: FoundTable[] = [];
  let noteCount = 0;
  const regions = new Regions(
    {
      table: (start, number) => tables.push({ number, start, rowCount: 0 }),
      data(row) {
        if (row.fill > 0) (tables.at(-1) as FoundTable).rowCount += 1;
      },
      note(row) {
        if (row.fill > 0) noteCount += 1;
      },
    },
    options,
    isSheet,
  );
  for (const row of rows) regions.add(row);
  regions.finish();
  const scores = tables.map(scoreOf);
  const isPlaced = options.skipRows !== undefined || options.header === false;
  const top = Math.max(...scores);
  const widthOf = (at: number): number => tables[at]?.start.body.columns.length ?? 0;
  // A narrower table above the best one is a summary of it.
  const index = scores.findIndex(
    (score, at) =>
      isPlaced || (score >= EARLY_SHARE * top && widthOf(at) >= widthOf(scores.indexOf(top))),
  );
  return { best: tables[index], score: scores[index] ?? 0, noteCount };
}
