// Arranges a dry run's rows and changes as the lines of a preview.
import type { Row } from "../../../schemas/base/common.ts";
import type { DryRunResult, Step } from "../../../schemas/recipe.ts";

export interface KeptLine {
  rowNumber: number | null;
  row: Row;
  /** The first value of each cell that changed, by the column's final name. */
  before: Map<string, unknown>;
}

/** Rows next to each other that one step dropped. */
export interface DroppedLine {
  rowNumber: number;
  last: number;
  step: number;
}

/** What a column is called once these steps have run. */
export function finalName(name: string, steps: Step[]): string {
  const rename = (present: string, step: Step): string =>
    step.op === "renameColumns" && Object.hasOwn(step.names, present)
      ? (step.names[present] ?? present)
      : present;
  return steps.reduce(rename, name);
}

function droppedLines({ changes }: DryRunResult): DroppedLine[] {
  const lines: DroppedLine[] = [];
  for (const { kind, step, rowNumber } of changes) {
    if (kind !== "dropped" || rowNumber === null) continue;
    const run = lines.at(-1);
    if (run?.step === step && run.last === rowNumber - 1) run.last = rowNumber;
    else lines.push({ rowNumber, last: rowNumber, step });
  }
  return lines;
}

/**
 * The page's rows with their changes, and the dropped rows where they stood, or last if the order
 * has changed.
 */
export function previewLines(result: DryRunResult, steps: Step[]): (KeptLine | DroppedLine)[] {
  const befores = new Map<number | null, KeptLine["before"]>();
  for (const { step, rowNumber, column, before } of result.changes) {
    if (column === undefined || rowNumber === null) continue;
    const cells = befores.get(rowNumber) ?? new Map();
    const name = finalName(column, steps.slice(step + 1));
    if (!cells.has(name)) befores.set(rowNumber, cells.set(name, before));
  }
  const kept = result.rows.map((row, index): KeptLine => {
    const rowNumber = result.rowNumbers[index] ?? null;
    return { rowNumber, row, before: befores.get(rowNumber) ?? new Map() };
  });
  const place = (line?: KeptLine | DroppedLine): number =>
    line?.rowNumber ?? Number.MAX_SAFE_INTEGER;
  const inOrder = kept.every((line, index) => place(line) <= place(kept[index + 1]));
  const lines = [...kept, ...droppedLines(result)];
  return inOrder ? lines.sort((a, b) => place(a) - place(b)) : lines;
}
