import { quoted } from "../../util/errors.ts";

const VERSION = /^(?:0|[1-9]\d?)(?:\.(?:0|[1-9]\d?))?$/;
const TWO_ANSWERS = /^([1-9]\d?),([1-9]\d?)$/;
/** Programs write an exponent with a sign or a point, or as `1e3`. */
const LETTERED_CODE = /^(?:\d+E|\d\d+e)\d+$/;

/** Signs that cells which all read as numbers are something else: versions, lists or codes. */
export class LookalikeEvidence {
  /** The different cells with a point, while every cell may be a version. At most 10,000. */
  private versions: Set<string> | undefined = new Set();
  private mayBeLists = true;
  private hasSingleAnswer = false;
  private list?: string;
  private code?: string;
  private isSurelyScientific = false;

  /** Takes a cell whose digits lie as in an earlier one. Only a version depends on their values. */
  addAlike(cell: string): void {
    if (this.versions && cell.includes(".") && !this.versions.has(cell)) this.addVersion(cell);
  }

  add(cell: string): void {
    if (this.versions) this.addVersion(cell);
    if (this.mayBeLists) this.addAnswers(cell);
    if (this.isSurelyScientific) return;
    this.isSurelyScientific = /[.,]|[eE][-+]/.test(cell);
    if (LETTERED_CODE.test(cell)) this.code ??= cell;
  }

  /**
   * Whether later cells like this one must be shown too, since their digits may make it a version.
   */
  watches(cell: string): boolean {
    return this.versions !== undefined && /\.\d\d$/.test(cell);
  }

  /** Whether each cell is one answer or two in rising order, as `3` and `2,3` are. */
  get looksLikeLists(): boolean {
    return this.mayBeLists && this.hasSingleAnswer && this.list !== undefined;
  }

  /** Whether cells such as `1.9` and `1.10` stand side by side, and none such as `1.05`. */
  get looksLikeVersions(): boolean {
    const cells = [...(this.versions ?? [])];
    return cells.some((cell) => /\.\d0$/.test(cell)) && cells.some((cell) => /\.\d$/.test(cell));
  }

  /** Why numbers might lose the cells' meaning. `usesCommas`: the file shows a decimal comma. */
  doubt(usesCommas: boolean): string | undefined {
    const remedy = "pin it as float in types to read it as";
    if (this.code && !this.isSurelyScientific) {
      return `${quoted(this.code)} may be a code; ${remedy} a power of ten`;
    }
    if (this.looksLikeLists && !usesCommas) {
      return `${quoted(this.list)} may be a list; decimal=, reads it as a number`;
    }
    const cells = [...(this.versions ?? [])];
    // Version 9.50 comes after 9.49, so among tenths alone it is 9.5 with one more digit printed.
    const countsOn = cells.some((cell) => /\.\d[1-9]$/.test(cell));
    const twin = cells.find(
      (cell) => this.versions?.has(`${cell}0`) && (countsOn || cell.endsWith(".1")),
    );
    return twin && `${quoted(twin)} and ${quoted(`${twin}0`)} may differ; ${remedy} one number`;
  }

  private addVersion(cell: string): void {
    if (!VERSION.test(cell)) this.versions = undefined;
    else if (cell.includes(".")) this.versions?.add(cell);
  }

  private addAnswers(cell: string): void {
    const [, first, second] = TWO_ANSWERS.exec(cell) ?? [];
    if (Number(first) < Number(second)) this.list ??= cell;
    else if (/^[1-9]\d?$/.test(cell)) this.hasSingleAnswer = true;
    else this.mayBeLists = false;
  }
}
