import type { Warning } from "../../../../schemas/files.ts";
import { quoted } from "../../../util/errors.ts";
import { corruptFile } from "../../common/errors.ts";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";
import { type GridRow, isFilled } from "../../grid/rows.ts";
import { Zip } from "../../unpack/zip.ts";
import { planSheets, type RowSink } from "../sheets/read-sheets.ts";
import { SheetRows } from "../sheets/sheet-rows.ts";
import { SheetReader } from "./sheet.ts";
import {
  readMerges,
  readTableRange,
  readWorkbook,
  type Sheet,
  type TableRange,
} from "./workbook.ts";
import { Parts } from "./xml.ts";

/** A formatted table further down than this is a part of the sheet, not all that it is for. */
const LAST_TABLE_START = 50;

function liesOutside(row: GridRow, table: TableRange, { options }: ReadJob): boolean {
  if (table.firstRow > LAST_TABLE_START || options.table !== undefined) return false;
  if (row.line < table.firstRow) return options.skipRows === undefined;
  if (row.line <= table.lastRow - table.totalsRows || options.skipFooter !== undefined)
    return false;
  // Rows that were typed below a table, without growing it, still belong to it.
  return row.line <= table.lastRow || row.cells.filter(isFilled).length * 2 <= table.width;
}

export function planWorkbook(job: ReadJob): Promise<LoadPlan> {
  return Zip.using(job.path, async (zip) => {
    const parts = new Parts(zip, job.limits);
    const workbook = await readWorkbook(parts);
    const read = async (sheet: Sheet, sink: RowSink, isGlance: boolean): Promise<Warning[]> => {
      const table = await readTableRange(parts, sheet);
      const rows = new SheetRows(isGlance ? [] : await readMerges(parts, sheet), (row) =>
        table && row.cells.length > 0 && liesOutside(row, table, job)
          ? sink.skip(row)
          : sink.add(row),
      );
      const reader = new SheetReader(workbook, job.limits, (row) => rows.add(row));
      if (!(await parts.visit(sheet.path, reader, () => sink.isFull === true)))
        throw corruptFile(`The sheet ${quoted(sheet.name)} is missing.`);
      return reader.warnings;
    };
    const sheets = workbook.sheets.map((sheet) => ({
      ...sheet,
      read: read.bind(undefined, sheet),
    }));
    return planSheets(job, sheets, {
      format: "xlsx",
      dateSystem: workbook.is1904 ? "1904" : "1900",
    });
  });
}
