// xls and ods, through SheetJS, which holds the whole workbook in memory.

import { readFileSync } from "node:fs";
import { type CellObject, read, set_cptable, type WorkBook, type WorkSheet } from "@e965/xlsx";
import * as codePages from "@e965/xlsx/dist/cpexcel.full.mjs";
import type { Warning } from "../../../../schemas/files.ts";
import { UserError } from "../../../util/errors.ts";
import { corruptFile, notATable, tooManyColumns, unpackedTooLarge } from "../../common/errors.ts";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";
import { WarningCounter } from "../../common/warning-counter.ts";
import { checkOds } from "./check-ods.ts";
import { earlyDayText, type NumberStyle, numberCell, styleOf } from "./number-formats.ts";
import { planSheets, type RowSink } from "./read-sheets.ts";
import { type SheetRow, SheetRows, setCell } from "./sheet-rows.ts";

/** SheetJS needs ten to twenty times a workbook's unpacked size. */
const MAX_BYTES = 100e6;

async function parseWorkbook(job: ReadJob, format: "xls" | "ods"): Promise<WorkBook> {
  if (job.bytes > job.limits.unpackedBytes) throw unpackedTooLarge(job.limits);
  if (job.bytes > MAX_BYTES) {
    const detail = `An ${format} workbook may have ${MAX_BYTES} bytes, unpacked. Save it as .xlsx or CSV.`;
    throw new UserError("tooLarge", "workbook_too_large", detail);
  }
  if (format === "ods") await checkOds(job);
  set_cptable(codePages);
  const bytes = readFileSync(job.path);
  try {
    return read(bytes, {
      dense: true,
      cellNF: true,
      cellText: false,
      cellFormula: false,
      cellHTML: false,
    });
  } catch (error) {
    if (/password|encrypt/i.test(String(error)))
      throw notATable("a workbook with a password", "Save it as .xlsx without one, or as CSV.");
    if (format === "ods") throw corruptFile("The ods workbook cannot be read.");
    throw notATable(
      "an Office document that is no workbook, or a damaged one",
      "Save the table as .xlsx or CSV.",
    );
  }
}

function readSheet(
  sheet: WorkSheet,
  { is1904, isOds }: { is1904: boolean; isOds: boolean },
  { limits }: ReadJob,
  sink: RowSink,
): Warning[] {
  const merges = (sheet["!merges"] ?? []).map(({ s, e }) => ({
    top: s.r + 1,
    bottom: e.r + 1,
    left: s.c,
    right: e.c,
  }));
  const rows = new SheetRows(merges, (row) => sink.add(row));
  const errors = new WarningCounter();
  const styles = new Map<CellObject["z"], NumberStyle>();
  const styleFor = (code: CellObject["z"]): NumberStyle => {
    if (!styles.has(code))
      styles.set(code, styleOf(Number(code), typeof code === "string" ? code : undefined));
    return styles.get(code) as NumberStyle;
  };
  // Both arrays are sparse, and forEach passes over their holes.
  (sheet["!data"] as CellObject[][] | undefined)?.forEach((cells, index) => {
    if (sink.isFull) return;
    const row: SheetRow = { line: index + 1, cells: [], kinds: [] };
    cells?.forEach((cell, column) => {
      if (cell?.v === undefined || cell.v === "") return;
      if (column >= limits.columns) throw tooManyColumns(limits, row.line);
      const number =
        cell.t === "n" ? numberCell(String(cell.v), styleFor(cell.z), is1904) : undefined;
      const earlyDay =
        isOds && cell.t === "n" && !number && Number(cell.v) < 0 && earlyDayText(Number(cell.v));
      if (number) setCell(row, column, number.text, number.kind);
      else if (earlyDay) setCell(row, column, earlyDay, "string");
      else if (cell.t === "n" || cell.t === "e") {
        errors.add(row.line, `row ${row.line}, column ${column + 1}`);
        setCell(row, column, "", "literal");
      } else setCell(row, column, String(cell.v), cell.t === "b" ? "literal" : "string");
    });
    rows.add(row);
  });
  return errors.warnings(
    "error_cells",
    (cells) => `Errors and impossible dates were read as missing: ${cells}.`,
  );
}

export async function planXlsOrOds(job: ReadJob, format: "xls" | "ods"): Promise<LoadPlan> {
  const workbook = await parseWorkbook(job, format);
  const is1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  const sheets = workbook.SheetNames.map((name, index) => ({
    name,
    isHidden: Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden),
    read: async (sink: RowSink) =>
      readSheet(workbook.Sheets[name] ?? {}, { is1904, isOds: format === "ods" }, job, sink),
  }));
  const dateSystem = is1904 ? "1904" : "1900";
  return planSheets(job, sheets, { format, dateSystem: format === "xls" ? dateSystem : undefined });
}
