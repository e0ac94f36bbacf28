import { expect, test } from "vitest";
import { useService } from "../../support/service.ts";
import { numbered } from "../../support/tables.ts";
import { outcomes, texts } from "./support.ts";

const service = useService();

const gives = async (options, cases) =>
  expect(await outcomes(service, cases, { op: "parseDate", ...options })).toEqual(cases);

test("one column may mix spellings", () =>
  gives({ onError: "null" }, [
    ...[
      "2018/7/1",
      "2018,07 1",
      " 2018. 7. 1. ",
      "2018年7月1日",
      "2018년 7월 1일",
      "20180701",
      "1 Jul 2018",
      "01-JUL-18",
      "01JUL2018",
      "July 1st, 2018",
      "Sun, 1st of July 2018",
      "2018-Jul-01",
    ].map((text) => [text, "2018-07-01"]),
    ["Sept. 9, 69", "1969-09-09"],
    ...[
      "2018-02-30",
      "2018-13-01",
      "0000-01-01",
      "July 2018",
      "1 Julio 2018",
      "2018-07-01 soon",
      "today",
    ].map((text) => [text, null]),
  ]));

test("the column's other values settle the order, or the step asks", async () => {
  await gives({}, [
    ["01/02/2020", "2020-02-01"],
    ["13.2.2020", "2020-02-13"],
    ["2020-03-04", "2020-03-04"],
  ]);
  await gives({}, [
    ["01/02/2020", "2020-01-02"],
    ["2/13/99", "1999-02-13"],
  ]);
  await gives({ order: "ymd" }, [["01/02/03", "2001-02-03"]]);
  const problem = await (await texts(service, ["01/02/2020"])).refusal(
    [{ op: "parseDate", columns: ["x"] }],
    422,
    "ambiguous_date",
  );
  expect(problem.detail).toContain("01/02/2020");
});

test("a time of day or an offset widens the type, and is never dropped", async () => {
  await gives({}, [
    ["2018/7/1", "2018-07-01T00:00:00"],
    ["Jul 1, 2018 at 1:05 PM", "2018-07-01T13:05:00"],
    ["2018-07-01 12:00:00.250", "2018-07-01T12:00:00.25"],
    ["2018年7月1日 9时05分", "2018-07-01T09:05:00"],
  ]);
  await gives({}, [
    ["2018-07-01T01:00:00+0530", "2018-06-30T19:30:00Z"],
    ["Sun, 01 Jul 2018 10:00:00 GMT", "2018-07-01T10:00:00Z"],
    ["2018-07-01 10:00-03", "2018-07-01T13:00:00Z"],
    ["2018-07-01", "2018-07-01T00:00:00Z"],
  ]);
  await gives({ type: "date", onError: "null" }, [
    ["2018-07-01 00:00", "2018-07-01"],
    ["2018-07-01 00:01", null],
  ]);
});

test("formats replace the built-in spellings", async () => {
  await gives({ formats: ["%d%m%Y", "%b '%y", "(%Y)"], onError: "null" }, [
    ["01022020", "2020-02-01"],
    ["Mar '21", "2021-03-01"],
    ["(1999)", "1999-01-01"],
    ["2020-01-01", null],
  ]);
  await gives({ formats: ["%I.%M%p %F"] }, [["12.05am 2020-01-31", "2020-01-31T00:05:00"]]);
  const data = await texts(service, ["1"]);
  for (const format of ["%Y %Q", "%d %m", "%Y %y"])
    await data.refusal(
      [{ op: "parseDate", columns: ["x"], formats: [format] }],
      422,
      "invalid_format",
    );
});

test("integers may spell dates", async () => {
  const cleaned = await (await service.upload(numbered([20180701]))).clean({
    op: "parseDate",
    columns: ["x"],
  });
  expect(await cleaned.column("x")).toEqual(["2018-07-01"]);
});

test("formatDate writes what C's strftime does", async () => {
  const data = await service.upload(
    numbered(["2021-01-03T00:05:09.25", "2024-12-30T13:00:00", null]),
  );
  const format = "%a %A %-d %e %b %B '%y %j %G-W%V-%u %w|%F %T.%f %I%p %%";
  expect(
    await (await data.clean({ op: "formatDate", columns: ["x"], format })).column("x"),
  ).toEqual([
    "Sun Sunday 3  3 Jan January '21 003 2020-W53-7 0|2021-01-03 00:05:09.250000 12AM %",
    "Mon Monday 30 30 Dec December '24 365 2025-W01-1 1|2024-12-30 13:00:00.000000 01PM %",
    null,
  ]);
  await data.refusal([{ op: "formatDate", columns: ["x"], format: "%" }], 422, "invalid_format");
  await data.refusal([{ op: "formatDate", columns: ["n"], format: "%Y" }], 422, "wrong_type");
});

test("latestYear settles the century of a two-digit year", async () => {
  const cases = [
    ["31/12/26", "2026-12-31"],
    ["01/01/27", "1927-01-01"],
    ["15/06/2055", "2055-06-15"],
  ];
  const step = { op: "parseDate", order: "dmy", latestYear: 2026 };
  expect(await outcomes(service, cases, step)).toEqual(cases);
});

test("usual timestamps are read like any other spelling", async () => {
  const cases = [
    ["12/31/2021 12:00:05 AM", "2021-12-31T00:00:05"],
    ["1/2/2021 12:30 PM", "2021-01-02T12:30:00"],
    ["01.02.2021 23:59:59", "2021-01-02T23:59:59"],
    ["01-02-2021 7:05", "2021-01-02T07:05:00"],
    ["01/02-2021 7:05", "2021-01-02T07:05:00"],
    ["02/30/2021 10:00:00", null],
    ["01/02/2021 13:00:00 PM", null],
  ];
  expect(await outcomes(service, cases, { op: "parseDate", onError: "null" })).toEqual(cases);
});
