import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { expectProblem, useService } from "../../support/service.ts";
import { contentOf, styled, workbook, zipOf } from "../support.ts";

const service = useService();
const read = async (file, options = {}) => contentOf(await service.upload(await file, options));

const STOCK = [
  ["item", "count"],
  ["bolts", 40],
  ["nuts", 75],
  ["pins", 9],
];

test.each([
  ["a cover", [["Spring count"], [], ["Published once a year."]], "Stock"],
  ["contents", [["Contents"], ["Sheet", "Rows"], ["Stock", 3], ["More", 3]], "Stock"],
  ["numbered notes", [["Notes"], [], ["Number", "Text"], [1, "By hand"], [2, "In March"]], "Stock"],
  [
    "a small table of figures",
    [
      ["a", "b"],
      [1, 2],
    ],
    "First",
  ],
  [
    "a table of text",
    [
      ["name", "job"],
      ["Ann", "cook"],
      ["Bo", "smith"],
    ],
    "First",
  ],
])("the sheet that is read after %s", async (_, first, sheet) => {
  const { info } = await service.upload(
    await workbook({ First: first, Stock: STOCK, More: STOCK }),
  );
  expect(info.source.sheet).toBe(sheet);
  expect(info.warnings[0]).toMatchObject({
    code: "other_tables",
    message: expect.stringContaining('"More"'),
  });
});

test("merged cells name the columns below them and fill the rows that they cover", async () => {
  const rows = [
    ["region", "Sales", null, null],
    [null, "Q1", "Q2", "staff"],
    ["N", 1, 2, 7],
    [null, 3, 4, 8],
    ["S", 5, 6, 9],
  ];
  expect(await read(workbook({ s: rows }, { merged: ["A1:A2", "B1:C1", "A3:A4"] }))).toEqual({
    names: ["region", "Sales Q1", "Sales Q2", "staff"],
    rows: [
      ["N", 1, 2, 7],
      ["N", 3, 4, 8],
      ["S", 5, 6, 9],
    ],
    warnings: ["merged_header", "merged_cells"],
  });
});

test("gaps in a sheet of one column are rows", async () => {
  expect((await read(workbook({ s: [["a"], [1], [], [], [4]] }))).rows).toEqual([
    [1],
    [null],
    [null],
    [4],
  ]);
});

test("codes keep their mask, huge numbers stay numbers, and strict dates are read", async () => {
  const iso = (style, text) => ({ attributes: `t="d" s="${style}"`, xml: `<v>${text}</v>` });
  const cells = [
    styled(1, 12345678),
    { xml: "<v>1E+20</v>" },
    iso(2, "2024-04-01T00:00:00"),
    iso(3, "14:29:59.99999999"),
  ];
  const dataset = await service.upload(
    await workbook({ s: [[..."abcd"], cells] }, { formats: ["000\\-00\\-0000", 14, 21] }),
  );
  expect(dataset.types).toEqual(["text", "float", "date", "time"]);
  expect(await dataset.rows()).toEqual([["012-34-5678", 1e20, "2024-04-01", "14:30:00"]]);
});

test("xls keeps its types", async () => {
  const day = { t: "n", v: 43890, z: "yyyy-mm-dd" };
  const sheet = utils.aoa_to_sheet([
    ["text", "n", "flag", "day"],
    ["Hà Nội", 0.1, true, day],
  ]);
  const dataset = await service.upload(
    write(utils.book_new(sheet, "Data"), { bookType: "xls", type: "buffer" }),
  );
  expect(dataset.info.source).toMatchObject({ format: "xls", sheet: "Data" });
  expect(await dataset.rows()).toEqual([["Hà Nội", 0.1, true, "2020-02-29"]]);
});

const odsOf = (rows) =>
  zipOf({
    mimetype: "application/vnd.oasis.opendocument.spreadsheet",
    "META-INF/manifest.xml":
      '<manifest:file-entry manifest:full-path="/" manifest:media-type="application/vnd.oasis.opendocument.spreadsheet"/>',
    "styles.xml": "<office:document-styles/>",
    "content.xml": `<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"><office:body><office:spreadsheet><table:table table:name="Data">${rows}</table:table></office:spreadsheet></office:body></office:document-content>`,
  });
const odsCell = (type, value, more = "") =>
  `<table:table-cell office:value-type="${type}" office:${type === "float" ? "" : `${type}-`}value="${value}" ${more}><text:p>${value}</text:p></table:table-cell>`;

test("ods keeps its days and times, whatever the machine's time zone", async () => {
  const names = [..."abcd"].map((name) => odsCell("string", name));
  const cells = [
    odsCell("date", "1850-02-28"),
    odsCell("date", "2020-02-29T08:30:00"),
    odsCell("time", "PT14H30M05S"),
    odsCell("float", 0.1),
  ];
  const rows = [names, cells].map((row) => `<table:table-row>${row.join("")}</table:table-row>`);
  expect((await read(odsOf(rows.join("")))).rows).toEqual([
    ["1850-02-28", "2020-02-29T08:30:00", "14:30:05", 0.1],
  ]);
});

test("an ods that repeats a cell billions of times is refused before it is built", async () => {
  const cell = odsCell("float", 1, 'table:number-columns-repeated="4000"');
  const file = await odsOf(
    `<table:table-row table:number-rows-repeated="1000000">${cell}</table:table-row>`,
  );
  expectProblem(await service.form("/v1/datasets", file), 413, "workbook_too_large");
});
