// Steps name rows by their numbers in the source, while the table on screen numbers its own.
import type { Dataset } from "../../schemas/dataset.ts";
import type { Step } from "../../schemas/recipe.ts";
import { api } from "../api/calls.ts";
import { fetchJson, type RequestControl } from "../api/client.ts";
import type { Result } from "./results.ts";

/** The most rows that one dry run gives. */
const MAX_PAGE = 10_000;

/** Steps that can move rows or make new ones while their count stays the same. */
const REORDERING = new Set(["sort", "join", "aggregate", "pivot", "unpivot", "explode"]);

/** Whether a step is about single rows of one file, and so means nothing in another. */
export const namesRows = (step: Step): boolean =>
  "cells" in step || "same" in step || "different" in step;

/** Whether every row of a result has the number that it had in the source. */
export const keepsRowNumbers = ({ audit }: Result): boolean =>
  audit.every(
    ({ op, rowsBefore, rowsAfter, rowsDropped }) =>
      rowsBefore === rowsAfter && rowsDropped === 0 && !REORDERING.has(op),
  );

/** The source's number for each of some rows of a result. Throws for a row that a step made. */
export async function sourceRowNumbers(
  source: Dataset,
  result: Result,
  rowNumbers: number[],
  control: RequestControl,
): Promise<Map<number, number>> {
  if (keepsRowNumbers(result)) return new Map(rowNumbers.map((row) => [row, row]));
  const oneColumn = result.dataset.columns.slice(0, 1).map(({ name }) => name);
  const steps: Step[] = [...result.fittedRecipe.steps, { op: "selectColumns", columns: oneColumn }];
  const found = new Map<number, number>();
  let waiting = rowNumbers.toSorted((a, b) => a - b);
  while (waiting[0] !== undefined) {
    const first = waiting[0];
    const near = waiting.filter((row) => row < first + MAX_PAGE);
    const paging = { offset: first - 1, limit: Math.max(...near) - first + 1 };
    const page = await fetchJson(api.dryRun(source.id, steps, paging), control);
    for (const row of near) {
      const origin = page.rowNumbers[row - first];
      if (!origin) {
        throw new Error(
          `Row ${row} was made by a step, so the recipe has no number for it. Save the table as a dataset, and go on there.`,
        );
      }
      found.set(row, origin);
    }
    waiting = waiting.slice(near.length);
  }
  return found;
}
