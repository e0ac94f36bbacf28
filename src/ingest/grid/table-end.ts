// Whether a table goes on past rows that do not look like its own, or ends there.

import { Body, isData } from "./body.ts";
import { isValue } from "./cell-class.ts";
import type { Row } from "./rows.ts";
import type { TableStart } from "./table-start.ts";

const NOTE_START =
  /^([`=_*-]{3,}$|#\s|[*†‡¹²³]+\s?\p{L}|©|[([]\w{1,2}[\])]\s+\p{L}|\d\)\s+\p{L}|\(\d+ rows?\b|\d+ (rows?|records?)\b|(sources?|notes?|quelle|fuente|fonte|bron|nguồn|ghi chú|(grand )?total( \p{L}+)?)\s*:|(generated|exported|printed|downloaded|copyright|end of)\s|(注|备注|来源|数据来源|资料来源)[:：])/iu;
const PAGE_MARK =
  /^\W*(page|seite|página|pagina|trang)\s+\d+(\s*(of|von|de|di|sur|\/)\s*\d+)?\W*$/iu;
const TOTAL =
  /^((\p{L}+ )?(sub)?totals?|sum|summe|gesamt|insgesamt|totale?|totaal|合计|总计|合計|總計|tổng( cộng)?|итого)\s*[:：]?$/iu;
const STARTS_AS_FIGURE = /^\s*[-+$]?\d\S*(\s\d.*)?$/;

export function isTotalsRow(row: Row): boolean {
  const hasWords = row.classes.some((kind, at) => kind === "word" && at > row.indent);
  return row.fill > 1 && TOTAL.test(row.lead) && !hasWords;
}

/** A table whose rows are being read. */
export class OpenTable {
  rowCount = 0;
  /** Cells in a line of it, and the columns that it uses. */
  private readonly length: number;
  private readonly extent: number;
  private readonly width: number;
  private readonly body: Body;
  /**
   * The header, if a row that repeats it cannot be data. Files joined end to end have such rows.
   */
  private readonly repeatable: Row[];

  constructor(
    readonly start: TableStart,
    private readonly titles: Set<string>,
    private readonly isSheet: boolean,
    dropsRepeats: boolean,
  ) {
    const { header, body } = start;
    const rows = [...header, ...body.rows.slice(0, 3)];
    this.body = body;
    this.length = (body.rows[0] ?? header[0])?.cells.length ?? 0;
    this.extent = Math.max(0, ...rows.map(({ extent }) => extent));
    this.width = this.extent - Math.min(this.extent, ...rows.map(({ indent }) => indent));
    const isSure = dropsRepeats && header.some((row) => body.isSurelyNamedBy(row));
    this.repeatable = isSure ? header : [];
  }

  /** Whether the row is data beyond doubt. Most rows are, so the cheap signs come first. */
  holds(row: Row): boolean {
    const { valueColumns } = this.body;
    if (row.fill === 0) return false;
    if (this.width === 1 && row.fill === 1 && valueColumns.length === 0)
      return !row.isApart || !NOTE_START.test(row.lead);
    const isRegular = this.isSheet ? row.extent <= this.extent : row.cells.length === this.length;
    const probe = valueColumns[0];
    if (!probe) {
      const isFull = row.fill * 2 > this.width && row.extent <= this.extent;
      return isRegular && isFull && !row.isApart && !this.isRepeat(row);
    }
    const isOrdinary = isRegular && !row.isApart && row.fill > Math.min(1, this.width - 1);
    if (isOrdinary && STARTS_AS_FIGURE.test(row.cells[probe.index] ?? "")) return true;
    const { values, years, names } = this.body.compare(row);
    if (row.fill === 1) return values + years > 0 && isRegular && !(row.isApart && this.width > 2);
    if (this.isLabelledWrongly(row) && (row.fill * 2 <= this.width + 1 || !isRegular)) return false;
    if (isTotalsRow(row) && this.isLabelledWrongly(row)) return false;
    const isRemark =
      row.isApart && !isRegular && row.fill * 2 <= this.width && !isValue(row.classes[row.indent]);
    return values + (row.isApart ? 0 : years) > names.length && !isRemark;
  }

  /**
   * Whether a row amid the data is no part of it: a repeat of the header or titles, or a comment.
   */
  isInterjection(row: Row, isAboveRepeat: boolean): boolean {
    if (this.isRepeat(row)) return true;
    if (this.width === 1 || row.fill === 0) return false;
    const isShort = row.cells.length !== this.length && !this.isSheet;
    if (isShort && (row.isComment || row.isRule)) return true;
    const text = row.filled.join(" ");
    const isMark =
      PAGE_MARK.test(text) && (isShort || isAboveRepeat || this.isLabelledWrongly(row));
    return isMark || (isAboveRepeat && this.titles.has(text));
  }

  isRepeat({ cells }: Row): boolean {
    return this.repeatable.some((row) => row.cells.every((name, at) => name === (cells[at] ?? "")));
  }

  /**
   * Whether `rows[index]` starts another table. The rows before it are those since the last of
   * data.
   */
  isEndedBy(rows: Row[], index: number): boolean {
    const row = rows[index] as Row;
    if (row.fill < 2) return false;
    const between = rows.slice(Math.max(0, index - 20), index).filter(({ fill }) => fill > 0);
    const isTitled = between.at(-1)?.fill === 1;
    const isApart =
      row.isApart || (isTitled && between.some((each) => each.isApart || each.isComment));
    if (this.isRepeat(row)) {
      // Under a title of its own, the same header starts the figures of another group.
      return isApart && isTitled && between.some((each) => !this.isInterjection(each, true));
    }
    const next = rows[index + 1];
    const isReshaped = this.isSheet
      ? row.extent !== this.extent
      : row.cells.length === this.length
        ? row.extent > this.extent
        : row.cells.length === next?.cells.length;
    if (!isApart && !isReshaped && this.rowCount > 2) return false;
    const { values, names, years } = this.body.compare(row);
    if (values > names.length && !isReshaped) return false;
    const below = Body.below(rows, index);
    if (below.rows.length === 0 || this.rowCount === 0) return false;
    const contradicts = names.length + years > values;
    if (below.isSurelyNamedBy(row)) {
      if (isApart) return contradicts || isReshaped || !below.resembles(this.body);
      const isWider = row.extent > this.extent || (isReshaped && !this.isSheet);
      return below.compare(row).names.length > 1 && (isWider || this.isUnlike(rows, below));
    }
    if (isData(row, below) || row.hasValues) {
      const isRegular = below.rows.every(({ cells }) => cells.length === row.cells.length);
      const isMuchWider = row.extent >= 2 * this.extent && below.rows.length > this.rowCount;
      return isApart && isReshaped && isRegular && isMuchWider;
    }
    const isOfText = below.valueColumns.length === 0 && below.rows.length > 1 && !next?.isApart;
    return (
      isApart &&
      isOfText &&
      (contradicts || (isReshaped && row.extent > this.extent) || (isReshaped && !this.isSheet))
    );
  }

  /** Where the notes start among the last rows, none of which is sure to be data. */
  footerStart(rows: Row[]): number {
    let first = rows.findIndex((row) => this.startsFooter(row));
    if (first < 0) return rows.length;
    while (rows[first - 1]?.fill === 0) first--;
    return first;
  }

  private startsFooter(row: Row): boolean {
    if (row.fill === 0) return false;
    if (row.isRule) return row.fill === 1 || row.cells.length !== this.length;
    if (row.classes[row.indent] !== "word") return false;
    const isMisplaced = this.isLabelledWrongly(row);
    if (isTotalsRow(row)) return isMisplaced;
    const { values, names } = this.body.compare(row);
    const isShort = row.cells.length < this.length && !this.isSheet;
    const isSparse = row.fill === 1 || row.fill * 2 <= this.width + Number(isMisplaced);
    const isMarked = NOTE_START.test(row.lead) || PAGE_MARK.test(row.lead);
    if (this.width === 1) return row.isApart && isMarked;
    if (isMarked && (isSparse || isShort || (names.length > 0 && values === 0))) return true;
    const isProse = /\S\s+\S|[:：]|\p{sc=Han}{4}/u.test(row.lead);
    if (row.isApart) {
      const isLone =
        row.fill === 1 && isProse && (this.width > 2 || this.body.valueColumns.length > 0);
      return isShort || isLone || (names.length > values && (isProse || names.length > 1));
    }
    const isNumbered = row.fill === 1 && /^\w{1,2}[ .)/]\s*\p{Lu}(\S*\s+){5}/u.test(row.lead);
    const isAlone =
      row.cells.length === 1 && isShort && this.width > 2 && /\s.*\s|[:：]/.test(row.lead);
    if (isAlone || (isNumbered && this.body.valueColumns.length > 1)) return true;
    return isMisplaced && isProse && (isShort || (isSparse && this.width > 2));
  }

  /** Whether the row starts with text in a column that otherwise holds only values. */
  private isLabelledWrongly({ indent, classes }: Row): boolean {
    const column = this.body.columns[indent];
    if (classes[indent] !== "word" || !column || !isValue(column.kind)) return false;
    const others = this.body.rows.filter((row) => row.classes !== classes && !isTotalsRow(row));
    return others.filter((row) => row.classes[indent] === "word").length * 4 < others.length;
  }

  private isUnlike(rows: Row[], below: Body): boolean {
    const own = this.body.rows.filter((row) => row.line < (rows[0]?.line ?? 0));
    return below.rows.length > own.length && !below.resembles(new Body(own));
  }
}
