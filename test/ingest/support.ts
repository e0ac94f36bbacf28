import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { buffer } from "node:stream/consumers";
import { DuckDBInstance } from "@duckdb/node-api";
import { ZipFile } from "yazl";

export async function zipOf(files: Record<string, string | Buffer>) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(files)) {
    zip.addBuffer(Buffer.from(content), name, { mtime: new Date(2020, 0, 1) });
  }
  zip.end();
  return buffer(zip.outputStream);
}

const cellXml = (cell, reference) => {
  if (cell === null) return "";
  if (typeof cell === "number") return `<c r="${reference}"><v>${cell}</v></c>`;
  if (typeof cell === "string")
    return `<c r="${reference}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<c r="${reference}" ${cell.attributes ?? ""}>${cell.xml}</c>`;
};

/** A number under the workbook's `index`th format, from 1. */
export const styled = (index, value) => ({ attributes: `s="${index}"`, xml: `<v>${value}</v>` });

/** A workbook written straight from the format's definition. A cell is a number, a string, null or `{ attributes, xml }`. */
export function workbook(
  sheets,
  { formats = [], strings = [], is1904 = false, merged = [], parts = {} } = {},
) {
  const names = Object.keys(sheets);
  const rowsXml = (rows) =>
    rows.map((cells, row) => {
      const inner = cells.map((cell, column) =>
        cellXml(cell, String.fromCharCode(65 + column) + (row + 1)),
      );
      return `<row r="${row + 1}">${inner.join("")}</row>`;
    });
  const listed = names.map(
    (name, at) =>
      `<sheet name="${name}" r:id="r${at}" ${name === "hidden" ? 'state="hidden"' : ""}/>`,
  );
  const links = names.map(
    (_, at) => `<Relationship Id="r${at}" Type="x/worksheet" Target="worksheets/${at}.xml"/>`,
  );
  const codes = formats.map((code, at) =>
    Number.isInteger(code) ? "" : `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>`,
  );
  const styles = formats.map(
    (code, at) => `<xf numFmtId="${Number.isInteger(code) ? code : 164 + at}"/>`,
  );
  return zipOf({
    "xl/workbook.xml": `<workbook><workbookPr date1904="${is1904}"/><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><cellXfs><xf numFmtId="0"/>${styles.join("")}</cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst>${strings.map((item) => `<si>${item}</si>`).join("")}</sst>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/${at}.xml`,
        `<worksheet><sheetData>${rowsXml(sheets[name]).join("")}</sheetData>${merged.map((range) => `<mergeCell ref="${range}"/>`).join("")}</worksheet>`,
      ]),
    ),
    ...parts,
  });
}

/** The Parquet file that DuckDB writes for a query. */
export async function parquetOf(select: string, options = "FORMAT parquet") {
  const folder = mkdtempSync(`${tmpdir()}/tablewash-parquet-`);
  const instance = await DuckDBInstance.create(":memory:", { threads: "1" });
  try {
    await (await instance.connect()).run(
      `COPY (${select}) TO '${folder}/file.parquet' (${options})`,
    );
    return readFileSync(`${folder}/file.parquet`);
  } finally {
    instance.closeSync();
    rmSync(folder, { recursive: true });
  }
}

/** Names, rows and warning codes: what most tests compare. */
export async function contentOf(dataset) {
  return { names: dataset.names, rows: await dataset.rows(), warnings: dataset.warnings };
}
