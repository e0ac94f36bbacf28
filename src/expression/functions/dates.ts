import { asDouble, double } from "../../sql/builders/expressions.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { ENGINE_FUNCTIONS } from "../../sql/dialects/functions.ts";
import { DATE_OR_TIMESTAMP, INTEGER, type Term, TIME_OR_TIMESTAMP } from "../core/term.ts";
import {
  asCount,
  type FunctionDefinition,
  type FunctionTable,
  integerResult,
} from "./definition.ts";

const DAY_MICROS = 86_400e6;

const datePart = (name: string): FunctionDefinition => ({
  parameters: [DATE_OR_TIMESTAMP],
  build: (_sql, { value }) => integerResult(`${name}(${value})`),
});

/** A time is held as text, in which `at` is the part's position. */
const clockPart = (name: string, at: number): FunctionDefinition => ({
  parameters: [TIME_OR_TIMESTAMP],
  build: (_sql, { type, value }) =>
    integerResult(type === "time" ? `substr(${value}, ${at}, 2)` : `${name}(${value})`),
});

const shift = (unit: "months" | "days"): FunctionDefinition => ({
  parameters: [DATE_OR_TIMESTAMP, INTEGER],
  build(sql, timestamp, amount) {
    const [months, days] = unit === "months" ? [asCount(amount), "0"] : ["0", asCount(amount)];
    const shifted = ENGINE_FUNCTIONS[sql.engine].addToCalendar(timestamp.value, months, days);
    return { type: timestamp.type, value: `CAST(${shifted} AS ${sql.typeName(timestamp)})` };
  },
});

const asDate = (value: string): string => `CAST(${value} AS DATE)`;

const dayMicros = (sql: Dialect, { value }: Term): string =>
  sql.epochMicros(asDate(value), { type: "date" });

export const DATE_FUNCTIONS: FunctionTable = {
  year: datePart("year"),
  quarter: datePart("quarter"),
  month: datePart("month"),
  week: datePart("weekofyear"),
  day: datePart("day"),
  dayOfYear: datePart("dayofyear"),
  weekday: {
    parameters: [DATE_OR_TIMESTAMP],
    build: (sql, { value }) => integerResult(ENGINE_FUNCTIONS[sql.engine].weekday(value)),
  },
  hour: clockPart("hour", 1),
  minute: clockPart("minute", 4),
  second: clockPart("second", 7),
  date: {
    parameters: [DATE_OR_TIMESTAMP],
    build: (_sql, { value }) => ({ type: "date", value: asDate(value) }),
  },
  makeDate: {
    parameters: [INTEGER, INTEGER, INTEGER],
    build(sql, year, month, day) {
      const spelt = [year, month, day]
        .map((part) => sql.toText(part.value, part))
        .join(" || '-' || ");
      return {
        type: "date",
        value: `(CASE WHEN ${year.value} BETWEEN 1000 AND 9999
          THEN try_cast(${spelt} AS DATE) END)`,
      };
    },
  },
  addDays: shift("days"),
  addMonths: shift("months"),
  daysBetween: {
    parameters: [DATE_OR_TIMESTAMP, DATE_OR_TIMESTAMP],
    build: (sql, from, to) =>
      integerResult(
        `round(${asDouble(`${dayMicros(sql, to)} - ${dayMicros(sql, from)}`)} / ${double(DAY_MICROS)})`,
      ),
  },
  secondsBetween: {
    parameters: [DATE_OR_TIMESTAMP, DATE_OR_TIMESTAMP],
    build: (sql, from, to) => ({
      type: "float",
      value: `(${asDouble(`${sql.epochMicros(to.value, to)} - ${sql.epochMicros(from.value, from)}`)} / ${double(1e6)})`,
    }),
  },
};
