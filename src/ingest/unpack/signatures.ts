import { notATable } from "../common/errors.ts";
import { encodingFromBom } from "../decode/bom.ts";

export type Container = "gzip" | "zip" | "parquet" | "xls" | "text";

const UNPACK = "Unpack it and send the table inside, as it is or in gzip or zip.";
const SAVE_AS = "Save the table as CSV or Parquet.";

/** Patterns over the first bytes, in hex. */
const FOREIGN_FORMATS: [signature: RegExp, what: string, fix?: string][] = [
  [/^255044462d/, "a PDF document"],
  [/^(89504e47|ffd8ff|474946383[79]61|49492a00|4d4d002a)/, "an image"],
  [
    /^(425a683.314159|fd377a585a|28b52ffd|377abcaf|526172211a|04224d18)/,
    "a bzip2, xz, zstd, lz4, 7z or RAR file",
    UNPACK,
  ],
  [/^.{514}7573746172(00|2020)/, "a tar archive", UNPACK],
  [/^53514c69746520666f726d6174203300/, "an SQLite database", SAVE_AS],
  [/^(4152524f573100|4f626a01)/, "an Arrow or Avro file", SAVE_AS],
];

/** A page header, or the footer of a file without rows, follows the mark. */
export const startsParquet = (head: Buffer): boolean =>
  /^50415231(1[5-9]|$)/.test(head.toString("hex", 0, 5));

export function containerOf(head: Buffer): Container {
  const hex = head.toString("hex", 0, 300);
  if (hex.startsWith("1f8b")) return "gzip";
  if (/^504b(0304|0506|0708)/.test(hex)) return "zip";
  if (hex.startsWith("d0cf11e0")) return "xls";
  if (startsParquet(head)) return "parquet";
  const foreign = FOREIGN_FORMATS.find(([signature]) => signature.test(hex));
  if (foreign) throw notATable(foreign[1], foreign[2]);
  return "text";
}

/**
 * Tells JSON from delimited text, and refuses what is neither. Only ASCII matters, so any encoding
 * will do.
 */
export function textFormatOf(head: Buffer): "json" | "delimited" {
  const { encoding = "", bomBytes = 0 } = encodingFromBom(head) ?? {};
  const isWide = /^utf-(16|32)/.test(encoding);
  const controls = head.filter(
    (byte) => byte < 0x1a && byte !== 1 && (byte < 9 || byte > 13),
  ).length;
  if (!isWide && controls > 2 && controls > head.length / 25)
    throw notATable("a binary file, not a table");
  const text = head.toString("latin1", bomBytes).replaceAll("\0", "").trimStart();
  if (/^(<\?xml|<!doctype\s|<!--|<(html|table|head|body|meta|svg)[\s>]|\{\\rtf)/i.test(text)) {
    throw notATable(
      "an HTML, XML or RTF document",
      "If a spreadsheet program opens it, save it there as .xlsx or CSV.",
    );
  }
  const bare = text.replace(/^((\/\/|```).*\s+|\/\*[^*]*\*\/\s*)+/, "");
  const startsJson =
    /^(\{\s*(["}]|$)|\[\s*([[{"\]]|$|(-?\d[\d.eE+-]*|true|false|null)\s*(,|\]\s*($|\[))))/.test(
      bare,
    );
  return startsJson ? "json" : "delimited";
}
