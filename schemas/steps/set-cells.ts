import { z } from "zod";
import { ColumnName, Scalar } from "../base/common.ts";
import { defineStep, FittedOn } from "./define.ts";

const CellEdit = z.strictObject({
  rowNumber: z.int().min(1).describe("The row's number in the dataset being cleaned, from 1."),
  column: ColumnName.describe("The cell's column."),
  from: Scalar.optional().describe(
    "What the cell must hold now; null for missing. A fitted recipe writes it in.",
  ),
  to: Scalar.describe("The new value; null for missing."),
});

export const SetCellsStep = defineStep(
  "setCells",
  "Set single cells. A `from` that does not match is an error, so a replay cannot edit the wrong row.",
  {
    cells: z.array(CellEdit).min(1).max(10_000).describe("The edits, one for each cell."),
    fittedOn: FittedOn,
  },
  ({ cells }) => {
    const seen = new Set<string>();
    for (const { rowNumber, column } of cells) {
      const place = `Row ${rowNumber} of ${JSON.stringify(column)}`;
      if (seen.has(place)) return `${place} is set twice. Keep one edit.`;
      seen.add(place);
    }
    return undefined;
  },
);
