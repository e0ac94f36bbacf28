// A dry run of some steps, as one page of a preview.
import type { Row } from "../../../schemas/base/common.ts";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { DryRunResult, Step } from "../../../schemas/recipe.ts";
import { api } from "../../api/calls.ts";
import { fetchJson, type RequestControl } from "../../api/client.ts";
import { PAGE_SIZE } from "../../ui/pager.tsx";

/** Which rows a preview pages through. */
export type RowKind = "changed" | "dropped" | "all";

export interface Trial extends DryRunResult {
  dataset: Dataset;
  steps: Step[];
  kind: RowKind;
  /** Only for the kind `dropped`: what the page's rows held, by their numbers. */
  droppedRows?: Map<number, Row>;
}

export const totalOf = ({ audit }: DryRunResult, key: "cellsChanged" | "rowsDropped"): number =>
  audit.reduce((sum, entry) => sum + entry[key], 0);

/**
 * With `affectedOnly`, the rows with a changed cell; failing those the dropped; failing those all.
 */
export async function tryOut(
  dataset: Dataset,
  steps: Step[],
  { offset, affectedOnly }: { offset: number; affectedOnly: boolean },
  control: RequestControl,
): Promise<Trial> {
  const dryRun = (query: object): Promise<DryRunResult> =>
    fetchJson(api.dryRun(dataset.id, steps, { offset, limit: PAGE_SIZE, ...query }), control);
  if (affectedOnly) {
    let result = await dryRun({ changedOnly: true });
    if (result.total > 0) return { ...result, dataset, steps, kind: "changed" };
    // With no changed row, the first page lists the dropped rows of the whole table.
    if (offset > 0) result = await dryRun({ changedOnly: true, offset: 0 });
    const dropped = result.changes.filter(({ kind }) => kind === "dropped");
    const changes = dropped.slice(offset, offset + PAGE_SIZE);
    // Steps that make columns, as a join or a pivot does, are better seen by what they leave.
    const had = new Set(dataset.columns.map(({ name }) => name));
    if (changes.length > 0 && result.columns.every(({ name }) => had.has(name))) {
      const rowNumbers = changes.flatMap(({ rowNumber }) => rowNumber ?? []);
      const page = await fetchJson(api.rows(dataset.id, { rowNumbers }), control);
      const droppedRows = new Map(page.rowNumbers.map((row, at) => [row, page.rows[at] ?? {}]));
      return { ...result, dataset, steps, kind: "dropped", total: dropped.length, droppedRows };
    }
  }
  return { ...(await dryRun({})), dataset, steps, kind: "all" };
}
