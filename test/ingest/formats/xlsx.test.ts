import { expect, test } from "vitest";
import { expectProblem, useService } from "../../support/service.ts";
import { contentOf, styled, workbook } from "../support.ts";

const service = useService();
const read = async (file, options = {}) => contentOf(await service.upload(await file, options));

test("the first visible sheet with cells is read, and the others are listed", async () => {
  const file = await workbook({
    hidden: [["h"], [0]],
    empty: [],
    "Hà Nội": [["a"], [1]],
    last: [["b"], [2]],
  });
  const { source } = (await service.upload(file)).info;
  expect(source).toMatchObject({
    format: "xlsx",
    sheet: "Hà Nội",
    sheets: ["hidden", "empty", "Hà Nội", "last"],
  });
  expect((await read(file, { sheet: "last" })).rows).toEqual([[2]]);
  expect((await read(file, { sheet: 1 })).rows).toEqual([[0]]);
  expect(
    expectProblem(await service.form("/v1/datasets", file, { sheet: "lsat" }), 422).detail,
  ).toContain('"last"');
});

test("number formats tell dates, times and codes from numbers", async () => {
  const formats = [
    14,
    "d/m/yy h:mm AM/PM",
    21,
    "[h]:mm",
    "00000",
    '0.00 "days"',
    '[$-804]yyyy"年"m"月"',
  ];
  const cells = [43890, 42488.479166666664, 0.75, 1.5, 2134, 3, 59].map((value, at) =>
    styled(at + 1, value),
  );
  const rows = [[..."abcdefgh"], [...cells, { xml: "<v>0.10000000000000001</v>" }]];
  const dataset = await service.upload(await workbook({ s: rows }, { formats }));
  expect(dataset.types).toEqual([
    "date",
    "timestamp",
    "time",
    "text",
    "text",
    "float",
    "date",
    "float",
  ]);
  expect(await dataset.rows()).toEqual([
    ["2020-02-29", "2016-04-28T11:30:00", "18:00:00", "36:00:00", "02134", 3, "1900-02-28", 0.1],
  ]);
});

test("both date systems", async () => {
  const sheets = { s: [["day"], [styled(1, 60)], [styled(1, 61)]] };
  expect(await read(workbook(sheets, { formats: [14] }))).toMatchObject({
    rows: [[null], ["1900-03-01"]],
    warnings: ["error_cells"],
  });
  expect((await read(workbook(sheets, { formats: [14], is1904: true }))).rows).toEqual([
    ["1904-03-01"],
    ["1904-03-02"],
  ]);
});

test("strings, formulas and errors", async () => {
  const strings = [
    "<r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh>",
    "<t>a_x000D_&amp;_x005F_x000D_</t>",
  ];
  const cell = (type, xml) => ({ attributes: `t="${type}"`, xml });
  const rows = [
    ["text", "digits", "n", "flag"],
    [cell("s", "<v>0</v>"), "12", cell("n", "<f>1+1</f><v>2</v>"), cell("b", "<v>1</v>")],
    [cell("s", "<v>1</v>"), "34", cell("e", "<f>1/0</f><v>#DIV/0!</v>"), cell("b", "<v>0</v>")],
    [cell("str", '<f>"x"</f><v>x</v>'), "56", cell("n", "<f>2+2</f>"), null],
  ];
  expect(await read(workbook({ s: rows }, { strings }))).toMatchObject({
    rows: [
      ["東京", "12", 2, true],
      ["a\r&_x000D_", "34", null, false],
      ["x", "56", null, null],
    ],
    warnings: ["numbers_as_text", "error_cells", "uncomputed_formulas"],
  });
});

test("a table away from A1, with notes above and below", async () => {
  const rows = [
    ["Garden census"],
    [],
    [null, "id", null, "height"],
    [null, 1, "fern", 2.5],
    [],
    [null, 2, "ivy", 3],
    [],
    ["Counted in spring"],
  ];
  expect(await read(workbook({ s: rows }))).toEqual({
    names: ["id", "column_2", "height"],
    rows: [
      [1, "fern", 2.5],
      [2, "ivy", 3],
    ],
    warnings: ["skipped_lines", "renamed_columns"],
  });
});

test("a range that is formatted as a table says where the header is", async () => {
  const parts = {
    "xl/worksheets/_rels/0.xml.rels":
      '<Relationships><Relationship Id="t" Type="x/table" Target="../t.xml"/></Relationships>',
    "xl/t.xml": '<table ref="A2:B4" totalsRowCount="1"/>',
  };
  const rows = [
    ["some", "notes"],
    ["a", "b"],
    ["x", "y"],
    ["All", 1],
  ];
  expect(await read(workbook({ s: rows }, { parts }))).toEqual({
    names: ["a", "b"],
    rows: [["x", "y"]],
    warnings: ["skipped_lines"],
  });
});
