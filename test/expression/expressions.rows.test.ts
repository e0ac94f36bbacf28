import { beforeAll, describe, expect, it } from "vitest";
import { expectProblem, useService } from "../support/service.ts";
import { csv } from "../support/tables.ts";

const service = useService();
let table;
beforeAll(async () => {
  const names = [
    "n",
    "x",
    "far",
    "gap",
    "word",
    "day",
    "at",
    "unit price",
    "home.city",
    "年龄",
    "long",
  ];
  const row = [
    7,
    2.675,
    "inf",
    null,
    " Đà Nẵng ",
    "2024-01-31",
    "2024-01-31 18:05:09",
    2.5,
    "Hue",
    30,
    "9007199254740993",
  ];
  const other = [-1, 0.5, 1.5, 1, "it's", "2000-01-01", "2000-01-01 00:00:00", 1.5, "Lima", 1, 1];
  table = await service.upload(csv(names, [row, other]));
});

const holdsOnFirstRow = async (where) =>
  (await table.get("rows", { where })).rowNumbers.includes(1);

describe("expressions", () => {
  it.each([
    [
      "arithmetic",
      [
        "n + 3 * 2 == 13",
        "n / 2 == 3.5",
        "-n % 4 == -3",
        "2 ** 3 ** 2 == 512",
        "n - -1 == 8",
        "n < 7.5",
      ],
    ],
    [
      "columns",
      [
        'col("unit price") * 2 == 5',
        'home.city == "Hue"',
        "年龄 >= 30",
        "long == 9007199254740993",
        "long != 9007199254740992",
      ],
    ],
    [
      "undefined results",
      [
        "isMissing(n / 0)",
        "isMissing(n % 0)",
        "isMissing(log(0))",
        "isMissing(sqrt(-n))",
        "isMissing(far - far)",
        "isMissing(floor(far))",
        "isMissing(sin(far))",
        "isMissing(pow(-8, 0.5))",
      ],
    ],
    [
      "missing values",
      [
        "gap == null",
        "n != null",
        "isMissing(gap + 1)",
        "(gap ?? n) == 7",
        "coalesce(gap, null, 1.5) == 1.5",
        "(gap > 0 ? 1 : 2) == 2",
        "isMissing(n > 9 ? 1 : null)",
        "isMissing(nullIf(n, 7))",
        "isPresent(n)",
      ],
    ],
    [
      "maths",
      [
        "round(x, 2) == 2.68",
        "round(-2.5) == -3",
        "round(1250, -2) == 1300",
        "floor(-x) == -3",
        "ceil(x) == 3",
        "trunc(-x) == -2",
        "abs(-n) == 7",
        "sign(-x) == -1",
        "log10(1000) == 3",
        "log2(8) == 3",
        "exp(0) == cos(0)",
        "min(n, x, gap) == x",
        "max(n, 9) == 9",
        "clamp(n, 0, 5) == 5",
        "between(n, 7, 8)",
        "oneOf(n, 1, 7)",
      ],
    ],
    [
      "text",
      [
        'trim(word) == "Đà Nẵng"',
        'upper(trim(word)) == "ĐÀ NẴNG"',
        'lower("Đ") == "đ"',
        "length(word) == 9",
        'substring(word, 2, 2) == "Đà"',
        'left(word, 2) + right(word, 2) == " Đg "',
        'contains(word, "Nẵ")',
        'startsWith(word, " Đ")',
        '!endsWith(word, "g")',
        'replace(word, " ", "") == "ĐàNẵng"',
        'matches(home.city, "^H[a-z]+$")',
        'toNumber(extract("12.0 oz.", "[0-9.]+")) == 12',
        'extract("Ale 16oz 5%", "([0-9]+)(oz|ml)") == "16"',
        'extract("Ale 16oz 5%", "([0-9]+)(oz|ml)", 2) == "oz"',
        'extract("Ale 16oz 5%", "([0-9]+)(oz|ml)", 0) == "16oz"',
        'isMissing(extract(home.city, "[0-9]"))',
        'isMissing(extract(home.city, "(x)?H"))',
        'concat(n, "/", day) == "7/2024-01-31"',
        'padStart(toText(n), 3, "0") == "007"',
        'padStart("1234", 3, "0") == "1234"',
        'toNumber("1e2") == 100',
        'isMissing(toNumber("0x1F"))',
      ],
    ],
    [
      "dates",
      [
        'day > "2024-01-30"',
        'at >= "2024-01-31T18:05"',
        "at > day",
        "year(day) == 2024",
        "quarter(day) == month(day)",
        "day(day) == dayOfYear(day)",
        "weekday(day) == 3",
        "week(day) == 5",
        "hour(at) + minute(at) + second(at) == 32",
        'hour("09:30") == 9',
        'addMonths(day, 1) == "2024-02-29"',
        'addDays(at, 1) == "2024-02-01T18:05:09"',
        "date(at) == makeDate(2024, 1, 31)",
        "isMissing(makeDate(2023, 2, 29))",
        'daysBetween("2023-12-31", at) == 31',
        "secondsBetween(day, at) == 65109",
      ],
    ],
  ])("evaluates %s", async (_topic, facts) => {
    // One query when all hold; a query each to name those that do not.
    if (await holdsOnFirstRow(facts.join(" && ")))
      return expect(await holdsOnFirstRow(`!(${facts.join(" && ")})`)).toBe(false);
    const results = await Promise.all(facts.map(holdsOnFirstRow));
    expect(facts.filter((_, index) => !results[index])).toEqual([]);
    expect.unreachable("Each fact holds alone, but not all of them together.");
  });

  it("keeps text as text", async () => {
    expect(
      (await table.get("rows", { where: `word == "it's" || word == "\\\\'; DROP TABLE x; --"` }))
        .rowNumbers,
    ).toEqual([2]);
  });

  it.each([
    ["n = 1", "invalid_expression", 2, "=="],
    ["n > 1 and x > 1", "invalid_expression", 6, "&&"],
    ["n > (1", "invalid_expression", 6, "Unclosed"],
    ["", "invalid_expression", 0, "empty"],
    ["1 < wrod", "unknown_column", 4, '"word"'],
    ["n > 0 && sqr(n) > 1", "unknown_function", 9, '"sqrt"'],
    ["constructor(1)", "unknown_function", 0, "constructor"],
    ["n * 2 > word * 2", "wrong_type", 8, "text"],
    ['day > "soon"', "wrong_type", 6, '"soon"'],
    ["n + 1", "wrong_type", 0, "true or false"],
    ["abs(1, 2) > 0", "invalid_expression", 0, "1 argument"],
    ["round(x, n) > 0", "invalid_expression", 9, "whole number"],
    ['isMissing(extract(word, "(a)", 2))', "invalid_pattern", 24, "no group 2"],
    [`${"(".repeat(40)}true${")".repeat(40)}`, "expression_too_large", 32, "32"],
    [`${"!".repeat(3000)}true`, "expression_too_large", 101, "nests"],
  ])("refuses %#, naming the position", async (where, code, position, mention) => {
    const problem = expectProblem(await table.fetch("rows", { where }), 422, code);
    expect(problem).toMatchObject({ position, detail: expect.stringContaining(mention) });
  });

  it("refuses an overflow", async () => {
    expectProblem(await table.fetch("rows", { where: "long * long > n" }), 422, "out_of_range");
  });
});
