// Tables that keep a series across their columns: one for each year, quarter, month or day.
import { claimName } from "../../../recipe/transform/shaping/categories.ts";
import { groupBy, itemAt } from "../../../util/collections.ts";
import { quoted } from "../../../util/errors.ts";
import { counted, MAX_EXAMPLES, type Observation } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";

/** Two years side by side are more often a comparison than a series. */
const MIN_COLUMNS = 3;

const YEAR = String.raw`(?:1[89]|20|21)\d\d`;
const MONTH =
  "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|" +
  "aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?";

const YEAR_AND_NUMBER = new RegExp(String.raw`(${YEAR})[-/](\d\d)(?![\d/-])`, "g");

/** The first pattern that a name holds says what kind of period it names. */
const PERIODS = Object.entries({
  date: String.raw`${YEAR}-\d\d-\d\d|\d\d?[/.]\d\d?[/.](?:${YEAR}|\d\d)`,
  month:
    `${YEAR}(?:[-/.]|m)(?:0[1-9]|1[0-2])|` +
    String.raw`(?:${YEAR}[ _-])?(?<!\p{L})(?:${MONTH})(?!\p{L})(?:[ _'-]+(?:${YEAR}|\d\d))?`,
  quarter: String.raw`${YEAR}[ _-]?q[1-4]|(?<!\p{L})q[1-4][ _-]?${YEAR}`,
  year: YEAR,
}).map(([period, pattern]) => ({
  period,
  pattern: new RegExp(`(?<!\\d)(?:${pattern})(?!\\d)`, "giu"),
}));

/** The kind of period, and the rest of the name: `sales 2020` and `cost 2020` are two series. */
function seriesOf(name: string): string | undefined {
  for (const { period, pattern } of PERIODS) {
    const rest = name.replace(pattern, "\0");
    if (rest !== name) return `${period} ${rest.toLowerCase()}`;
  }
  return undefined;
}

/** `2009-10` is a school or fiscal year, not October, if every such name spans two years. */
function withSpansAsYears(names: string[]): (name: string) => string {
  const pairs = names.flatMap((name) => [...name.matchAll(YEAR_AND_NUMBER)]);
  const areSpans = pairs.every(([, year, next]) => (Number(year) + 1) % 100 === Number(next));
  return (name) => (areSpans ? name.replace(YEAR_AND_NUMBER, "$1") : name);
}

export function periodColumnAlerts(subjects: ProfiledColumn[]): Observation[] {
  const names = subjects.map(({ column }) => column.name);
  const plain = withSpansAsYears(names);
  return [...groupBy(names, (name) => seriesOf(plain(name)))].flatMap(
    ([series, columns]): Observation[] => {
      if (series === undefined || columns.length < MIN_COLUMNS) return [];
      const period = itemAt(series.split(" "), 0);
      const taken = new Set(names.map((name) => name.toLowerCase()));
      const [namesTo, valuesTo] = [claimName(period, taken), claimName("value", taken)];
      return [
        {
          code: "period_columns",
          severity: "low",
          message:
            `${counted(columns.length, "column")}, ${quoted(columns[0])} to ${quoted(columns.at(-1))}, ` +
            `each hold one ${period}. With a row for each ${period} instead, ` +
            `the table can be charted and grouped by it.`,
          column: columns[0],
          columns,
          figures: { count: columns.length },
          threshold: { figure: "count", value: MIN_COLUMNS },
          examples: columns.slice(0, MAX_EXAMPLES),
          steps: [{ op: "unpivot", columns, namesTo, valuesTo }],
        },
      ];
    },
  );
}
