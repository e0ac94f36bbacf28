/** Text columns that hold amounts or measures, and the `parseNumber` step that reads them. */

import type { Step, StepOf } from "../../../../schemas/recipe.ts";
import { isSmallTable } from "../../../analysis/distribution/frequency-table.ts";
import { isCodeName } from "../../../analysis/roles.ts";
import {
  byMeasure,
  mainMeasure,
  measureOfText,
  type NumberForm,
  numberForms,
  numberKinds,
  rowsIn,
} from "../../../analysis/written/number-forms.ts";
import { queryOne } from "../../../engine/table.ts";
import { quantityReading } from "../../../recipe/steps/parse-number.ts";
import { quantityFromText } from "../../../sql/convert/read-quantity.ts";
import { quoted } from "../../../util/errors.ts";
import { escapePattern } from "../../../util/escape-pattern.ts";
import type { DecimalMark } from "../../../values/numbers.ts";
import {
  about,
  counted,
  type Doubt,
  levelAllowing,
  listed,
  type Observation,
  shareOf,
} from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";
import { nullStep } from "./null-words.ts";
import { bareDoubts, hasClashingMeasures, measureDoubts, provenMark } from "./number-evidence.ts";
import { mayBeMostly, READABLE_SHARE, type WrittenValues, weightWhere } from "./written-values.ts";

type ParseNumber = StepOf<"parseNumber">;

/** Only spares a query for columns that are plainly something else. */
const LOOKS_NUMERIC = /^\D{0,6}\d[\d.,'’\s]*([eE][-+]?\d+)?(\D{1,5}[\d.]+)?\D*$/u;
const LETTERED_CODE = /^[A-Z]+[- ]?#$|^#[A-Z]$/i;
/** Bare numbers are told from codes by this many of their values, the commonest first. */
const VALUES_JUDGED = 2000;

/** Whether one value could be read by a safe `parseNumber`. */
export function looksLikeQuantity(text: string): boolean {
  return /^[-+]?inf(inity)?$/i.test(text) || measureOfText(text) !== undefined;
}

/** `221B` is a house, unless some value such as `1.5B` shows that letters multiply here. */
function numbersAmong(forms: NumberForm[]): NumberForm[] {
  const isBareMultiple = ({ measure }: NumberForm): boolean =>
    Boolean(measure?.hasMultiplier && !measure.currency);
  const multiplies = forms.some(
    (form) => isBareMultiple(form) && form.withPoint !== form.withComma,
  );
  return forms.filter(
    (form) => form.measure && (multiplies || !isBareMultiple(form) || /k$/i.test(form.form)),
  );
}

function isMostlyNumbers(forms: NumberForm[], numbers: NumberForm[], count: number): boolean {
  // Where words commonly follow the unit, as in `10km NE of Aguanga`, they are the value.
  const whole = rowsIn(numbers.filter(({ measure }) => !measure?.remark));
  const lettered = rowsIn(
    forms.filter((each) => !numbers.includes(each) && LETTERED_CODE.test(each.form)),
  );
  const hasCodes =
    rowsIn(numbers, "codes") > 0 || (lettered > 1 && 2 * lettered > count - rowsIn(numbers));
  return whole / count >= READABLE_SHARE && !hasCodes;
}

function parseStep(name: string, numbers: NumberForm[], decimal: DecimalMark): ParseNumber {
  const { currency = null, unit, isPercent = false } = mainMeasure(numbers);
  const hasMultiplier = numbers.some(({ measure }) => measure?.hasMultiplier && !measure.currency);
  return {
    op: "parseNumber",
    columns: [name],
    decimal,
    currency,
    unit: unit?.name ?? null,
    ...(!(isPercent && byMeasure(numbers).has("")) && { percent: isPercent }),
    ...(hasMultiplier && { multipliers: true }),
  };
}

interface Trial {
  count: number;
  fractions: number;
  unread: string | null;
  largestPercent: number | null;
  largestBare: number | null;
}

/**
 * Runs the step's own SQL on each kind of value, so that what is promised is what will happen.
 */
function tryStep(
  { table, column }: ProfiledColumn,
  kinds: string,
  step: ParseNumber,
  remarks?: string,
): Promise<Trial> {
  const { sql } = table.session;
  const text = remarks ? sql.replaceMatches("v", remarks, "") : "v";
  const number = quantityFromText(sql, text, quantityReading(step, column.name));
  const isWhole = "x = try_cast(x AS BIGINT) AND abs(x) < 1e15";
  return queryOne<Trial>(
    table.session,
    `SELECT ${weightWhere("x IS NOT NULL")} AS count, min(CASE WHEN x IS NULL THEN example END) AS unread,
       ${weightWhere(`x IS NOT NULL AND NOT coalesce(${isWhole}, FALSE)`)} AS fractions,
       max(CASE WHEN contains(v, '%') THEN abs(x) * 100 END) AS largestPercent,
       max(CASE WHEN NOT contains(v, '%') THEN abs(x) END) AS largestBare
     FROM (SELECT v, example, n, ${number} AS x FROM ${kinds})`,
  );
}

async function commonestValues(
  { table }: ProfiledColumn,
  { relation }: WrittenValues,
): Promise<string[]> {
  const [values = []] = await table.session.queryColumns(
    `SELECT v FROM ${relation} ORDER BY n DESC, v LIMIT ${VALUES_JUDGED}`,
  );
  return values.map(String);
}

/** The steps, and each way in which they might damage a right value. Undefined for codes. */
async function fixOf(
  subject: ProfiledColumn,
  values: WrittenValues,
  kinds: string,
  numbers: NumberForm[],
  mark: DecimalMark,
): Promise<{ steps: Step[]; doubts: Doubt[]; count: number } | undefined> {
  const columns = [subject.column.name];
  const isBare = numbers.every(({ measure = {} }) => Object.keys(measure).length === 0);
  const doubts = isBare
    ? bareDoubts(subject, await commonestValues(subject, values), mark)
    : measureDoubts(numbers);
  if (!doubts) return undefined;
  const step = parseStep(subject.column.name, numbers, mark);
  const words = numbers.flatMap(({ measure }) => measure?.remark ?? []).map(escapePattern);
  const remarks =
    words.length > 0 ? `\\s+(?:${[...new Set(words)].slice(0, 20).join("|")})$` : undefined;
  // A stand-in does not have its kind's size, which tells what a stray % sign means.
  const tried =
    step.percent === undefined ? `(SELECT *, v AS example FROM ${values.weighted})` : kinds;
  const trial = await tryStep(subject, tried, step, remarks);
  const steps: Step[] = remarks
    ? [{ op: "replaceText", columns, find: remarks, with: "", regex: true }]
    : [];
  if (step.percent === undefined) {
    // Beside 0.05, 5% is the same kind of value, while 0.05% has a sign too many.
    const isStray = Number(trial.largestPercent) < 10 * Number(trial.largestBare);
    if (isStray) steps.push({ op: "replaceText", columns, find: "%", with: "" });
    const fate = isStray ? "dropped, as they are no larger" : "read as hundredths";
    doubts.push({ text: `Only some have a % sign, which is ${fate}.` });
  }
  const unread = values.count - trial.count;
  if (unread > 0) {
    doubts.push({
      text: `${counted(unread, "value")}, such as ${quoted(trial.unread)}, would become missing.`,
    });
  }
  // Money and measures stay floats, since next month's may have cents or another unit.
  const isCount = isBare && trial.fractions === 0;
  steps.push({
    ...step,
    ...(isCount && { type: "integer" }),
    ...(unread > 0 && { onError: "null" }),
  });
  const nulls = values.nullWords.length > 0 ? [nullStep(subject, values.nullWords)] : [];
  return { steps: [...nulls, ...steps], doubts, count: trial.count };
}

/** What only the data's owner can settle. */
function openQuestion(numbers: NumberForm[]): Doubt {
  return {
    text: hasClashingMeasures(numbers)
      ? `They are in ${[...byMeasure(numbers).keys()].filter(Boolean).slice(0, 5).join(" and ")}, which do not convert.`
      : "Nothing shows whether the mark sets off thousands or decimals: give parseNumber a decimal.",
  };
}

export async function numbersAsText(
  subject: ProfiledColumn,
  values: WrittenValues,
): Promise<Observation | undefined> {
  const { table, column } = subject;
  if (isCodeName(column.name) || !mayBeMostly(subject, values, LOOKS_NUMERIC)) return undefined;
  // Addresses start with digits too.
  if (values.commonest.length >= 5 && !values.commonest.some(looksLikeQuantity)) return undefined;
  const select = numberKinds(table.session.sql, values.weighted);
  const kinds = isSmallTable(table) ? `(${select})` : await table.session.cache(select);
  const forms = await numberForms(table.session, kinds);
  const numbers = numbersAmong(forms);
  if (!isMostlyNumbers(forms, numbers, values.count)) return undefined;
  const mark = provenMark(subject, numbers);
  const readable = Math.max(rowsIn(numbers, "withPoint"), rowsIn(numbers, "withComma"));
  const fix =
    mark && !hasClashingMeasures(numbers)
      ? await fixOf(subject, values, kinds, numbers, mark)
      : { steps: [], doubts: [openQuestion(numbers)], count: readable };
  if (!fix || fix.count / values.count < READABLE_SHARE) return undefined;

  const examples = [...new Set([...numbers.map(({ example }) => example), ...values.commonest])];
  const claim = `holds ${counted(fix.count, "number")} as text, such as ${listed(examples)}.`;
  return about(subject, {
    code: "numbers_as_text",
    severity: "high",
    message: [claim, ...fix.doubts.map(({ text }) => text)].join(" "),
    cause: fix.doubts.length === 0 ? "hold numbers as text" : undefined,
    brief: quoted(examples[0]),
    figures: shareOf(fix.count, values.count),
    threshold: { figure: "fraction", value: READABLE_SHARE },
    examples,
    steps: fix.steps,
    appliesAt: levelAllowing(fix.doubts),
  });
}
