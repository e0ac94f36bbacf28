/** The strict spellings of a day, which reading a file takes without being asked. */
import type { DateOrder } from "../../schemas/files.ts";
import { MONTHS as MONTH_NAMES, WEEKDAYS } from "./date-patterns.ts";

/** A strptime format, and the pattern that takes the same text. */
export interface DateSpelling {
  format: string;
  /** Absent where the text itself tells day from month. */
  order?: DateOrder;
  /** The century is a guess, so it is read only on request. */
  hasShortYear: boolean;
  pattern: RegExp;
}

const MONTHS = MONTH_NAMES.map((name) => name.toLowerCase());

const FIELDS: Record<string, string> = {
  "%Y": "(?<year>\\d{4})",
  "%y": "(?<year>\\d\\d)",
  "%m": "(?<month>\\d\\d?)",
  "%d": "(?<day>\\d\\d?)",
  "%b": `(?<month>${MONTHS.map((month) => month.slice(0, 3)).join("|")})`,
  "%B": `(?<month>${MONTHS.join("|")})`,
  "%a": `(?:${WEEKDAYS.map((day) => day.slice(0, 3)).join("|")})`,
  "%A": `(?:${WEEKDAYS.join("|")})`,
  ".": "\\.",
};

function spelling(format: string, order?: DateOrder): DateSpelling {
  const source = format.replace(/%.|\./g, (field) => FIELDS[field] ?? field);
  return {
    format,
    order,
    hasShortYear: format.includes("%y"),
    pattern: new RegExp(`^${source}$`, "i"),
  };
}

const IN_DIGITS = ["-", "/", ".", ". "].flatMap((mark) => [
  spelling(["%Y", "%m", "%d"].join(mark)),
  spelling(["%y", "%m", "%d"].join(mark), "ymd"),
  ...["%Y", "%y"].flatMap((year) => [
    spelling(["%d", "%m", year].join(mark), "dmy"),
    spelling(["%m", "%d", year].join(mark), "mdy"),
  ]),
]);

const WITH_NAMES = [
  "%d %b %Y",
  "%d-%b-%Y",
  "%d/%b/%Y",
  "%d%b%Y",
  "%d. %b %Y",
  "%d %b, %Y",
  "%Y-%b-%d",
]
  .concat(
    "%b %d, %Y",
    "%b %d %Y",
    "%b. %d, %Y",
    "%b-%d-%Y",
    "%a, %d %b %Y",
    "%a %b %d %Y",
    "%A, %b %d, %Y",
  )
  .flatMap((format) => [spelling(format), spelling(format.replace("%b", "%B"))]);

const SPELLINGS = [
  ...IN_DIGITS,
  ...WITH_NAMES,
  // Hungarian, Korean and Croatian close a date with a dot.
  spelling("%Y.%m.%d."),
  spelling("%Y. %m. %d."),
  spelling("%d.%m.%Y.", "dmy"),
  spelling("%Y年%m月%d日"),
  spelling("%Y년 %m월 %d일"),
  spelling("%d-%b-%y", "dmy"),
  spelling("%d %b %y", "dmy"),
];

const COMPACT = { ...spelling("%Y%m%d"), pattern: /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/ };

function isRealDay({ year = "", month = "", day = "" }: Record<string, string>): boolean {
  const index = /\d/.test(month)
    ? Number(month) - 1
    : MONTHS.findIndex((name) => name.startsWith(month.toLowerCase()));
  // The calendar repeats every 400 years, and Date.UTC would take a year under 100 as 19xx.
  const date = new Date(Date.UTC(2000 + (Number(year) % 400), index, Number(day)));
  return year !== "0000" && date.getUTCMonth() === index && date.getUTCDate() === Number(day);
}

const MAX_SHAPES = 1000;
const spellingsByShape = new Map<string, DateSpelling[]>();

/** The spellings that fit the text, whatever its digits are. */
function spellingsLike(text: string): DateSpelling[] {
  const shape = text.replace(/\d/g, "0");
  if (spellingsByShape.size >= MAX_SHAPES) spellingsByShape.clear();
  const fitting =
    spellingsByShape.get(shape) ?? SPELLINGS.filter(({ pattern }) => pattern.test(shape));
  spellingsByShape.set(shape, fitting);
  return fitting;
}

/**
 * Each way in which the text is a real day. Eight bare digits count only where a date is
 * `expected`.
 */
export function dateSpellings(text: string, expected = false): DateSpelling[] {
  // The last is a version number, such as 1.2.10.
  if (
    text.length < 6 ||
    text.length > 32 ||
    !/\d[日일.]?$/.test(text) ||
    /^\d\.\d+\.\d\d$/.test(text)
  )
    return [];
  return [...spellingsLike(text), ...(expected ? [COMPACT] : [])].filter(({ pattern }) => {
    const fields = pattern.exec(text)?.groups;
    return fields && isRealDay(fields);
  });
}
