import type { DateOrder } from "../../schemas/steps/values.ts";
import { quoted, type UserError, unprocessable } from "../util/errors.ts";
import { escapePattern } from "../util/escape-pattern.ts";

export const DATE_FIELDS = [
  "year",
  "month",
  "day",
  "hour",
  "minute",
  "second",
  "fraction",
  "half",
  "zone",
] as const;
export type DateField = (typeof DATE_FIELDS)[number];

/** A regular expression, matched in any case, and the field that each of its groups holds. */
export interface DatePattern {
  pattern: string;
  fields: DateField[];
}

export const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const wholeOrShort = (names: string[]): string =>
  names.flatMap((name) => [name, name.slice(0, 3)]).join("|");

const YEAR = String.raw`(\d{4})`;
const SHORT_YEAR = String.raw`(\d\d)`;
const ANY_YEAR = String.raw`(\d{4}|\d\d)`;
const MONTH = "(1[0-2]|0?[1-9])";
const MONTH_NAME = `(${wholeOrShort(MONTHS)}|Sept)`;
const DAY = String.raw`([12]\d|3[01]|0?[1-9])`;
const NTH_DAY = `${DAY}(?:st|nd|rd|th)?`;
const WEEKDAY = `(?:${wholeOrShort(WEEKDAYS)}|Tues|Thurs?)`;
const HOUR = String.raw`(2[0-3]|[01]?\d)`;
const SIXTY = String.raw`([0-5]?\d)`;
const FRACTION = String.raw`(\d{1,6})0*`;
const ZONE = String.raw`(Z|UTC|GMT|[-+](?:0\d|1[0-7])(?::?[0-5]\d)?)`;
const GAP = "(?: *[-/.,] *| +)";
const NAME_GAP = String.raw`\.?${GAP}?`;
const LEAD = String.raw`(?:${WEEKDAY}\.?,? +)?`;

export const CLOCK: DatePattern = {
  pattern: String.raw`${HOUR}[:时時]([0-5]\d)分?(?::?([0-5]\d)(?:[.,]${FRACTION})?秒?)? *(?:([AP])\.?M\.?)?`,
  fields: ["hour", "minute", "second", "fraction", "half"],
};

/** Values whose first two numbers may each be a day, a month or a year. */
export const NEEDS_ORDER = String.raw`^${LEAD}\d\d?${GAP}\d\d?${GAP}\d\d`;

const YMD: DateField[] = ["year", "month", "day"];
const DMY: DateField[] = ["day", "month", "year"];
const MDY: DateField[] = ["month", "day", "year"];

const BY_ORDER: Record<DateOrder, DatePattern> = {
  ymd: { pattern: `${SHORT_YEAR}${GAP}${MONTH}${GAP}${DAY}`, fields: YMD },
  dmy: { pattern: `${DAY}${GAP}${MONTH}${GAP}${ANY_YEAR}`, fields: DMY },
  mdy: { pattern: `${MONTH}${GAP}${DAY}${GAP}${ANY_YEAR}`, fields: MDY },
};

/** A year of four digits at the start, or a month's name, leaves no doubt about the order. */
export function builtInPatterns(order: DateOrder | undefined): DatePattern[] {
  const dates: DatePattern[] = [
    { pattern: `${YEAR}${GAP}${MONTH}${GAP}${DAY}`, fields: YMD },
    ...(order ? [BY_ORDER[order]] : []),
    { pattern: `${YEAR} *[年년] *${MONTH} *[月월] *${DAY} *[日号일]?`, fields: YMD },
    { pattern: String.raw`${YEAR}(0[1-9]|1[0-2])([0-3]\d)`, fields: YMD },
    {
      pattern: `${order === "ymd" ? ANY_YEAR : YEAR}${NAME_GAP}${MONTH_NAME}${NAME_GAP}${NTH_DAY}`,
      fields: YMD,
    },
    { pattern: `${NTH_DAY}(?: of)?${NAME_GAP}${MONTH_NAME}${NAME_GAP}${ANY_YEAR}`, fields: DMY },
    { pattern: `${MONTH_NAME}${NAME_GAP}${NTH_DAY}${GAP}${ANY_YEAR}`, fields: MDY },
  ];
  return dates.map(withClock);
}

export function orderedPattern(order: DateOrder): DatePattern {
  return withClock(BY_ORDER[order]);
}

function withClock({ pattern, fields }: DatePattern): DatePattern {
  return {
    pattern: String.raw`^${LEAD}${pattern}\.?(?:(?:T|,? +(?:at )?)${CLOCK.pattern} *${ZONE}?)?$`,
    fields: [...fields, ...CLOCK.fields, "zone"],
  };
}

const SHORTHANDS: Record<string, string> = {
  "%F": "%Y-%m-%d",
  "%T": "%H:%M:%S",
  "%R": "%H:%M",
  "%D": "%m/%d/%y",
};

/** A strftime format as its directives, such as `%d` and `%-d`, and the text between them. */
export function formatTokens(format: string): string[] {
  return (format.match(/%-?.?|[^%]+/gsu) ?? []).flatMap((token) => {
    const longhand = token.startsWith("%") && SHORTHANDS[token];
    return longhand ? formatTokens(longhand) : token;
  });
}

export function invalidFormat(format: string, fault: string): UserError {
  return unprocessable("invalid_format", `The format ${quoted(format)} cannot be used: ${fault}.`);
}

export function unknownDirective(format: string, token: string, known: object): UserError {
  const choices = [...Object.keys(known), ...Object.keys(SHORTHANDS)].join(" ");
  return invalidFormat(format, `${quoted(token)} is not one of ${choices}`);
}

const DIRECTIVES: Record<string, [pattern: string, field?: DateField]> = {
  "%Y": [YEAR, "year"],
  "%y": [SHORT_YEAR, "year"],
  "%m": [MONTH, "month"],
  "%b": [MONTH_NAME, "month"],
  "%B": [MONTH_NAME, "month"],
  "%d": [DAY, "day"],
  "%e": [` ?${DAY}`, "day"],
  "%a": [WEEKDAY],
  "%A": [WEEKDAY],
  "%H": [HOUR, "hour"],
  "%I": [MONTH, "hour"],
  "%M": [SIXTY, "minute"],
  "%S": [SIXTY, "second"],
  "%f": [FRACTION, "fraction"],
  "%p": ["([AP])M", "half"],
  "%z": [ZONE, "zone"],
  "%%": ["%"],
};

export function patternOfFormat(format: string): DatePattern {
  const fields: DateField[] = [];
  const pieces = formatTokens(format).map((token) => {
    if (!token.startsWith("%")) return escapePattern(token).replace(/ +/g, " +");
    const directive = DIRECTIVES[token.replace("%-", "%")];
    if (!directive) throw unknownDirective(format, token, DIRECTIVES);
    const [pattern, field] = directive;
    if (field && fields.includes(field)) throw invalidFormat(format, `it gives the ${field} twice`);
    if (field) fields.push(field);
    return pattern;
  });
  if (!fields.includes("year")) throw invalidFormat(format, "it has no year; add %Y or %y");
  return { pattern: `^${pieces.join("")}$`, fields };
}
