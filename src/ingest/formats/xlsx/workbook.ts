import { posix } from "node:path";
import { UserError } from "../../../util/errors.ts";
import { corruptFile } from "../../common/errors.ts";
import { type NumberStyle, styleOf } from "../sheets/number-formats.ts";
import type { MergedRange } from "../sheets/sheet-rows.ts";
import { type Attributes, type Parts, RichText } from "./xml.ts";

export interface Sheet {
  name: string;
  path: string;
  isHidden: boolean;
}

export interface Workbook {
  sheets: Sheet[];
  is1904: boolean;
  strings: string[];
  /** By a cell's style index. */
  styles: NumberStyle[];
}

/** The rows and width of a range that was formatted as a table. */
export interface TableRange {
  firstRow: number;
  lastRow: number;
  totalsRows: number;
  width: number;
}

interface Link {
  id: string;
  kind: string;
  path: string;
}

/** Shared strings are the one part that must be held in memory. */
const MAX_STRING_BYTES = 1e9;
const STRING_OVERHEAD = 32;
const MAX_ITEMS = 200_000;
const MAX_MERGES = 3e6;
const MAX_TAG_LENGTH = 200;
const MERGED_CELL =
  /<(?:\w{1,20}:)?mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})/g;

/** The column of a reference such as AB12, from 0. */
export function columnIndex(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** The attributes of each element with one of the names, in order. */
async function elementsOf(
  parts: Parts,
  path: string,
  names: string[],
): Promise<[string, Attributes][]> {
  const found: [string, Attributes][] = [];
  await parts.visit(path, {
    open(name, attributes) {
      if (!names.includes(name)) return;
      if (found.push([name, attributes]) > MAX_ITEMS)
        throw corruptFile("The workbook lists too many parts or styles.");
    },
  });
  return found;
}

async function linksOf(parts: Parts, path: string): Promise<Link[]> {
  const { dir, base } = posix.parse(path);
  const links = await elementsOf(parts, posix.join(dir, "_rels", `${base}.rels`), ["Relationship"]);
  return links.map(([, { Id = "", Type = "", Target = "" }]) => ({
    id: Id,
    kind: posix.basename(Type),
    path: posix.resolve("/", dir, Target.replaceAll("\\", "/")).slice(1),
  }));
}

async function readStrings(parts: Parts, path: string): Promise<string[]> {
  const strings: string[] = [];
  const item = new RichText(parts.limits);
  let bytes = 0;
  await parts.visit(path, {
    open: (name) => item.open(name),
    text: (text) => item.text(text),
    close(name) {
      item.close(name);
      if (name !== "si") return;
      const text = item.take();
      strings.push(text);
      bytes += 2 * text.length + STRING_OVERHEAD;
      if (bytes <= MAX_STRING_BYTES) return;
      throw new UserError(
        "tooLarge",
        "workbook_too_large",
        "The workbook's text needs over 1 GB. Save the sheet as CSV.",
      );
    },
  });
  return strings;
}

async function readStyles(parts: Parts, path: string): Promise<NumberStyle[]> {
  const elements = await elementsOf(parts, path, [
    "numFmt",
    "cellXfs",
    "cellStyleXfs",
    "xf",
    "dxfs",
  ]);
  const codes = new Map<string | undefined, string | undefined>();
  const styles: NumberStyle[] = [];
  let section = "";
  for (const [name, { numFmtId, formatCode }] of elements) {
    if (name === "numFmt" && section !== "dxfs") codes.set(numFmtId, formatCode);
    else if (name === "xf" && section === "cellXfs")
      styles.push(styleOf(Number(numFmtId), codes.get(numFmtId)));
    else if (name !== "xf" && name !== "numFmt") section = name;
  }
  return styles;
}

export async function readWorkbook(parts: Parts): Promise<Workbook> {
  const pathOf = (links: Link[], kind: string): string | undefined =>
    links.find((link) => link.kind === kind)?.path;
  const path = pathOf(await linksOf(parts, ""), "officeDocument") ?? "xl/workbook.xml";
  const links = await linksOf(parts, path);
  const elements = await elementsOf(parts, path, ["sheet", "workbookPr"]);
  const sheets = elements.flatMap(([element, attributes]) => {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
    const link = links.find((each) => each.id === id);
    if (element !== "sheet" || link?.kind !== "worksheet") return [];
    return {
      name: attributes.name ?? "",
      path: link.path,
      isHidden: (attributes.state ?? "visible") !== "visible",
    };
  });
  if (sheets.length === 0) throw corruptFile("The workbook lists no sheet of cells.");
  return {
    sheets,
    is1904: elements.some(([, { date1904 }]) => date1904 === "1" || date1904 === "true"),
    strings: await readStrings(parts, pathOf(links, "sharedStrings") ?? "xl/sharedStrings.xml"),
    styles: await readStyles(parts, pathOf(links, "styles") ?? "xl/styles.xml"),
  };
}

/**
 * A sheet lists its merged cells after its rows. Searching its bytes costs far less than parsing it
 * twice.
 */
export async function readMerges(parts: Parts, sheet: Sheet): Promise<MergedRange[]> {
  const merges: MergedRange[] = [];
  let rest = "";
  for await (const chunk of parts.read(sheet.path) ?? []) {
    const text = rest + chunk.toString("latin1");
    const cut = Math.max(text.lastIndexOf(">") + 1, text.length - MAX_TAG_LENGTH);
    rest = text.slice(cut);
    if (!text.includes("mergeCell")) continue;
    for (const [, left = "", top, right = "", bottom] of text.slice(0, cut).matchAll(MERGED_CELL)) {
      const range = {
        top: Number(top),
        bottom: Number(bottom),
        left: columnIndex(left),
        right: columnIndex(right),
      };
      if (merges.push(range) > MAX_MERGES)
        throw corruptFile("The sheet lists too many merged cells.");
    }
  }
  return merges;
}

/** The sheet's formatted table, if it has just one. */
export async function readTableRange(parts: Parts, sheet: Sheet): Promise<TableRange | undefined> {
  const [link, ...others] = (await linksOf(parts, sheet.path)).filter(
    ({ kind }) => kind === "table",
  );
  if (!link || others.length > 0) return undefined;
  const [, table = {}] = (await elementsOf(parts, link.path, ["table"]))[0] ?? [];
  const [, left, firstRow, right, lastRow] =
    /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(table.ref ?? "") ?? [];
  if (!left || !right || table.headerRowCount === "0") return undefined;
  const width = columnIndex(right) - columnIndex(left) + 1;
  return {
    firstRow: Number(firstRow),
    lastRow: Number(lastRow),
    totalsRows: Number(table.totalsRowCount ?? 0),
    width,
  };
}
