import { didYouMean, quoted, unprocessable } from "../../../util/errors.ts";
import { corruptFile, emptyFile } from "../../common/errors.ts";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";
import { Grid } from "../../grid/grid.ts";
import { filledCells, type GridRow } from "../../grid/rows.ts";
import { Zip } from "../../unpack/zip.ts";
import { SheetReader } from "./sheet.ts";
import { readTableRange, readWorkbook, type Sheet, type TableRange } from "./workbook.ts";
import { Parts } from "./xml.ts";

/** A formatted table further down than this is a part of the sheet, not all that it is for. */
const LAST_TABLE_START = 50;

/** The sheets to try, in order. */
function candidates(sheets: Sheet[], asked: string | undefined): Sheet[] {
  if (asked === undefined)
    return sheets.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden));
  const sheet =
    sheets.find(({ name }) => name === asked) ??
    sheets.find(({ name }) => name.trim().toLowerCase() === asked.trim().toLowerCase()) ??
    sheets[Number(asked) - 1];
  if (sheet) return [sheet];
  const names = sheets.map(({ name }) => name);
  const listed = names.slice(0, 20).map(quoted).join(", ");
  throw unprocessable(
    "unknown_sheet",
    `There is no sheet ${quoted(asked)}.${didYouMean(asked, names)} It has ${listed}.`,
  );
}

function liesOutside(row: GridRow, table: TableRange, { options }: ReadJob): boolean {
  if (table.firstRow > LAST_TABLE_START) return false;
  if (row.line < table.firstRow) return options.skipRows === undefined;
  if (row.line <= table.lastRow - table.totalsRows || options.skipFooter !== undefined)
    return false;
  // Rows that were typed below a table, without growing it, still belong to it.
  return row.line <= table.lastRow || filledCells(row).length * 2 <= table.width;
}

export function planWorkbook(job: ReadJob): Promise<LoadPlan> {
  return Zip.using(job.path, async (zip) => {
    const parts = new Parts(zip, job.limits);
    const workbook = await readWorkbook(parts);
    for (const sheet of candidates(workbook.sheets, job.options.sheet)) {
      const table = await readTableRange(parts, sheet);
      const grid = new Grid(job, true);
      const reader = new SheetReader(workbook, job.limits, (row) =>
        table && liesOutside(row, table, job) ? grid.skip(row) : grid.add(row),
      );
      if (!(await parts.visit(sheet.path, reader)))
        throw corruptFile(`The sheet ${quoted(sheet.name)} is missing.`);
      if (grid.isEmpty) continue;
      const sheets = workbook.sheets.map(({ name }) => name);
      const plan = grid.finish({
        format: "xlsx",
        sheet: sheet.name,
        sheets,
        dateSystem: workbook.is1904 ? "1904" : "1900",
      });
      plan.warnings.push(...reader.warnings);
      return plan;
    }
    throw emptyFile();
  });
}
