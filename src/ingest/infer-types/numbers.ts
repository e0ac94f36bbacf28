import type { DecimalMark } from "../../../schemas/files.ts";
import { DOUBLE_DIGITS, INFINITY, otherMark, strictNumber } from "../../values/numbers.ts";
import { DECIMAL_DIGITS, type TypeOf } from "../../values/types.ts";

const SPELLINGS: Record<DecimalMark, RegExp> = {
  ".": new RegExp(strictNumber(".")),
  ",": new RegExp(strictNumber(",")),
};
const INFINITE = new RegExp(`^${INFINITY}$`, "i");
/** A `+` before this many digits marks a phone number. */
const PHONE_DIGITS = 7;
/**
 * Nothing but runs this long, in groups set off by dots or spaces, are addresses or registry
 * numbers.
 */
const SERIAL_DIGITS = 9;

export function looksLikeNumber(cell: string): boolean {
  return /\d/.test(cell) && (SPELLINGS["."].test(cell) || SPELLINGS[","].test(cell));
}

/** What a column's cells have shown, read with one decimal mark. */
export class NumberEvidence {
  fitsAll = true;
  /** A code such as 007 or +4930123456 loses something as a number. */
  hasCode = false;
  /** Whether a cell has the decimal mark. */
  hasMark = false;
  /** Whether a cell has the other mark, between thousands. */
  hasOtherMark = false;
  private hasFinite = false;
  private hasShort = false;
  private hasRemainder = false;
  private needsFloat = false;
  private isPastDouble = false;
  private isPastInteger = false;
  private wholeDigits = 0;
  private scale = 0;
  private readonly oddMarks = new Set<string>();

  constructor(readonly mark: DecimalMark) {}

  add(cell: string): boolean {
    const fits = this.read(cell);
    this.fitsAll &&= fits;
    return fits;
  }

  /** Whether the cells are quantities, as far as their spelling tells. */
  get isQuantity(): boolean {
    const isSerial =
      !this.hasShort && !this.hasMark && (this.oddMarks.has(".") || this.oddMarks.has(" "));
    return (
      this.hasFinite &&
      !this.hasCode &&
      !isSerial &&
      (this.hasMark || this.needsFloat || !this.isPastInteger)
    );
  }

  /** The narrowest type that holds every cell. */
  narrowestType(): TypeOf | undefined {
    if (!this.hasMark && !this.needsFloat) return this.asType("integer");
    return this.asType(this.isPastDouble ? "decimal" : "float");
  }

  asType(type: TypeOf["type"]): TypeOf | undefined {
    if (type === "float") return { type };
    if (this.needsFloat) return undefined;
    if (type === "integer") return this.hasRemainder || this.isPastInteger ? undefined : { type };
    return this.wholeDigits + this.scale <= DECIMAL_DIGITS
      ? { type, scale: this.scale }
      : undefined;
  }

  /** SQL that respells a cell as a cast takes it. */
  respell(cell: string): string {
    let value = cell;
    for (const mark of [...this.oddMarks].sort()) {
      value = `replace(${value}, chr(${mark.charCodeAt(0)}), '${mark === "−" ? "-" : ""}')`;
    }
    return this.mark === "," && this.hasMark ? `replace(${value}, ',', '.')` : value;
  }

  private read(cell: string): boolean {
    const match = SPELLINGS[this.mark].exec(cell);
    if (!match) {
      if (!INFINITE.test(cell)) return false;
      this.needsFloat = true;
      return true;
    }
    const [, sign = "", grouped = "", fraction, exponent] = match;
    const groupMarks: string[] = grouped.match(/\D/g) ?? [];
    const whole = groupMarks.length > 0 ? grouped.replace(/\D/g, "") : grouped;
    if (!whole && !fraction) return false;
    if (exponent) {
      const size = Number(`0${whole}.${fraction ?? ""}0e${exponent}`);
      if (size === Infinity || (size === 0 && /[1-9]/.test(whole + (fraction ?? "")))) return false;
      this.needsFloat = true;
    } else this.measure(/[-−]/.test(sign) ? "-" : "", whole, fraction ?? "");
    for (const mark of groupMarks) this.oddMarks.add(mark);
    if (sign === "−") this.oddMarks.add(sign);
    this.hasFinite = true;
    this.hasMark ||= fraction !== undefined;
    this.hasOtherMark ||= groupMarks.includes(otherMark(this.mark));
    this.hasCode ||= whole.length > 1 && whole[0] === "0";
    this.hasCode ||= sign === "+" && whole.length >= PHONE_DIGITS && fraction === undefined;
    return true;
  }

  private measure(sign: string, whole: string, fraction: string): void {
    this.wholeDigits = Math.max(this.wholeDigits, whole.length);
    this.scale = Math.max(this.scale, fraction.length);
    this.hasShort ||= whole.length < SERIAL_DIGITS;
    this.hasRemainder ||= /[1-9]/.test(fraction);
    if (whole.length + fraction.length < 16) return;
    if (whole.length + fraction.length > 300) {
      this.isPastDouble = this.isPastInteger = true;
      return;
    }
    if (fraction.length + whole.length > DOUBLE_DIGITS) {
      this.isPastDouble ||= (whole + fraction).replace(/^0+|0+$/g, "").length > DOUBLE_DIGITS;
    }
    if (whole.length < 16) return;
    const units = BigInt(sign + whole);
    this.isPastInteger ||= BigInt.asIntN(64, units) !== units;
    this.isPastDouble ||= BigInt(Number(units)) !== units;
  }
}
