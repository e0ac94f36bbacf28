import { describe, expect, test } from "vitest";
import { expectProblem, useService } from "../../support/service.ts";

const service = useService();

/** Lines are parted by " / ", and `want` holds the names, the count of rows, and the first cell of the last. */
async function expectTable(lines, want, options = {}) {
  const dataset = await service.upload(`${lines.replaceAll(" / ", "\n")}\n`, options);
  const rows = await dataset.rows();
  expect([dataset.names.join("|"), rows.length, rows.at(-1)?.[0]]).toEqual(want);
  return dataset;
}

const PAYMENTS =
  "2024-03-01,Bakery,-4.50,95.50 / 2024-03-02,Wages,900.00,995.50 / 2024-03-04,Rent,-600.00,395.50";
const STATEMENT = `Date,Payee,Amount,Balance / ${PAYMENTS}`;
const IS_STATEMENT = ["Date|Payee|Amount|Balance", 3, "2024-03-04"];
const READINGS = "0.1,20.5 / 0.2,20.7 / 0.3,21.1 / 0.4,21.4";

describe("what lies above the table", () => {
  test.each([
    [
      "a summary with its own header",
      'Item,,Sum / Opening,,"100.00" / Credits,,900.00 / Debits,,-604.50 / Closing,,395.50 /  / ',
    ],
    [
      "the same with no gap",
      "Item,,Sum / Opening,,100.00 / Credits,,900.00 / Debits,,-604.50 / Closing,,395.50 / ",
    ],
    [
      "settings and a title",
      "Account:,Main 12-34 / Available,395.50 / Booked,395.50 /  / History / ",
    ],
    ["padded settings", "Holder,A. Fern,, / Currency,EUR,, / From,2024-03-01,, / "],
    [
      "numbered notes between rules",
      "---------- / Notes: / 1. Keep this file. / 2. Check it. /  / ---- bank ---- / ",
    ],
    [
      "three settings a line",
      'Statement /  / Card: 12*34,"Alias: blue" /  / Part: 0,Kind: current,Name: /  / ',
    ],
    ["a line about the logger", '"LOG5","hut","CR6","1187","v9","hut.cr6","44","Hourly" / '],
    ["names and values of a site", "Source,Site,Lat,Lon,Zone,Height / Grid,77,46.5,7.25,1,540 / "],
    ["a comment with a lone quote", '# pipes of 5" and more / # by site, by day / '],
    ["more comments than are in view", "# setting: on / ".repeat(700)],
  ])("%s", async (_, above) => {
    const { warnings } = await expectTable(above + STATEMENT, IS_STATEMENT);
    expect(warnings.join()).toMatch(/skipped_lines|other_tables/);
  });

  test("settings as wide as the table", async () => {
    const above = "Device,probe 4 / Serial,1187 / Rate,10 / Operator,night shift";
    await expectTable(`${above} / time,volts / ${READINGS}`, ["time|volts", 4, 0.4]);
  });

  test("settings above pairs of values with no header", async () => {
    const above = "Title,Growth / Code,AB / Unit,% / Released,2020-09-30 / Remarks,";
    await expectTable(`${above} / ${READINGS}`, ["column_1|column_2", 4, 0.4]);
  });

  test("settings above rows that have no header", async () => {
    const numbered = "column_1|column_2|column_3|column_4";
    await expectTable(`Account,Main / Currency,EUR /  / ${PAYMENTS}`, [numbered, 3, "2024-03-04"]);
  });
});

describe("what lies below the table", () => {
  test.each([
    ["totals after a gap", " / Sum in EUR,,295.50"],
    ["a closing balance", "Closing balance,,,395.50"],
    ["balances in pairs", " / Opening balance,100.00 / Closing balance,395.50"],
    ["a rule and counts", "-------- / 3 payments / Printed at 09:15"],
    ["numbered footnotes", "1 Booked on the next working day.,,, / 2 Rounded.,,,"],
    ["a legend", " / p,provisional / e,estimated"],
    ["a note and many empty rows", `,,, / Source: the ledger,,, / ${",,, / ".repeat(900)}`],
  ])("%s", async (_, below) => {
    const { warnings } = await expectTable(`${STATEMENT} / ${below}`, IS_STATEMENT);
    expect(warnings).toContain("skipped_lines");
  });
});

describe("rows that only look out of place are kept", () => {
  test.each([
    [
      "payments that have no date yet",
      `Date,Payee,Amount,Balance / Pending,Cafe,-3.00, / Pending,Bus,-2.00, / ${PAYMENTS}`,
      5,
    ],
    ["and come last", `${STATEMENT} / Pending,Cafe,-3.00,`, 4],
    ["a memo on a line of its own", `${STATEMENT} / ,paid by card`, 4],
    ["a remark amid the rows", `${STATEMENT} / checked up to here,, / ${PAYMENTS}`, 7],
    ["a row of words", `${STATEMENT} / unknown,Cash,unclear,open / ${PAYMENTS}`, 7],
    [
      "labels of sections",
      "town,homes,shops / North,, / Aby,4,1 / ,, / South coast,, / Bro,5,2 / Cley,6,3",
      6,
    ],
    [
      "a last row with only its name",
      "name,age,town / Ann Lee,31,Aby / Bo Chan,45,Bro / Cy van Dam,,",
      3,
    ],
    ["text with gaps", "name,job,town / Ann,cook,Aby /  / Bo,smith,Bro / Cy,,", 3],
    [
      "a first row with no figures",
      "unit,name,pay,cost / HR,Vacant,unset,open / HR,Ann,60,7 / IT,Bo,80,9",
      3,
    ],
    ["colours", "colour,uses / #fff,4 / #a0b,2 / #00c,9", 3],
    ["a first row that is nearly empty", "1,,,, / 2,a,b,c,4 / 3,d,e,f,5", 3],
  ])("%s", async (_, lines, rowCount) => {
    const dataset = await service.upload(lines.replaceAll(" / ", "\n"));
    expect(dataset.info.rowCount).toBe(rowCount);
    expect(dataset.warnings.join()).not.toMatch(/skipped_lines|other_tables|merged_header/);
  });
});

describe("headers", () => {
  test.each([
    ["units", `time,volts / s,mV / ${READINGS}`, ["time s|volts mV", 4, 0.4]],
    ["one unit", "site,depth / ,(m) / Aby,4 / Bro,5", ["site|depth (m)", 2, "Bro"]],
    [
      "a logger's three rows",
      '"LOG5","hut","CR6","1187","v9" / at,n,volts / TS,RN,V / ,,Avg / 2024-03-01 09:00:00,1,12.5 / 2024-03-01 10:00:00,2,12.4',
      ["at TS|n RN|volts V Avg", 2, "2024-03-01T10:00:00"],
    ],
    [
      "years under groups",
      "town,Homes,,Shops, / ,2010,2020,2010,2020 / Aby,4,5,1,2 / Bro,6,7,3,4",
      ["town|Homes 2010|Homes 2020|Shops 2010|Shops 2020", 2, "Bro"],
    ],
    [
      "a survey's choices",
      "id,Pets?,,Age / ,Cat,Dog,Response / 901,Cat,,young / 902,Cat,Dog,old",
      ["id|Pets? Cat|Pets? Dog|Age Response", 2, 902],
    ],
    [
      "days",
      "town,2024-03-01,2024-03-02 / Aby,4,5 / Bro,6,9",
      ["town|2024-03-01|2024-03-02", 2, "Bro"],
    ],
    [
      "wavelengths",
      "leaf,400,410,420 / oak,0.1,0.4,0.2 / elm,0.3,0.2,0.6",
      ["leaf|400|410|420", 2, "elm"],
    ],
    ["the last of the comments", `# probe 4 / # time,volts / ${READINGS}`, ["time|volts", 4, 0.4]],
    [
      "a name that starts like a comment",
      "# of beds,town / 4,Aby / 5,Bro",
      ["# of beds|town", 2, 5],
    ],
    [
      "none, over repeated words",
      "red,round / green,long / red,long / green,round",
      ["column_1|column_2", 4, "green"],
    ],
    [
      "none, in one row",
      "3 Mar 2024,card,7.80,Bakery",
      ["column_1|column_2|column_3|column_4", 1, "2024-03-03"],
    ],
    ["R's row names", '"cm" "kg" / "oak" 12.5 3 / "elm" 9.5 2', ["column_1|cm|kg", 2, "elm"]],
  ])("%s", async (_, lines, want) => {
    await expectTable(lines, want);
  });

  test("a header that may be data is named as a doubt", async () => {
    const lines = "oak,tall,wet,north / elm,tall,dry,south / ash,low,damp,east";
    const { warnings } = await expectTable(lines, ["oak|tall|wet|north", 2, "ash"]);
    expect(warnings).toEqual(["uncertain_header"]);
  });

  test("headerRows takes a row above or below", async () => {
    await expectTable(",Share, / town,a,b / Aby,1,2", ["town|Share a|Share b", 1, "Aby"], {
      headerRows: 2,
    });
    await expectTable("part,finish / name,coat / bolt,zinc", ["part name|finish coat", 1, "bolt"], {
      headerRows: 2,
    });
  });
});

describe("aligned text", () => {
  test.each([
    [
      "names and units in comments",
      "#YY  MM  WSPD   GST / #yr  mo   m/s   m/s / 2021 07   3.0    MM / 2022 08   4.5   5.0",
      ["YY yr|MM mo|WSPD m/s|GST m/s", 2, 2022],
    ],
    [
      "a comment sign apart from the names",
      "# Monthly means / # year  month  ppm /   1990  1  353.7 /   1991  2  354.9",
      ["year|month|ppm", 2, 1991],
    ],
    [
      "a rule under the names",
      "id   full name    kg / ---- ------------ ---- / 1    Ann Lee      61.5 / 2    Bo           80.0 / 3    Cy van Dam   72.5 /  / (3 rows affected)",
      ["id|full name|kg", 3, 3],
    ],
    [
      "a title and gaps",
      "Rain gauges of the upper valley /  / site        jan   feb / Old Mill    4.5 / Aby         2.5   3.5 / Bro               1.0 / Cley        7.0   2.0",
      ["site|jan|feb", 4, "Cley"],
    ],
    [
      "decimal commas",
      "depth   temp /   0,5  18,25 /  10,0   1,50 / 250,0   4,00",
      ["depth|temp", 3, 250],
    ],
    [
      "prose is one column",
      "remark / It rained.  We left. / A dry day / Wind from the west",
      ["remark", 3, "Wind from the west"],
    ],
    [
      "so are addresses",
      "address / 12 Mill Lane 4 / 7 High Street 21 / 130 The Green 2",
      ["address", 3, "130 The Green 2"],
    ],
  ])("%s", async (_, lines, want) => {
    await expectTable(lines, want);
  });

  test("widths count characters, and lose none past the last", async () => {
    const dataset = await service.upload("ab c\n😀x12rest\n", { widths: [2, 2], header: true });
    expect(await dataset.rows()).toEqual([["😀x", 12, "rest"]]);
  });
});

describe("several tables", () => {
  const TWO = `${STATEMENT} /  / Standing orders / Payee,Day / Rent,4 / Gym,9`;

  test("each can be picked, and names the other", async () => {
    const first = await expectTable(TWO, IS_STATEMENT);
    expect(first.info.warnings[1].message).toContain(
      'table=2 reads the one on line 7 (2 rows: "Payee", "Day")',
    );
    const second = await expectTable(TWO, ["Payee|Day", 2, "Gym"], { table: 2 });
    expect(second.info.source).toMatchObject({ table: 2, skipRows: 6, skipFooter: 0 });
    const file = TWO.replaceAll(" / ", "\n");
    expectProblem(await service.form("/v1/datasets", file, { table: 3 }), 422, "unknown_table");
  });

  test("skipRows and skipFooter bring every line back", async () => {
    await expectTable(TWO, [IS_STATEMENT[0], 7, "Gym"], { skipRows: 0, skipFooter: 0 });
  });

  test("the same header under another title is another table; after a page mark it is not", async () => {
    await expectTable(
      `Main account / ${STATEMENT} /  / Savings account / ${STATEMENT}`,
      IS_STATEMENT,
    );
    const pages = `Main account / ${STATEMENT} / Page 1 of 2 /  / Main account / ${STATEMENT} / Page 2 of 2`;
    await expectTable(pages, [IS_STATEMENT[0], 6, "2024-03-04"]);
  });

  test("one that starts far into a large file is found", async () => {
    const long = (cells) => Array.from({ length: 20_000 }, (_, n) => cells(n)).join(" / ");
    const lines = `n,kg / ${long((n) => `${n},1.5`)} /  / van,km / ${long((n) => `V${n},${n}`)}`;
    const { info } = await service.upload(lines.replaceAll(" / ", "\n"));
    expect([info.rowCount, info.warnings.map(({ code, lines }) => [code, lines])]).toEqual([
      20_000,
      [["other_tables", [20_003]]],
    ]);
  });
});

test("a large file's footer is quoted with its line", async () => {
  const rows = Array.from({ length: 30_000 }, (_, n) =>
    n % 100 ? `${n},plain text` : `${n},"two\nlines"`,
  );
  const { info } = await service.upload(
    `Stock list\n\nn,note\n${rows.join("\n")}\n\nSource: the ledger\n`,
  );
  expect([info.rowCount, info.warnings[0].lines]).toEqual([30_000, [1, 3 + 30_300 + 2]]);
});
