import type { Step, StepOf } from "../../../schemas/recipe.ts";
import { isCodeName } from "../../analysis/roles.ts";
import { totalCount } from "../../analysis/spellings/clusters.ts";
import { queryOne } from "../../engine/table.ts";
import { double } from "../../sql/builders/expressions.ts";
import { numberFromText } from "../../sql/convert/read-number.ts";
import { quoted } from "../../util/errors.ts";
import { about, counted, type Finding, listed, shareOf } from "./finding.ts";
import { nullStep } from "./null-words.ts";
import { type NumberForm, numberForms, rowsByMeasure } from "./number-forms.ts";
import type { ProfiledColumn } from "./profiled-column.ts";
import { mayBeMostly, READABLE_SHARE, type WrittenValues, weightWhere } from "./written-values.ts";

const LOOKS_NUMERIC =
  /^[-+−(]?([A-Z]{0,2}\p{Sc}\s?)?[-+−]?[.,]?\d[\d.,'’\s]*([eE][-+]?\d+)?(\D*)$/u;
/** Leading zeros, dialling codes and runs too long for an amount. */
const CODE = "^0[0-9]|^[+][0-9 ]{7}|^[0-9]{16}";
const LETTERED_CODE = /^[A-Z]+[- ]?9$|^9[A-Z]$/i;
const UNIT = "\\s*[\\p{L}°][^0-9]*$";

interface Readings {
  /** Rows that read with a decimal point, and with a decimal comma. */
  point: number;
  comma: number;
  /** Rows that are written with a fraction or an exponent, by either mark. */
  pointFractions: number;
  commaFractions: number;
  withCommas: number;
  codes: number;
  largest: number | null;
  largestPercent: number | null;
  largestBare: number | null;
  unreadByPoint: string | null;
  unreadByComma: string | null;
}

function readings(
  { table: { session } }: ProfiledColumn,
  { relation }: WrittenValues,
  hasUnit: boolean,
): Promise<Readings> {
  const { sql } = session;
  const texts = `(SELECT v, n, ${hasUnit ? sql.replaceMatches("v", UNIT, "") : "v"} AS t FROM ${relation})`;
  const read = (mark: "." | ","): string => numberFromText(sql, "t", { type: "float" }, mark);
  return queryOne<Readings>(
    session,
    `SELECT ${weightWhere("p IS NOT NULL")} AS point, ${weightWhere("c IS NOT NULL")} AS comma,
       ${weightWhere(`p IS NOT NULL AND ${sql.matches("t", "[.%eE]")}`)} AS pointFractions,
       ${weightWhere(`c IS NOT NULL AND ${sql.matches("t", "[,%eE]")}`)} AS commaFractions,
       ${weightWhere("contains(t, ',')")} AS withCommas, ${weightWhere(sql.matches("t", CODE))} AS codes,
       max(abs(coalesce(p, c))) AS largest,
       max(CASE WHEN contains(t, '%') THEN abs(coalesce(p, c)) * ${double(100)} END) AS largestPercent,
       max(CASE WHEN NOT contains(t, '%') THEN abs(coalesce(p, c)) END) AS largestBare,
       min(CASE WHEN p IS NULL THEN v END) AS unreadByPoint, min(CASE WHEN c IS NULL THEN v END) AS unreadByComma
     FROM (SELECT v, t, n, ${read(".")} AS p, ${read(",")} AS c FROM ${texts})`,
  );
}

function castOf({ column }: ProfiledColumn, read: Readings, unread: number): StepOf<"cast"> {
  const usesComma = read.comma > read.point;
  const isWhole = (usesComma ? read.commaFractions : read.pointFractions) === 0;
  return {
    op: "cast",
    columns: [column.name],
    type: isWhole && Number(read.largest) <= Number.MAX_SAFE_INTEGER ? "integer" : "float",
    ...(usesComma && { decimal: "," }),
    ...(unread > 0 && { onError: "null" }),
  };
}

/** What only the data's owner can settle, if anything. */
function openQuestion(forms: NumberForm[], read: Readings): string | undefined {
  const measures = [...rowsByMeasure(forms).keys()].filter(Boolean);
  if (measures.length > 1) return "They are in different units, so convert them before a cast.";
  const isUnsettled =
    read.withCommas > 0 && read.point === read.comma && !/[$£¥₹]/.test(measures.join());
  return isUnsettled
    ? "A comma may mark thousands or decimals here: cast with the right decimal mark."
    : undefined;
}

/** The steps, and each way in which they might damage a right value. */
function fix(
  subject: ProfiledColumn,
  forms: NumberForm[],
  read: Readings,
  unread: number,
): [Step[], string[]] {
  const columns = [subject.column.name];
  const measures = rowsByMeasure(forms);
  const [steps, doubts]: [Step[], string[]] = [[], []];
  if (forms.some(({ number }) => number?.isUnit)) {
    steps.push({ op: "replaceText", columns, find: UNIT, with: "", regex: true });
    if (measures.has("")) doubts.push("Those without a unit are taken to have the same one.");
    if (forms.some(({ number }) => number?.hasRemark))
      doubts.push("Words after the unit are lost.");
  }
  if (measures.has("%") && measures.has("")) {
    // Beside 0.05, 5% is the same kind of value, while 0.05% has a sign too many.
    const isStray = Number(read.largestPercent) < 10 * Number(read.largestBare);
    if (isStray) steps.push({ op: "replaceText", columns, find: "%", with: "" });
    doubts.push(
      `Only some have a % sign, which is ${isStray ? "dropped, as they are no larger" : "read as hundredths"}.`,
    );
  }
  if (unread > 0) {
    const example = read.comma > read.point ? read.unreadByComma : read.unreadByPoint;
    doubts.push(`${counted(unread, "value")}, such as ${quoted(example)}, would become missing.`);
  }
  return [[...steps, castOf(subject, read, unread)], doubts];
}

export async function numbersAsText(
  subject: ProfiledColumn,
  values: WrittenValues,
): Promise<Finding | undefined> {
  if (isCodeName(subject.column.name) || !mayBeMostly(subject, values, LOOKS_NUMERIC))
    return undefined;
  const forms = await numberForms(subject, values);
  const numbers = forms.filter(({ number }) => number);
  const strays = values.count - totalCount(numbers);
  const lettered = totalCount(
    forms.filter(({ form, number }) => !number && LETTERED_CODE.test(form)),
  );
  // Where words commonly follow the unit, as in `10km NE of Aguanga`, they are the value.
  const bare = numbers.filter(({ number }) => !number?.hasRemark);
  const isMostlyNumbers = totalCount(bare) / values.count >= READABLE_SHARE;
  if (!isMostlyNumbers || (lettered > 1 && 2 * lettered > strays)) return undefined;
  const hasUnit = numbers.some(({ number }) => number?.isUnit);
  const read = await readings(subject, values, hasUnit);
  const figures = shareOf(Math.max(read.point, read.comma), values.count);
  if (read.codes > 0 || figures.fraction < READABLE_SHARE) return undefined;

  const question = openQuestion(forms, read) ?? (hasUnit ? otherUnit(forms) : undefined);
  const [steps, doubts] = question
    ? [[], [question]]
    : fix(subject, forms, read, values.count - figures.count);
  const examples = [...new Set([...numbers.map(({ example }) => example), ...values.commonest])];
  return about(subject, {
    code: "numbers_as_text",
    severity: "high",
    message: [
      `holds ${counted(figures.count, "number")} as text, such as ${listed(examples)}.`,
      ...doubts,
    ].join(" "),
    figures,
    threshold: { figure: "fraction", value: READABLE_SHARE },
    examples,
    steps:
      steps.length > 0 && values.nullWords.length > 0
        ? [nullStep(subject, values.nullWords), ...steps]
        : steps,
    isSafe: doubts.length === 0,
  });
}

/** Taking the unit off would take this word off too, and pass its number for one of the rest. */
function otherUnit(forms: NumberForm[]): string | undefined {
  const odd = forms.find(
    ({ form, number }) => !number && /^[^\p{L}]*9[^9]*\p{L}[^9]*$/u.test(form),
  );
  return odd && `${quoted(odd.example)} is in another unit, so convert it before a cast.`;
}
