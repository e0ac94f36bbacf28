import type { AlertCode } from "../../schemas/alerts.ts";
import type { Scalar } from "../../schemas/base/common.ts";
import { itemAt } from "../../src/util/collections.ts";

export type Random = () => number;

/** A kind of error, put into a few cells of one column or into all of it. */
export interface CellFault {
  code: AlertCode;
  /** The columns that it can strike. */
  target: "label" | "text" | "amount" | "date";
  wholeColumn?: boolean;
  /** Takes the seeded choices that hold for one file, and gives what spoils a value. */
  spoiler(random: Random): (value: Scalar) => Scalar;
}

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return itemAt(items, Math.floor(random() * items.length));
}

/** A letter left out, doubled, swapped with the next or mistyped, anywhere in the value. */
function mistyped(text: string, random: Random): string {
  const places = [...text.matchAll(/[a-z]/gi)].map(({ index }) => index);
  if (places.length === 0) return text;
  const at = pick(places, random);
  const [head, letter, tail] = [text.slice(0, at), text.charAt(at), text.slice(at + 1)];
  const swapped = tail.charAt(0) + letter + tail.slice(1);
  return (
    head +
    pick([tail, letter + letter + tail, swapped, pick([..."aeiostnr"], random) + tail], random)
  );
}

const misread = (text: string): string => Buffer.from(text).toString("latin1");

const NUMBER_STYLES: ((value: number) => string)[] = [
  (value) => `${value} kg`,
  (value) => `${value}%`,
  (value) => value.toLocaleString("en-US", { style: "currency", currency: "USD" }),
  (value) => `${value.toLocaleString("de-DE")} €`,
];

const DATE_STYLES: Intl.DateTimeFormatOptions[] = [
  { year: "numeric", month: "short", day: "numeric" },
  { year: "numeric", month: "long", day: "numeric" },
  { year: "numeric", month: "2-digit", day: "2-digit" },
];

export const CELL_FAULTS: CellFault[] = [
  {
    code: "padded_text",
    target: "text",
    spoiler: (random) => (value) =>
      pick([` ${value}`, `${value} `, `${value}\u00a0`, `${value}\t`], random),
  },
  {
    code: "null_words",
    target: "text",
    spoiler(random) {
      const word = pick(
        ["N/A", "n/a", "NULL", "null", "#N/A", "?", "-", "NaN", "NA", "None"],
        random,
      );
      return () => word;
    },
  },
  {
    code: "garbled_text",
    target: "text",
    spoiler: (random) => (value) =>
      misread(`${value}${pick(["é", "ü", "’s", "ñ", "ł", "市"], random)}`),
  },
  {
    code: "case_variants",
    target: "label",
    spoiler: (random) => (value) =>
      random() < 0.5 ? String(value).toUpperCase() : String(value).toLowerCase(),
  },
  {
    code: "spelling_variants",
    target: "label",
    spoiler: (random) => (value) => mistyped(String(value), random),
  },
  {
    code: "sentinel_values",
    target: "amount",
    spoiler(random) {
      const sentinel = pick([-999, -9999, -99, 99_999, 999_999], random);
      return () => sentinel;
    },
  },
  {
    code: "outliers",
    target: "amount",
    spoiler: (random) => (value) => Number(value) * pick([100, 1000], random),
  },
  {
    code: "numbers_as_text",
    target: "amount",
    wholeColumn: true,
    spoiler(random) {
      const style = pick(NUMBER_STYLES, random);
      return (value) => style(Number(value));
    },
  },
  {
    code: "dates_as_text",
    target: "date",
    wholeColumn: true,
    spoiler(random) {
      const formats = DATE_STYLES.map(
        (style) => new Intl.DateTimeFormat("en-GB", { ...style, timeZone: "UTC" }),
      );
      return (value) => pick(formats, random).format(new Date(String(value)));
    },
  },
];

type Rows = Scalar[][];

/**
 * Errors in whole rows of a table whose first column is an id. Each adds a row made from one or two
 * others.
 */
export const ROW_FAULTS: { code: AlertCode; row(rows: Rows, random: Random): Scalar[] }[] = [
  { code: "duplicate_rows", row: (rows, random) => pick(rows, random) },
  {
    code: "duplicate_records",
    row: (rows, random) => [rows.length + 1, ...pick(rows, random).slice(1)],
  },
  {
    code: "id_conflicts",
    row: (rows, random) => itemAt(rows, 0).map((_, index) => pick(rows, random)[index] ?? null),
  },
];
