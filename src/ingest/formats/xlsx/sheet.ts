import type { Warning } from "../../../../schemas/files.ts";
import type { Limits } from "../../../settings/settings.ts";
import { corruptFile, tooManyColumns } from "../../common/errors.ts";
import { WarningCounter } from "../../common/warning-counter.ts";
import type { CellKind } from "../../infer-types/evidence.ts";
import { isoCellText, type NumberStyle, numberCell } from "../sheets/number-formats.ts";
import { type SheetRow, setCell } from "../sheets/sheet-rows.ts";
import { columnIndex, type Workbook } from "./workbook.ts";
import { type Attributes, RichText, type XmlVisitor } from "./xml.ts";

/** Well past the most that spreadsheet programs write. */
const LAST_ROW = 2 ** 24;
const GENERAL: NumberStyle = { kind: "number" };

/** Turns a sheet's XML into rows of text, each cell marked as a string or a value. */
export class SheetReader implements XmlVisitor {
  private readonly errors = new WarningCounter();
  private readonly uncomputed = new WarningCounter();
  private readonly content: RichText;
  private row: SheetRow = { line: 0, cells: [], kinds: [] };
  private cell: Attributes = {};
  private column = -1;
  private hasFormula = false;

  constructor(
    private readonly workbook: Workbook,
    private readonly limits: Limits,
    private readonly onRow: (row: SheetRow) => void,
  ) {
    this.content = new RichText(limits);
  }

  get warnings(): Warning[] {
    return [
      ...this.errors.warnings(
        "error_cells",
        (cells) => `Errors and impossible dates were read as missing: ${cells}.`,
      ),
      ...this.uncomputed.warnings(
        "uncomputed_formulas",
        (cells) =>
          `Formulas without a saved result were read as missing: ${cells}. Open the workbook and save it again.`,
      ),
    ];
  }

  open(name: string, attributes: Attributes): void {
    if (name === "c") {
      this.cell = attributes;
      this.column = attributes.r ? columnIndex(attributes.r) : this.column + 1;
      this.hasFormula = false;
    } else if (name === "row") {
      this.row = {
        line: Math.max(0, Math.trunc(Number(attributes.r))) || this.row.line + 1,
        cells: [],
        kinds: [],
      };
      if (this.row.line > LAST_ROW) throw corruptFile(`A sheet has no row ${this.row.line}.`);
      this.column = -1;
    } else if (name === "f") this.hasFormula = true;
    else this.content.open(name);
  }

  text(text: string): void {
    this.content.text(text);
  }

  close(name: string): void {
    if (name === "c") this.readCell(this.content.take());
    else if (name === "row") this.onRow(this.row);
    else this.content.close(name);
  }

  private readCell(written: string): void {
    const { t: type = "n", s: styleIndex } = this.cell;
    const style = this.workbook.styles[Number(styleIndex ?? 0)] ?? GENERAL;
    if (written === "") {
      // An empty string keeps a row of missing values from being a blank row.
      if (type === "inlineStr" && this.column === 0) this.set("", "literal");
      else if (this.hasFormula && type !== "str") this.uncomputed.add(this.row.line, this.place());
    } else if (type === "s") {
      const text = this.workbook.strings[Number(written)];
      if (text === undefined)
        throw corruptFile(`${this.place()} names a string that the workbook lacks.`, this.row.line);
      if (text) this.set(text, "string");
    } else if (type === "n") this.readNumber(written, style);
    else if (type === "d") this.set(isoCellText(written, style), "string");
    else if (type === "b") this.set(String(written === "1" || written === "true"), "literal");
    else if (type === "e") this.setError(written);
    else this.set(written, "string");
  }

  private readNumber(written: string, style: NumberStyle): void {
    const cell = numberCell(written, style, this.workbook.is1904);
    if (cell) this.set(cell.text, cell.kind);
    else this.setError(`day ${written}`);
  }

  private setError(error: string): void {
    this.errors.add(this.row.line, `${this.place()} (${error.slice(0, 30)})`);
    this.set("", "literal");
  }

  private set(cell: string, kind: CellKind): void {
    const { line } = this.row;
    if (this.column < 0) throw corruptFile(`A cell in row ${line} has no place.`, line);
    if (this.column >= this.limits.columns) throw tooManyColumns(this.limits, line);
    setCell(this.row, this.column, cell, kind);
  }

  private place(): string {
    return this.cell.r?.slice(0, 12) ?? `row ${this.row.line}`;
  }
}
