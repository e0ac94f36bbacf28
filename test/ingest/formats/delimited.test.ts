import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { expectProblem, useService } from "../../support/service.ts";
import { numbered } from "../../support/tables.ts";
import { contentOf, zipOf } from "../support.ts";

const service = useService();
const read = async (file, options = {}) => contentOf(await service.upload(file, options));

const CLEAN = "id,name,height\n1,fern,12.5\n2,ivy,\n3,moss,1.5\n";
const names = ["id", "name", "height"];
const rows = [
  [1, "fern", 12.5],
  [2, "ivy", null],
  [3, "moss", 1.5],
];

describe("the same table, saved another way", () => {
  test.each([
    ["semicolons and decimal commas", CLEAN.replaceAll(",", ";").replaceAll(".", ",")],
    ["a space after the comma", CLEAN.replaceAll(",", ", ")],
    ["spaces and quotes", CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(",", ", ")],
    ["spaces alone", 'id name height\n1 fern 12.5\n2 ivy ""\n3 moss 1.5\n'],
    ["sep=", `sep=|\r\n${CLEAN.replaceAll(",", "|")}`],
    ["single quotes", CLEAN.replace(/[^,\n]+/g, "'$&'")],
    ["CR", CLEAN.replaceAll("\n", "\r")],
    ["CR CR LF", CLEAN.replaceAll("\n", "\r\r\n")],
    ["mixed line ends", CLEAN.replace("\n", "\r\n").replace("ivy,\n", "ivy,\r")],
    ["no last line end", CLEAN.trim()],
    ["Ctrl-Z", `${CLEAN}\x1a`],
    ["blank lines", `\n${CLEAN.replace("\n2", "\n\n  \n2")}\n\n`],
    ["trailing delimiters", CLEAN.replaceAll("\n", ",,\n")],
    ["a trailing delimiter in the header alone", CLEAN.replace("\n", ",\n")],
    ["a trailing delimiter in the rows alone", CLEAN.replaceAll("\n", ",\n").replace(",\n", "\n")],
    ["a BOM before a quote", `\uFEFF${CLEAN.replace("id", '"id"')}`],
    ["UTF-16 without a BOM", iconv.encode(CLEAN, "utf-16be")],
    ["UTF-32", iconv.encode(CLEAN, "utf-32le", { addBOM: true })],
    ["gzip", gzipSync(CLEAN)],
    ["a title", `Plants\n${CLEAN}`, "skipped_lines"],
    ["a title with a comma", `Plants, by height\n${CLEAN}`, "skipped_lines"],
    ["a padded title", `Plants,,\n,,\n${CLEAN}`, "skipped_lines"],
    ["notes in pairs", `Station:,Hue\nDate:,2020-01-01\n\n${CLEAN}`, "skipped_lines"],
    ["comments", `# made by hand, twice, in, 2020\n# second\n${CLEAN}`, "skipped_lines"],
    ["a footer", `${CLEAN}\nSource: garden, 2020\n(3 rows)\n`, "skipped_lines"],
    ["a padded footer", `${CLEAN},,\nCounted in spring,,\n`, "skipped_lines"],
    ["totals", `${CLEAN}Total,,14\n`, "skipped_lines"],
    ["files joined end to end", CLEAN.replace("3,", "id,name,height\n3,"), "skipped_lines"],
    ["a Markdown fence", `\`\`\`csv\n${CLEAN}\`\`\`\n`, "skipped_lines"],
    ["a repeated header", `id,name,height\n${CLEAN}`, "merged_header"],
  ])("%s", async (_, file, warning?) => {
    expect(await read(file)).toEqual({ names, rows, warnings: warning ? [warning] : [] });
  });

  test("alone in a zip", async () => {
    const dataset = await service.upload(
      await zipOf({ "in/plants.csv": CLEAN, "__MACOSX/._plants.csv": "x" }),
    );
    expect(await dataset.rows()).toEqual(rows);
    expect(dataset.info.source).toMatchObject({
      format: "csv",
      compression: "zip",
      entry: "in/plants.csv",
    });
  });
});

test("what was detected is reported, and reads the file the same when given as options", async () => {
  const file = iconv.encode(
    "Größen\n\nOrt;Höhe\nMühle;1,5\nGrün;NA\n\nQuelle: Amt\n",
    "windows-1252",
  );
  const dataset = await service.upload(file);
  const { format, bom, headerRows, ...options } = dataset.info.source;
  expect({ format, bom, headerRows }).toEqual({ format: "csv", bom: false, headerRows: 1 });
  expect(options).toEqual({
    encoding: "windows-1252",
    delimiter: ";",
    quote: '"',
    escape: "double",
    header: true,
    skipRows: 2,
    skipFooter: 1,
    decimal: ",",
    nullValues: ["NA"],
  });
  expect(dataset.info.warnings[1].message).toMatch(/Größen.*Quelle: Amt/);
  const table = {
    names: ["Ort", "Höhe"],
    rows: [
      ["Mühle", 1.5],
      ["Grün", null],
    ],
  };
  expect(await contentOf(dataset)).toMatchObject(table);
  expect(await read(file, options)).toEqual({ ...table, warnings: [] });
});

describe("quotes", () => {
  test.each([
    ['"a,""b""\r\nc"', 'a,"b"\r\nc'],
    ['5" pipe', '5" pipe'],
    ['"C:\\dir\\"', "C:\\dir\\"],
    ['"say \\"hi\\", \\\\"', 'say "hi", \\'],
    ["a\\,b", "a,b"],
    ["'tis 'quoted'", "'tis 'quoted'"],
    ["'word'", "'word'"],
    ['"Big" Jim', '"Big" Jim', "stray_quotes"],
    ['"say "hi", then go"', 'say "hi", then go', "stray_quotes"],
    ['"never closed', '"never closed', "stray_quotes"],
  ])("%s", async (written, value, warning?) => {
    const file = `n,x,y\n1,plain,a\n2,${written},b\n3,"last",c\n`;
    const { rows, warnings } = await read(file);
    expect([rows.map((row) => row[1]), warnings]).toEqual([
      ["plain", value, "last"],
      warning ? [warning] : [],
    ]);
  });

  test("a first backslash escape far into the file", async () => {
    const dataset = await service.upload(`n,x\n${"1,a\n".repeat(500)}2,"b \\"c\\", d"\n`);
    expect(await dataset.rows({ offset: 500 })).toEqual([[2, 'b "c", d']]);
  });

  test("a quote that is open at the end names its line", async () => {
    const file = 'n,x\n1,"two\nlines"\n2,"cut';
    expect(
      expectProblem(await service.form("/v1/datasets", file), 422, "unclosed_quote").line,
    ).toBe(4);
    expect((await read('n,x\n2,"cut', { quote: "none" })).rows).toEqual([[2, '"cut']]);
  });
});

describe("headers", () => {
  test.each([
    ["1,fern\n2,ivy\n", ["column_1", "column_2"], 2, ["no_header"]],
    ["a,b\n1,2\n\nc,d\n3,4\n", ["a", "b"], 1, ["other_tables"]],
    ["country,2019,2020\nfr,2001,2\n", ["country", "2019", "2020"], 1, []],
    [",x\n0,a\n1,b\n", ["column_1", "x"], 2, ["renamed_columns"]],
    ["a,a, b ,a_2\n1,2,3,4\n", ["a", "a_3", "b", "a_2"], 1, ["renamed_columns"]],
    [
      ",Sales,,Cost,\nshop,Q1,Q2,Q1,Q2\na,1,2,3,4\n",
      ["shop", "Sales Q1", "Sales Q2", "Cost Q1", "Cost Q2"],
      1,
      ["merged_header"],
    ],
    ["name,height,mass\n,cm,kg\nivy,1,2\n", ["name", "height cm", "mass kg"], 1, ["merged_header"]],
    ["name,age\nann,unknown\nbo,3\ncy,4\n", ["name", "age"], 3, ["mostly_numeric"]],
    ["a,b\n", ["a", "b"], 0, []],
    ["[id],[name]\n1,a\n", ["[id]", "[name]"], 1, []],
    ["a,b,c\n1,2,3\n,,\n4,,\n,,\n", ["a", "b", "c"], 4, ["empty_rows"]],
  ])("%j", async (file, names, rowCount, warnings) => {
    const dataset = await service.upload(file);
    expect([dataset.names, dataset.info.rowCount, dataset.warnings]).toEqual([
      names,
      rowCount,
      warnings,
    ]);
  });
});

test("ragged rows lose nothing and are named", async () => {
  const dataset = await service.upload('a,b\n1,"x\ny"\n3,4,5\n6\n7,8\n');
  expect(await dataset.rows()).toEqual([
    [1, "x\ny", null],
    [3, "4", 5],
    [6, null, null],
    [7, "8", null],
  ]);
  expect(dataset.info.warnings[0]).toMatchObject({ code: "ragged_rows", lines: [4, 5] });
});

test.each([
  ["name\nSmith, Ann\nDoe, Bo\n", ["Smith, Ann", "Doe, Bo"]],
  ["price\n1,5\n2,25\n", [1.5, 2.25]],
  ['x\n1\n""\n2\n', [1, null, 2]],
  ["full name\nAnn Lee\nBo Chan\n", ["Ann Lee", "Bo Chan"]],
])("one column: %j", async (file, values) => {
  expect(await read(file)).toMatchObject({ rows: values.map((value) => [value]), warnings: [] });
});

describe("code pages", () => {
  test.each([
    ["windows-1252", ["José", "Zürich", "Besançon", "€ 5 – “a”"]],
    ["windows-1252", ["São Paulo"]],
    ["windows-1250", ["Łódź", "Gdańsk", "Plzeň"]],
    ["windows-1251", ["Москва", "Казань"]],
    ["windows-1253", ["Αθήνα", "Θεσσαλονίκη", "Πάτρα"]],
    ["windows-1254", ["İstanbul", "Şanlıurfa", "Muğla"]],
    ["windows-1258", ["Hà Nô\u0323i", "Đà Nă\u0303ng", "Nguyê\u0303n Thi\u0323 Hương"]],
    ["windows-1252", ["Þórður", "Reykjavík", "maður"]],
    ["gb18030", ["北京", "上海", "张三"]],
    ["big5", ["臺北市", "高雄市", "陳小明"]],
    ["shift_jis", ["東京", "大阪", "ポイント"]],
    ["euc-kr", ["서울특별시", "부산광역시", "김철수", "대한민국의 수도는 서울이다"]],
    ["macintosh", ["Zürich", "José", "Besançon"]],
  ])("%s %j", async (encoding, words) => {
    const dataset = await service.upload(iconv.encode(numbered(words), encoding));
    expect(await dataset.column("x")).toEqual(words.map((word) => word.normalize("NFC")));
    expect([dataset.info.source.encoding, dataset.warnings]).toEqual([
      encoding,
      ["guessed_encoding"],
    ]);
  });

  test("one foreign cell does not spoil a UTF-8 file", async () => {
    const file = Buffer.concat([
      Buffer.from("n,x\n1,Hà Nội\n"),
      Buffer.from("2,caf\xe9\n", "latin1"),
    ]);
    expect(await read(file)).toMatchObject({
      rows: [
        [1, "Hà Nội"],
        [2, "café"],
      ],
      warnings: ["mixed_encoding"],
    });
    const refused = await service.form("/v1/datasets", file, { encoding: "utf-8" });
    expect(expectProblem(refused, 422, "invalid_encoding").line).toBe(3);
  });

  test("a stray byte does not spoil its word", async () => {
    const file = Buffer.concat([Buffer.from("x\nZür"), Buffer.from([0xe9]), Buffer.from("ich\n")]);
    expect((await read(file)).rows).toEqual([["Züréich"]]);
  });

  test("a last letter beyond ASCII is not taken for a cut one", async () => {
    expect((await read(Buffer.from("x\nZ\xfcrich\ncaf\xe9", "latin1"))).rows).toEqual([
      ["Zürich"],
      ["café"],
    ]);
  });
});

test("a Windows file keeps a line of UTF-8 and an unassigned byte", async () => {
  const windows = Buffer.from(
    "x\nCr\xe8me br\xfbl\xe9e\nP\xe2t\xe9\nCaf\xe9\nTarte\x81\n",
    "latin1",
  );
  expect(await read(Buffer.concat([windows, Buffer.from("Gâteau\n")]))).toMatchObject({
    rows: [["Crème brûlée"], ["Pâté"], ["Café"], ["Tarte\x81"], ["Gâteau"]],
    warnings: ["guessed_encoding", "mixed_encoding"],
  });
});

test("tabs after a closing quote are padding, and single quotes may enclose the texts alone", async () => {
  expect((await read('a,b\n"1,5 kg"\t,2\n')).rows).toEqual([["1,5 kg", 2]]);
  expect((await read("a,n\n'oak',1\n'elm',2\n'ash',3\n")).rows).toEqual([
    ["oak", 1],
    ["elm", 2],
    ["ash", 3],
  ]);
});

test("a temporary upload is not listed", async () => {
  const { info } = await service.upload(CLEAN, { temporary: true });
  const listed = (await service.get("/v1/datasets")).body.datasets.map(({ id }) => id);
  expect([listed.includes(info.id), typeof info.expiresAt]).toEqual([false, "string"]);
});
