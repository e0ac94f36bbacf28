/** What has to be shown before text becomes numbers. Each check gives its doubt, or nothing. */
import { isAmountName } from "../../../analysis/roles.ts";
import {
  byMeasure,
  type NumberForm,
  rowsIn,
  settledMark,
} from "../../../analysis/written/number-forms.ts";
import { LookalikeEvidence } from "../../../ingest/infer-types/lookalikes.ts";
import { NumberEvidence } from "../../../ingest/infer-types/numbers.ts";
import { quoted } from "../../../util/errors.ts";
import type { DecimalMark } from "../../../values/numbers.ts";
import type { Doubt } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";

/** Where these are written, a comma sets off thousands. */
const POINT_CURRENCY = /^(US)?[$£¥₹]$|^(USD|GBP|JPY|INR)$/;
/** Whole numbers of one length from here up are postcodes or serials more often than amounts. */
const CODE_LENGTH = 4;

/** The decimal mark that the values, their file or their currency settle. */
export function provenMark(
  { table }: ProfiledColumn,
  numbers: NumberForm[],
): DecimalMark | undefined {
  const groupsByComma =
    table.source?.delimiter !== ";" &&
    numbers.every(({ measure }) => POINT_CURRENCY.test(measure?.currency ?? "$")) &&
    numbers.some(({ measure, ambiguous }) => measure?.currency && ambiguous > 0) &&
    numbers.every(({ ambiguous, withDot }) => ambiguous === 0 || withDot === 0);
  return settledMark(numbers, table.source) ?? (groupsByComma ? "." : undefined);
}

/** Whether the numbers are in currencies or dimensions that no step can bring together. */
export function hasClashingMeasures(numbers: NumberForm[]): boolean {
  const kinds = [...byMeasure(numbers)]
    .filter(([name]) => name !== "")
    .map(([name, [form]]) => form?.measure?.unit?.dimension ?? name);
  return new Set(kinds).size > 1;
}

/** One currency or unit, written so that it can be nothing else. */
export function measureDoubts(numbers: NumberForm[]): Doubt[] {
  const measures = byMeasure(numbers);
  const named = [...measures.keys()].filter(Boolean);
  const doubts: Doubt[] = [];
  const lone = numbers.find(({ measure }) => measure?.unit && measure.isLoneLetter);
  if (
    lone &&
    named.length === 1 &&
    numbers.every(({ measure }) => measure?.isLoneLetter || !measure?.unit)
  ) {
    doubts.push({ text: `The letter in ${quoted(lone.example)} may be no unit.` });
  }
  if (named.length > 1 || numbers.some(({ form }) => /#.*#/.test(form))) {
    doubts.push({ text: `They are converted to ${named[0]}.`, isEstimate: true });
  }
  if (measures.has("") && numbers.some(({ measure }) => measure?.unit)) {
    doubts.push({ text: `Those without a unit are taken in ${named[0]}.`, isEstimate: true });
  }
  const remark = numbers.find(({ measure }) => measure?.remark);
  if (remark)
    doubts.push({ text: `Words after the unit, as in ${quoted(remark.example)}, are lost.` });
  const multiplied = numbers.filter(({ measure }) => measure?.hasMultiplier && !measure.currency);
  if (multiplied[0]) {
    // 1.6K beside 771 is a count, where 4K may be a screen.
    const hasFraction = rowsIn(multiplied, "withPoint") !== rowsIn(multiplied, "withComma");
    doubts.push({
      text: `The letter in ${quoted(multiplied[0].example)} is taken to multiply.`,
      isEstimate: hasFraction && multiplied.length < numbers.length,
    });
  }
  return doubts;
}

/**
 * Bare numbers must pass what reading a file asks of them. Undefined where they are surely codes.
 */
export function bareDoubts(
  { column, table }: ProfiledColumn,
  values: string[],
  mark: DecimalMark,
): Doubt[] | undefined {
  const [evidence, lookalikes] = [new NumberEvidence(mark), new LookalikeEvidence()];
  const numbers = values.filter((value) => evidence.add(value));
  for (const value of numbers) lookalikes.add(value);
  const fileMark = table.source?.decimal;
  if (!evidence.isQuantity || lookalikes.doubt(fileMark === ",")) return undefined;
  if (isAmountName(column.name)) return [];
  if (fileMark && fileMark !== mark) {
    return [{ text: "The file's other numbers have another decimal mark." }];
  }
  const lengths = new Set(numbers.map(({ length }) => length));
  const isOneLength = lengths.size === 1 && Math.max(...lengths) >= CODE_LENGTH;
  if (isOneLength && !evidence.hasMark && !evidence.hasOtherMark) {
    return [{ text: "They are all of one length, and may be codes." }];
  }
  return lookalikes.looksLikeVersions
    ? [{ text: "They may be versions, where 1.10 is not 1.1." }]
    : [];
}
