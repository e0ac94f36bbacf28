// What xlsx, xls and ods share: choosing the sheet, and finding the table in it.

import type { Source, Warning } from "../../../../schemas/files.ts";
import { mapSeries } from "../../../util/collections.ts";
import { didYouMean, quoted, unprocessable } from "../../../util/errors.ts";
import { emptyFile } from "../../common/errors.ts";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";
import { Grid } from "../../grid/grid.ts";
import type { GridRow } from "../../grid/rows.ts";
import { type Survey, surveyRows } from "../../grid/survey.ts";

/** Takes a sheet's rows in order. Reading stops once it is full. */
export interface RowSink {
  add(row: GridRow): void;
  /** For a row that the sheet itself puts outside its table. */
  skip(row: GridRow): void;
  isFull?: boolean;
}

export interface SheetSource {
  name: string;
  isHidden: boolean;
  /** Gives the warnings about its cells. A glance may leave merged cells unfilled. */
  read(sink: RowSink, isGlance: boolean): Promise<Warning[]>;
}

type SurveyedSheet = Survey & { sheet: SheetSource };

/** A sheet is judged by this many rows, and a workbook by this many sheets. */
const GLANCED_ROWS = 120;
const GLANCED_SHEETS = 40;
/** A first sheet of plain text gives way only to one that scores this many times as much. */
const FAR_BETTER = 4;

async function glanceAt(sheet: SheetSource, { options }: ReadJob): Promise<SurveyedSheet> {
  const rows: GridRow[] = [];
  const sink: RowSink = {
    add(row) {
      if (!sink.isFull) sink.isFull = rows.push(row) >= GLANCED_ROWS;
    },
    skip: () => undefined,
  };
  await sheet.read(sink, true);
  return { sheet, ...surveyRows(rows, { header: options.header }, true) };
}

/** Whether the table has a column of figures, other than one that numbers its notes. */
function hasFigures({ best }: Survey): boolean {
  if (!best) return false;
  const { columns, valueColumns } = best.start.body;
  const used = columns.filter(({ kind }) => kind !== "missing");
  const figures = valueColumns.filter(({ kind, purity }) => kind !== "link" && purity >= 0.8);
  return figures.some((column) => column !== used[0] || used.length === 1);
}

/** Whether a sheet only introduces the others: a cover, a list of contents, or notes. */
function isFrontMatter(own: SurveyedSheet, all: SurveyedSheet[]): boolean {
  const { best, noteCount, score } = own;
  if (!best) return true;
  const others = all.filter((other) => other !== own);
  const { columns } = best.start.body;
  const cells = new Set(columns.flatMap((column) => column.cells));
  const listsSheets = others.filter(({ sheet }) => cells.has(sheet.name.trim())).length;
  if (listsSheets * 2 > Math.max(2, best.rowCount)) return true;
  if (hasFigures(own) && (best.rowCount > noteCount || best.start.header.length > 0)) return false;
  const isProse = noteCount > 0 || columns.filter(({ kind }) => kind !== "missing").length < 2;
  return others.some((other) =>
    isProse
      ? other.score > score || (hasFigures(other) && best.rowCount < 30)
      : other.score > FAR_BETTER * score,
  );
}

function findSheet(sheets: SheetSource[], asked: string): SheetSource {
  const sheet =
    sheets.find(({ name }) => name === asked) ??
    sheets.find(({ name }) => name.trim().toLowerCase() === asked.trim().toLowerCase()) ??
    sheets[Number(asked) - 1];
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => name);
  const listed = names.slice(0, 20).map(quoted).join(", ");
  throw unprocessable(
    "unknown_sheet",
    `There is no sheet ${quoted(asked)}.${didYouMean(asked, names)} It has ${listed}.`,
  );
}

/** The sheet to read, and the other visible ones that hold something. */
async function chooseSheet(sheets: SheetSource[], job: ReadJob): Promise<SheetSource[]> {
  if (job.options.sheet !== undefined) return [findSheet(sheets, job.options.sheet)];
  if (sheets.length === 1) return sheets;
  const ordered = sheets.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden));
  const surveyed = await mapSeries(ordered.slice(0, GLANCED_SHEETS), (sheet) =>
    glanceAt(sheet, job),
  );
  const filled = surveyed.filter(({ best }) => best);
  const visible = filled.filter(({ sheet }) => !sheet.isHidden);
  const chosen = visible.find((each) => !isFrontMatter(each, visible)) ?? filled[0];
  const rest = ordered.slice(GLANCED_SHEETS).filter(({ isHidden }) => !isHidden);
  const others = visible.filter((each) => each !== chosen).map(({ sheet }) => sheet);
  return [...(chosen ? [chosen.sheet] : []), ...others, ...rest];
}

export async function planSheets(
  job: ReadJob,
  sheets: SheetSource[],
  source: Source,
): Promise<LoadPlan> {
  const [sheet, ...others] = await chooseSheet(sheets, job);
  if (!sheet) throw emptyFile();
  const grid = new Grid(job, true);
  const warnings = await sheet.read(grid, false);
  const plan = grid.finish({
    ...source,
    sheet: sheet.name,
    sheets: sheets.map(({ name }) => name),
  });
  plan.warnings.push(...warnings);
  if (others.length > 0) {
    const listed = others.slice(0, GLANCED_SHEETS).map(({ name }) => quoted(name));
    const more = others.length > listed.length ? ` and ${others.length - listed.length} more` : "";
    const message = `The sheet ${quoted(sheet.name)} was read. The option sheet reads one of the others: ${listed.join(", ")}${more}.`;
    plan.warnings.unshift({ code: "other_tables", message });
  }
  return plan;
}
