import type { Step } from "../../../../schemas/recipe.ts";
import { isCodeName } from "../../../analysis/roles.ts";
import { detectOrder } from "../../../analysis/written/date-detection.ts";
import { queryOne } from "../../../engine/table.ts";
import { dateFromText } from "../../../sql/convert/read-date.ts";
import { quoted } from "../../../util/errors.ts";
import { about, counted, listed, type Observation, shareOf } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";
import { nullStep } from "./null-words.ts";
import { mayBeMostly, READABLE_SHARE, type WrittenValues, weightWhere } from "./written-values.ts";

/** Three numbers, or two and a month's name. `1.2.3` is a version, so points need a full year. */
export const LOOKS_DATED =
  /^\d{4}\D{1,2}\d\d?\D{1,2}\d\d?(?!\d)|^\d\d?[-/. ] ?\d\d?[-/. ] ?\d{4}(?!\d)|^\d\d?[-/]\d\d?[-/]\d\d(?!\d)|^(?=.{0,14}(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))\D{0,22}\d+\D{1,12}\d/i;
/** A full year and at least one more number: nothing is left to guess. */
const SPELT_OUT = "[0-9]{4}[^0-9]+[0-9]|[0-9][^0-9]+[0-9]{4}|^[0-9]{8}$";

/** After a time of day, since the year in `01-02-2020` also follows a dash. */
const ENDS_IN_ZONE = "(?i)[:时時][0-9].*(z|utc|gmt|[-+][0-9:]+)$";

/** How many rows read as dates, and the first value of each kind that raises a doubt. */
type Trial = { count: number } & Record<"unread" | "partial" | "zoned" | "unzoned", string | null>;

export async function datesAsText(
  subject: ProfiledColumn,
  values: WrittenValues,
): Promise<Observation | undefined> {
  const { table, column } = subject;
  if (isCodeName(column.name) || !mayBeMostly(subject, values, LOOKS_DATED)) return undefined;
  const { sql } = table.session;
  const { order, ambiguous } = await detectOrder(table, column);
  const reading = { order: ambiguous ? "dmy" : order };
  const date = dateFromText(sql, "v", { ...reading, type: "timestamptz" });
  const first = (condition: string): string => `min(CASE WHEN ${condition} THEN v END)`;
  const hasZone = sql.matches("v", ENDS_IN_ZONE);
  const read = await queryOne<Trial>(
    table.session,
    `SELECT ${weightWhere("d IS NOT NULL")} AS count, ${first("d IS NULL")} AS unread,
       ${first(`d IS NOT NULL AND NOT ${sql.matches("v", SPELT_OUT)}`)} AS partial,
       ${first(`d IS NOT NULL AND ${hasZone}`)} AS zoned,
       ${first(`d IS NOT NULL AND NOT ${hasZone}`)} AS unzoned
     FROM (SELECT v, n, ${date} AS d FROM ${values.relation})`,
  );
  const figures = shareOf(read.count, values.count);
  if (figures.fraction < READABLE_SHARE) return undefined;

  const unread = values.count - read.count;
  const doubts = [
    ambiguous &&
      `Nothing shows which number of ${quoted(ambiguous)} is the day: use parseDate with an order.`,
    read.partial !== null && `The century or the day of ${quoted(read.partial)} has to be guessed.`,
    read.zoned !== null &&
      read.unzoned !== null &&
      `Only some have a time zone: ${quoted(read.unzoned)} would be taken as UTC.`,
    unread > 0 &&
      `${counted(unread, "value")}, such as ${quoted(read.unread)}, would become missing.`,
  ].filter(Boolean);
  const steps: Step[] = [
    ...(values.nullWords.length > 0 ? [nullStep(subject, values.nullWords)] : []),
    {
      op: "parseDate",
      columns: [column.name],
      ...(order && { order }),
      ...(unread > 0 && { onError: "null" }),
    },
  ];
  const message = `holds ${counted(read.count, "date")} as text, such as ${listed(values.commonest)}.`;
  return about(subject, {
    code: "dates_as_text",
    severity: "medium",
    message: [message, ...doubts].join(" "),
    figures,
    threshold: { figure: "fraction", value: READABLE_SHARE },
    examples: values.commonest,
    steps: ambiguous ? [] : steps,
    cause: doubts.length === 0 ? "hold dates as text" : undefined,
    brief: quoted(values.commonest[0]),
    appliesAt: doubts.length === 0 ? "conservative" : undefined,
  });
}
