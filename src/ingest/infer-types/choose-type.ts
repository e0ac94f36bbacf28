import type { DateOrder, DecimalMark, Warning } from "../../../schemas/files.ts";
import { sum } from "../../util/collections.ts";
import { quoted } from "../../util/errors.ts";
import { TRUE_WORDS } from "../../values/booleans.ts";
import { isNumeric, isTemporal, type TypeOf } from "../../values/types.ts";
import { type FileConventions, holdsOnly, numberReadings, singleValue } from "./conventions.ts";
import type { ColumnEvidence } from "./evidence.ts";
import { typeMismatch } from "./type-overrides.ts";

export interface TypeChoice extends TypeOf {
  /** SQL that makes a present, unpadded cell fit for a cast to the type. */
  respell?: (cell: string) => string;
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  /** Why the column stays text, where its owner may expect otherwise. */
  doubt?: Pick<Warning, "code" | "message">;
}

const TEXT: TypeChoice = { type: "text" };

const doubt = (code: string, message: string): TypeChoice => ({
  type: "text",
  doubt: { code, message },
});

function chooseNumber(
  column: ColumnEvidence,
  { decimal, doubtsPoint }: FileConventions,
): TypeChoice {
  const { point, override: pin, example } = column;
  const readings = numberReadings(column).filter((reading) => pin || reading.isQuantity);
  let [reading] = readings;
  if (numberReadings(column).length === 0) {
    return point.hasCode
      ? TEXT
      : doubt("ambiguous_number", "some numbers have a decimal point and some a comma");
  }
  if (readings.length === 2 && (point.hasOtherMark || (point.hasMark && doubtsPoint))) {
    reading = readings.find(({ mark }) => mark === decimal);
    if (!reading) {
      const message = `the mark in ${quoted(example)} may set off decimals or thousands; decimal=. or decimal=, settles it`;
      return doubt("ambiguous_number", message);
    }
  }
  if (!reading) return TEXT;
  const lookalike = !pin && column.lookalikes.doubt(decimal === "," || doubtsPoint);
  if (lookalike) return doubt("ambiguous_number", lookalike);
  const type = pin ? reading.asType(pin) : reading.narrowestType();
  if (!type)
    return doubt(
      "too_precise",
      "its numbers would be rounded; pin it as float in types to allow that",
    );
  return {
    ...type,
    respell: reading.respell.bind(reading),
    decimal: reading.hasMark ? reading.mark : undefined,
  };
}

function chooseTimestamp(
  { timestamps: moments, override: pin, example }: ColumnEvidence,
  conventions: FileConventions,
): TypeChoice {
  const { hasDay, hasBareTime, hasClock, hasZoned, hasUnzoned, dependsOnOrder, formats } = moments;
  if (hasDay && hasBareTime) return doubt("mixed_types", "it mixes dates with times of day");
  if (hasBareTime && !moments.hasSureClock && !pin) return TEXT;
  if (hasZoned && hasUnzoned && pin !== "timestamptz") {
    return doubt(
      "mixed_time_zones",
      "only some times have an offset; pin it as timestamptz to take the rest as UTC",
    );
  }
  const asked = conventions.options.dateOrder;
  if (moments.hasShortYear && !asked) {
    const message = `${quoted(example)} has no century; dateOrder=dmy, mdy or ymd reads such years as 1969 to 2068`;
    return doubt("ambiguous_date", message);
  }
  const order = dependsOnOrder
    ? (asked ?? singleValue(formats.keys()) ?? conventions.dateOrder)
    : "ymd";
  if (formats.size === 0 || (order && !formats.has(order))) {
    return doubt(
      "ambiguous_date",
      `its dates do not all follow ${asked ? `dateOrder=${asked}` : "one order"}`,
    );
  }
  if (!order) {
    const message = `${quoted(example)} may start with the day or the month; dateOrder=dmy or dateOrder=mdy settles it`;
    return doubt("ambiguous_date", message);
  }
  const found = hasBareTime ? "time" : hasZoned ? "timestamptz" : hasClock ? "timestamp" : "date";
  const widens = (found === "date" && pin === "timestamp") || (hasDay && pin === "timestamptz");
  const respell = (cell: string): string => moments.respell(cell, order);
  return {
    type: widens ? pin : found,
    respell: hasBareTime ? (cell) => `CAST(${respell(cell)} AS TIME)` : respell,
    dateOrder: dependsOnOrder ? order : undefined,
  };
}

function explainText(column: ColumnEvidence): TypeChoice {
  const { counts, words, point, isKnownText: isSettled } = column;
  const all = sum(Object.values(counts));
  if (counts.nested > 0) return doubt("mixed_types", "it mixes arrays with single values");
  if (isSettled || all === 0) return TEXT;
  const others = (count: number): string =>
    `${all - count} of its ${all} values ${all - count === 1 ? "is" : "are"} not` +
    (words.length > 0 ? ` (${words.map(quoted).join(", ")})` : "");
  if (3 * counts.number >= 2 * all && !point.hasCode && column.mayBeLiteral) {
    return doubt(
      "mostly_numeric",
      `most are numbers, but ${others(counts.number)}; cast it, or set nullValues`,
    );
  }
  if (3 * counts.moment >= 2 * all) {
    return doubt(
      "mostly_dates",
      `most are dates or times, but ${others(counts.moment)}; parseDate can read it`,
    );
  }
  return TEXT;
}

function chooseFreely(column: ColumnEvidence, conventions: FileConventions): TypeChoice {
  if (holdsOnly(column, "nested")) return { type: "json" };
  if (holdsOnly(column, "moment")) return chooseTimestamp(column, conventions);
  if (holdsOnly(column, "boolean")) return column.mayBeLiteral ? { type: "boolean" } : TEXT;
  if (!holdsOnly(column, "number")) return explainText(column);
  if (column.mayBeLiteral) return chooseNumber(column, conventions);
  const areQuantities = numberReadings(column).some(({ isQuantity }) => isQuantity);
  return areQuantities
    ? doubt("numbers_as_text", "the file stores its numbers as strings; pin it in types")
    : TEXT;
}

/** The type that every cell fits without loss, or the pinned one, or a refusal of the pin. */
export function chooseType(column: ColumnEvidence, conventions: FileConventions): TypeChoice {
  const { override: pin, name, counts } = column;
  if (!pin) return chooseFreely(column, conventions);
  if (pin === "boolean")
    return { type: pin, respell: (cell) => `(lower(${cell}) IN ('${TRUE_WORDS.join("', '")}'))` };
  if (sum(Object.values(counts)) === 0 || !(isNumeric(pin) || isTemporal(pin))) {
    return pin === "decimal" ? { type: pin, scale: 0 } : { type: pin };
  }
  const choice = (isNumeric(pin) ? chooseNumber : chooseTimestamp)(column, conventions);
  if (choice.type === pin) return choice;
  throw typeMismatch(name, pin, choice.doubt?.message ?? `it holds ${choice.type} values`);
}
