import { TextDecoder } from "node:util";
import { SaxesParser } from "saxes";
import type { Limits } from "../../../settings/settings.ts";
import { cellTooLong, corruptFile } from "../../common/errors.ts";
import type { Zip } from "../../unpack/zip.ts";

export type Attributes = Record<string, string | undefined>;

/**
 * Names come without their namespace prefix, which differs between the programs that write
 * workbooks.
 */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const DEEPEST = 100;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** The XML parts of a workbook. */
export class Parts {
  constructor(
    private readonly zip: Zip,
    readonly limits: Limits,
  ) {}

  /** A part's bytes, in pieces; undefined if there is no such part. */
  read(path: string): AsyncGenerator<Buffer> | undefined {
    const { entries } = this.zip;
    const entry =
      entries.get(path) ??
      [...entries].find(([name]) => name.toLowerCase() === path.toLowerCase())?.[1];
    return entry && this.zip.read(entry);
  }

  /** Streams a part past the visitor, until `isDone`. False if there is no such part. */
  async visit(path: string, visitor: XmlVisitor, isDone?: () => boolean): Promise<boolean> {
    const chunks = this.read(path);
    if (!chunks) return false;
    const parser = new SaxesParser<{ xmlns: false; position: false }>({
      xmlns: false,
      position: false,
    });
    let [depth, bytesSinceTag] = [0, 0];
    const refuse = (): never => {
      throw corruptFile("The workbook's XML cannot be read.");
    };
    parser.on("error", refuse);
    parser.on("opentag", ({ name, attributes }) => {
      bytesSinceTag = 0;
      if (++depth > DEEPEST) refuse();
      visitor.open?.(localName(name), attributes);
    });
    parser.on("closetag", ({ name }) => {
      depth--;
      visitor.close?.(localName(name));
    });
    parser.on("text", (text) => visitor.text?.(text));
    parser.on("cdata", (text) => visitor.text?.(text));
    let decoder: TextDecoder | undefined;
    for await (const chunk of chunks) {
      decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : "utf-8");
      // The parser holds a text or a tag whole, and an entity takes up to ten bytes for one.
      if (bytesSinceTag > 10 * this.limits.cellBytes + 1e6) throw cellTooLong(this.limits);
      bytesSinceTag += chunk.length;
      parser.write(decoder.decode(chunk, { stream: true }));
      if (isDone?.()) return true;
    }
    parser.close();
    return true;
  }
}

/** Gathers the runs of a string item, without the phonetic guides that Japanese Excel adds. */
export class RichText {
  private gathered = "";
  private isInText = false;
  private isPhonetic = false;

  constructor(private readonly limits: Limits) {}

  open(name: string): void {
    if (name === "rPh") this.isPhonetic = true;
    else if (name === "t" || name === "v") this.isInText = !this.isPhonetic;
  }

  text(text: string): void {
    if (!this.isInText) return;
    this.gathered += text;
    if (this.gathered.length > 7 * this.limits.cellBytes) throw cellTooLong(this.limits);
  }

  close(name: string): void {
    this.isInText = false;
    if (name === "rPh") this.isPhonetic = false;
  }

  take(): string {
    const text = this.gathered;
    this.gathered = "";
    if (!text.includes("_x")) return text;
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    );
  }
}
