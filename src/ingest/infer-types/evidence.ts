import type { ColumnType } from "../../../schemas/base/common.ts";
import type { ReadOptions } from "../../../schemas/files.ts";
import { FALSE_WORDS, isStrictBoolean, TRUE_WORDS } from "../../values/booleans.ts";
import { isStrictNullWord } from "../../values/null-words.ts";
import { isNumeric, isTemporal } from "../../values/types.ts";
import { LookalikeEvidence } from "./lookalikes.ts";
import { NumberEvidence } from "./numbers.ts";
import { shapeOf } from "./shapes.ts";
import { TimestampEvidence } from "./timestamps.ts";

/**
 * How the file marks a cell: not at all (CSV), as a string, as a number or boolean, or as nested
 * JSON.
 */
export type CellKind = "plain" | "string" | "literal" | "nested";

export const PADDING = " \t\r\n\u00a0\u3000";
const MAX_EXAMPLES = 5;
/** After this many words, and few values, a column is text and nothing more is asked of it. */
const WORDS_TO_SETTLE = 200;

export function unpadded(cell: string): string {
  let [start, end] = [0, cell.length];
  while (start < end && PADDING.includes(cell.charAt(start))) start++;
  while (end > start && PADDING.includes(cell.charAt(end - 1))) end--;
  return cell.slice(start, end);
}

function isJson(cell: string): boolean {
  try {
    JSON.parse(cell);
    return true;
  } catch {
    return false;
  }
}

/** All that the cells of one column have shown about its type. */
export class ColumnEvidence {
  readonly counts = { number: 0, moment: 0, boolean: 0, nested: 0, word: 0 };
  readonly point = new NumberEvidence(".");
  readonly comma = new NumberEvidence(",");
  readonly lookalikes = new LookalikeEvidence();
  readonly timestamps: TimestampEvidence;
  /** The spellings of missing that were met, without their padding. */
  readonly nullWords = new Set<string>();
  /** The first few different cells that are no value of any type. */
  readonly words: string[] = [];
  /** The first value with a mark in it, to show in a warning. */
  example = "";
  isEmpty = true;
  isPadded = false;
  /** Whether the file itself calls some cell a number or boolean, or leaves that open. */
  mayBeLiteral = false;
  /** No further cell can change the outcome. */
  isKnownText = false;
  /** Whether cells with their digits in the same places tell the same about this column. */
  readonly canSkipByShape: boolean;
  private readonly seenShapes = new Map<number, CellKind>();

  constructor(
    readonly name: string,
    readonly override: ColumnType | undefined,
    private readonly options: ReadOptions,
  ) {
    this.timestamps = new TimestampEvidence(override !== undefined);
    this.canSkipByShape = !override && !options.nullValues?.some((word) => /\d/.test(word));
  }

  /** False if the cell does not fit the pinned type. */
  add(raw: string, kind: CellKind = "plain"): boolean {
    if (this.isKnownText) return true;
    this.isEmpty = false;
    if (this.override === "text") {
      this.isKnownText = true;
      return true;
    }
    const shape = this.canSkipByShape ? shapeOf(raw) : 0;
    if (shape !== 0 && this.seenShapes.get(shape) === kind) {
      this.counts[shape > 0 ? "number" : "moment"] += 1;
      if (shape > 0 && kind !== "literal") this.lookalikes.addAlike(raw);
      return true;
    }
    if (shape !== 0) this.seenShapes.set(shape, kind);
    const cell = unpadded(raw);
    this.isPadded ||= cell !== raw;
    if (this.isMissing(cell)) {
      this.nullWords.add(cell);
      return true;
    }
    this.mayBeLiteral ||= kind === "plain" || kind === "literal";
    const found = this.override ? this.readAsOverride(cell, this.override) : this.read(cell, kind);
    this.counts[found] += 1;
    if (found === "number" && kind !== "literal") this.lookalikes.add(cell);
    if (found === "word") this.addWord(cell);
    else if (!this.example && /\d\D/.test(cell)) this.example = cell;
    return !this.override || found !== "word";
  }

  private isMissing(cell: string): boolean {
    const { nullValues } = this.options;
    if (cell === "" || nullValues?.includes(cell)) return true;
    if (this.override === "json") return false;
    return nullValues ? cell.length === 3 && cell.toLowerCase() === "nan" : isStrictNullWord(cell);
  }

  private read(cell: string, kind: CellKind): keyof ColumnEvidence["counts"] {
    if (kind === "nested") return "nested";
    if (this.counts.boolean > 0 && isStrictBoolean(cell)) return "boolean";
    if (this.counts.moment > this.counts.number && this.timestamps.add(cell)) return "moment";
    if (this.addNumber(cell, kind)) return "number";
    if (isStrictBoolean(cell)) return "boolean";
    return this.timestamps.add(cell) ? "moment" : "word";
  }

  private readAsOverride(cell: string, pin: ColumnType): keyof ColumnEvidence["counts"] {
    if (isNumeric(pin)) {
      this.addNumber(cell, "plain");
      return [this.point, this.comma].some((reading) => reading.fitsAll && reading.asType(pin))
        ? "number"
        : "word";
    }
    if (isTemporal(pin)) return this.timestamps.add(cell) ? "moment" : "word";
    if (pin === "json") return isJson(cell) ? "nested" : "word";
    return [...TRUE_WORDS, ...FALSE_WORDS].includes(cell.toLowerCase()) ? "boolean" : "word";
  }

  private addNumber(cell: string, kind: CellKind): boolean {
    // A number that the file marks as one has a point, whatever its strings have.
    const decimal = kind === "literal" && cell.includes(".") ? "." : this.options.decimal;
    if (decimal) (decimal === "." ? this.comma : this.point).fitsAll = false;
    const withPoint = decimal !== "," && this.point.add(cell);
    if (withPoint && !this.comma.fitsAll) return true;
    return (decimal !== "." && this.comma.add(cell)) || withPoint;
  }

  private addWord(cell: string): void {
    const { word, number, moment, nested } = this.counts;
    if (this.words.length < MAX_EXAMPLES) {
      const example = Buffer.from(cell.slice(0, 200)).toString();
      if (!this.words.includes(example)) this.words.push(example);
    }
    this.isKnownText = word >= WORDS_TO_SETTLE && word > 4 * (number + moment + nested);
  }
}
