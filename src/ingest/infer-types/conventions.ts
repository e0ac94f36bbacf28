import type { DateOrder, DecimalMark, ReadOptions } from "../../../schemas/files.ts";
import type { ColumnEvidence } from "./evidence.ts";
import type { NumberEvidence } from "./numbers.ts";

/**
 * How the file as a whole writes numbers and dates, for the columns that cannot tell by themselves.
 */
export interface FileConventions {
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  /** Whether 1.234 may mean 1234 here. */
  doubtsPoint: boolean;
  options: ReadOptions;
}

export function holdsOnly(
  { counts }: ColumnEvidence,
  kind: keyof ColumnEvidence["counts"],
): boolean {
  return Object.entries(counts).every(([each, count]) => (each === kind ? count > 0 : count === 0));
}

/** The readings, of the two decimal marks, that every cell allows. */
export function numberReadings({ point, comma }: ColumnEvidence): NumberEvidence[] {
  return [point, comma].filter((reading) => reading.fitsAll);
}

export function singleValue<T>(items: Iterable<T>): T | undefined {
  const distinct = [...new Set(items)];
  return distinct.length === 1 ? distinct[0] : undefined;
}

function provenMark(column: ColumnEvidence): DecimalMark[] {
  if (column.lookalikes.looksLikeLists) return [];
  const reading = holdsOnly(column, "number") ? singleValue(numberReadings(column)) : undefined;
  return reading?.isQuantity && (reading.hasMark || reading.hasOtherMark) ? [reading.mark] : [];
}

function provenOrder(column: ColumnEvidence): DateOrder[] {
  const { formats, dependsOnOrder, hasShortYear } = column.timestamps;
  const order =
    holdsOnly(column, "moment") && dependsOnOrder && !hasShortYear
      ? singleValue(formats.keys())
      : undefined;
  return order ? [order] : [];
}

export function findConventions(
  columns: ColumnEvidence[],
  options: ReadOptions,
  delimiter?: string,
): FileConventions {
  const marks = columns.flatMap(provenMark);
  const proven = singleValue(marks);
  // Between commas, a quoted 1,5 may be a list: too little to turn another column's 1.234 into
  // 1234.
  const isWeak = proven === "," && delimiter?.[0] === ",";
  return {
    decimal: options.decimal ?? (isWeak ? undefined : proven),
    dateOrder: options.dateOrder ?? singleValue(columns.flatMap(provenOrder)),
    doubtsPoint: delimiter?.[0] === ";" || marks.includes(","),
    options,
  };
}
