import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { queryAggregates } from "../engine/table.ts";
import { allOf } from "../sql/builders/expressions.ts";
import { duckdbDialect as sql } from "../sql/dialects/duckdb.ts";
import { quoted, unprocessable } from "../util/errors.ts";
import { copyFramed, type ExportJob } from "./writer.ts";
import { cellXml, NUMBER_FORMATS, STRING_END, STRING_START, xmlText } from "./xlsx-cells.ts";

const [MAX_ROWS, MAX_COLUMNS, MAX_CELL_LENGTH] = [1_048_575, 16_384, 32_767];
const FIRST_CUSTOM_FORMAT = 164;
const OTHER_FORMATS = "Export it as csv or parquet";

const PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
const FORMATS = Object.values(NUMBER_FORMATS);

function links(targets: Record<string, string>): string {
  const items = Object.entries(targets).map(
    ([kind, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${LINKS}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join("")}</Relationships>`;
}

const override = (part: string, kind: string): string =>
  `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;

const FIXED_PARTS: Record<string, string> = {
  "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
${override("workbook", "sheet.main")}${override("worksheets/sheet1", "worksheet")}${override("styles", "styles")}</Types>`,
  "_rels/.rels": links({ officeDocument: "xl/workbook.xml" }),
  "xl/_rels/workbook.xml.rels": links({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
  "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${LINKS}"><sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  "xl/styles.xml": `<styleSheet ${MAIN}>
<numFmts count="${FORMATS.length}">${FORMATS.map((code, index) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + index}" formatCode="${code}"/>`).join("")}</numFmts>
<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="${FORMATS.length + 1}">${[0, ...FORMATS.map((_, index) => FIRST_CUSTOM_FORMAT + index)].map((id) => `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`).join("")}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
};

async function requireFit({ session, table }: ExportJob): Promise<void> {
  const { rowCount, columns } = table;
  if (rowCount > MAX_ROWS) {
    const detail = `A sheet holds ${MAX_ROWS} rows below its header, and this table has ${rowCount}. ${OTHER_FORMATS}, or filter it first.`;
    throw unprocessable("too_many_rows", detail);
  }
  if (columns.length > MAX_COLUMNS) {
    throw unprocessable(
      "too_many_columns",
      `A sheet holds ${MAX_COLUMNS} columns. ${OTHER_FORMATS}.`,
    );
  }
  const texts = columns.filter(({ type }) => type === "text" || type === "json");
  // A sheet counts a character beyond the basic plane as two.
  const units = (field: string): string =>
    `length(regexp_replace(${field}, '[^\\x00-\\x{FFFF}]', '..', 'g'))`;
  const longest = await queryAggregates(
    session,
    table.from,
    texts.map(
      ({ field }) =>
        `max(CASE WHEN strlen(${field}) > ${MAX_CELL_LENGTH} THEN ${units(field)} END)`,
    ),
  );
  const name = texts.find((_, index) => (longest[index] ?? 0) > MAX_CELL_LENGTH)?.name;
  if (name === undefined) return;
  const detail = `A sheet's cell holds ${MAX_CELL_LENGTH} characters, and ${quoted(name)} has a longer value. ${OTHER_FORMATS}.`;
  throw unprocessable("cell_too_long", detail, { column: name });
}

async function sheetStart({ session, table }: ExportJob): Promise<string> {
  const names = table.columns.map(({ name }) => sql.text(name)).join(", ");
  const [escaped = []] = await session.queryColumns(
    `SELECT ${xmlText("name")} FROM unnest([${names}]) AS names(name)`,
  );
  // A date in too narrow a column shows as ####.
  const widths = table.columns.map(({ name, type }, index) => {
    const width = Math.min(50, Math.max(name.length + 2, type.startsWith("timestamp") ? 21 : 12));
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  const header = escaped.map((name) => STRING_START + name + STRING_END).join("");
  return `${PROLOG}<worksheet ${MAIN}><cols>${widths.join("")}</cols><sheetData><row>${header}</row>`;
}

/** DuckDB writes the sheet's XML, so no row passes through JavaScript. */
export async function writeXlsx(job: ExportJob): Promise<undefined> {
  await requireFit(job);
  const { workspace, table } = job;
  const sheet = await workspace.scratchFile(".xml");
  // An empty string keeps a row of missing values from being a blank row.
  const isEmpty = allOf(table.columns.map(({ field }) => `${field} IS NULL`));
  const cells = table.columns.map((column) => `coalesce(${cellXml(column)}, '<c/>')`).join(", ");
  const row = `CASE WHEN ${isEmpty} THEN '<row>${STRING_START}${STRING_END}</row>' ELSE concat('<row>', ${cells}, '</row>') END`;
  const after = "</sheetData></worksheet>";
  await copyFramed({ ...job, path: sheet }, row, {
    before: await sheetStart(job),
    between: "\n",
    after,
    afterNone: after,
  });

  const { ZipFile } = await import("yazl");
  const zip = new ZipFile();
  // A fixed date makes the same table give the same bytes.
  const entry = {
    mtime: new Date(2000, 0, 1),
    forceDosTimestamp: true,
    mode: 0o100644,
    compressionLevel: 3,
  };
  for (const [name, xml] of Object.entries(FIXED_PARTS))
    zip.addBuffer(Buffer.from(PROLOG + xml), name, entry);
  zip.addFile(sheet, "xl/worksheets/sheet1.xml", entry);
  zip.end();
  const file = createWriteStream(job.path);
  zip.on("error", (error) => file.destroy(error));
  await pipeline(zip.outputStream, file, { signal: workspace.signal });
}
