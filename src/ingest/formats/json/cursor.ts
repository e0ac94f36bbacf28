import type { Limits } from "../../../settings/settings.ts";
import { quoted, type UserError, unprocessable } from "../../../util/errors.ts";
import { cellTooLong, nestedTooDeeply } from "../../common/errors.ts";
import { countLineBreaks } from "../../decode/bytes.ts";

/** Python writes NaN and Infinity bare, though JSON has no such words. */
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null|NaN|-?Infinity/y;
/** Comments, and the fences of Markdown. */
const REMARK = /(?:\/\/|```).*|\/\*[\s\S]*?\*\//y;
const [SLASH, BACKTICK] = [0x2f, 0x60];
const STRING_STOP = /["\\]/g;
const STRICT_SPELLING: Record<string, string> = {
  NaN: "null",
  Infinity: '"Infinity"',
  "-Infinity": '"-Infinity"',
};
/** The most characters by which a literal can fall short of matching in full. */
const LOOKAHEAD = 10;

/**
 * Walks JSON text as it streams by. Numbers stay as they were written, so that no digit is lost.
 */
export class JsonCursor {
  private text = "";
  private at = 0;
  private counted = { at: 0, line: 1 };
  private depth = 0;

  constructor(
    private readonly chunks: Iterator<string>,
    private readonly limits: Limits,
  ) {}

  get line(): number {
    this.counted.line += countLineBreaks(this.text, this.counted.at, this.at);
    this.counted.at = this.at;
    return this.counted.line;
  }

  /** The next character that is not white space; empty at the end. */
  peek(): string {
    for (;;) {
      const code = this.text.charCodeAt(this.at);
      if (code > 0x20) {
        if ((code !== SLASH && code !== BACKTICK) || !this.skipRemark())
          return this.text.charAt(this.at);
      } else if (!Number.isNaN(code)) this.at++;
      else if (!this.refill()) return "";
    }
  }

  /** Calls `visit` at each member's value, which it must read. */
  eachMember(visit: (key: string) => void): void {
    this.eachItem("}", () => {
      if (this.peek() !== '"') throw this.unexpected("a key in double quotes");
      const key = this.string();
      if (this.peek() !== ":") throw this.unexpected("a colon");
      this.at++;
      visit(key);
    });
  }

  eachElement(visit: () => void): void {
    this.eachItem("]", visit);
  }

  string(): string {
    let hasEscape = false;
    let length = 1;
    for (;;) {
      STRING_STOP.lastIndex = this.at + length;
      const isFound = STRING_STOP.test(this.text);
      if (isFound) length = STRING_STOP.lastIndex - this.at;
      if (isFound && this.text[this.at + length - 1] === '"') break;
      // An escape takes up to six characters for one byte.
      if (this.text.length - this.at > 6 * this.limits.cellBytes && !isFound)
        throw cellTooLong(this.limits, this.line);
      if (isFound) {
        hasEscape = true;
        length++;
      } else {
        length = Math.max(length, this.text.length - this.at);
        if (!this.refill()) throw this.fault("a string is never closed");
      }
    }
    const value = hasEscape
      ? this.unescape(length)
      : this.text.slice(this.at + 1, this.at + length - 1);
    this.at += length;
    return value;
  }

  /** A number, `true`, `false` or `null`, as written. */
  literal(): string {
    for (;;) {
      LITERAL.lastIndex = this.at;
      const end = LITERAL.test(this.text) ? LITERAL.lastIndex : this.at;
      if (end - this.at > this.limits.cellBytes) throw cellTooLong(this.limits, this.line);
      if (end + LOOKAHEAD > this.text.length && this.refill()) continue;
      if (end === this.at) throw this.unexpected("a value");
      const literal = this.text.slice(this.at, end);
      this.at = end;
      return literal;
    }
  }

  skipValue(): void {
    const next = this.peek();
    if (next === "{") this.eachMember(() => this.skipValue());
    else if (next === "[") this.eachElement(() => this.skipValue());
    else if (next === '"') this.string();
    else this.literal();
  }

  /** The next value as strict JSON without white space. */
  compactValue(): string {
    const next = this.peek();
    if (next === '"') return JSON.stringify(this.string());
    if (next !== "{" && next !== "[") {
      const literal = this.literal();
      return STRICT_SPELLING[literal] ?? literal;
    }
    let items = "";
    const add = (prefix: string): void => {
      items += `${items && ","}${prefix}${this.compactValue()}`;
      if (items.length > this.limits.cellBytes) throw cellTooLong(this.limits, this.line);
    };
    if (next === "[") this.eachElement(() => add(""));
    else this.eachMember((key) => add(`${JSON.stringify(key)}:`));
    return next === "[" ? `[${items}]` : `{${items}}`;
  }

  private eachItem(closer: string, visit: () => void): void {
    if (++this.depth > this.limits.jsonDepth) throw nestedTooDeeply(this.limits, this.line);
    this.peek();
    this.at++;
    // A comma before the closing bracket loses nothing, so it passes.
    while (this.peek() !== closer) {
      visit();
      const next = this.peek();
      if (next === ",") this.at++;
      else if (next !== closer) throw this.unexpected(`a comma or ${closer}`);
    }
    this.at++;
    this.depth--;
  }

  private skipRemark(): boolean {
    REMARK.lastIndex = this.at;
    if (!REMARK.test(this.text)) return false;
    this.at = REMARK.lastIndex;
    return true;
  }

  private unescape(length: number): string {
    const written = this.text.slice(this.at, this.at + length);
    try {
      return JSON.parse(
        written.replace(/[\t\n\r]/g, (control) => JSON.stringify(control).slice(1, -1)),
      );
    } catch {
      throw this.fault("a string has a backslash that escapes nothing");
    }
  }

  private refill(): boolean {
    const { done, value } = this.chunks.next();
    if (done) return false;
    this.counted = { at: 0, line: this.line };
    this.text = this.text.slice(this.at) + value;
    this.at = 0;
    return true;
  }

  private unexpected(expected: string): UserError {
    const found = this.peek()
      ? quoted(this.text.slice(this.at, this.at + 20))
      : "the end of the file";
    return this.fault(`${expected} was expected, not ${found}`);
  }

  private fault(reason: string): UserError {
    const { line } = this;
    const detail = `The JSON is broken on line ${line}: ${reason}. Mend it or send the whole file; if it is not JSON, set format=csv.`;
    return unprocessable("invalid_json", detail, { line });
  }
}
