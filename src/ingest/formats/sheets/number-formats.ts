import type { CellKind } from "../../infer-types/evidence.ts";

/** What a cell's number format says that its number is. */
export type NumberStyle =
  | { kind: "number" | "fraction" | "date" | "timestamp" | "time" | "duration" }
  | { kind: "code"; mask: string };

const DAY_MS = 86_400_000;
/** Serial numbers of 1970-01-01. */
const [UNIX_EPOCH_1900, UNIX_EPOCH_1904] = [25_569, 24_107];
/** Lotus 1-2-3 took 1900 for a leap year, and Excel still counts its 29 February. */
const FALSE_LEAP_DAY = 60;
const FIRST_DAY_MS = Date.parse("0001-01-01");
const LAST_DAY_MS = Date.UTC(9999, 11, 31, 23, 59, 59, 999);

/** The formats that a workbook need not spell out; those from 27 on are East Asian and Thai. */
const BUILT_IN: [kind: Exclude<NumberStyle["kind"], "code">, ids: number[]][] = [
  ["fraction", [2, 4, 7, 8, 10, 39, 40]],
  [
    "date",
    [
      14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74,
      81,
    ],
  ],
  ["time", [18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 75, 76, 78, 80]],
  ["timestamp", [22, 77]],
  ["duration", [46, 79]],
];

export function styleOf(id: number, code: string | undefined): NumberStyle {
  if (code === undefined)
    return { kind: BUILT_IN.find(([, ids]) => ids.includes(id))?.[0] ?? "number" };
  // Postal codes have one mask for five digits and another for nine, such as
  // [<=99999]00000;00000-0000.
  const mask = code.replace(/^\[<=?\d+\]|;.*/g, "").replace(/["\\]/g, "");
  if (/^0[0 -]{0,28}0$/.test(mask)) return { kind: "code", mask };
  const [bare = ""] = code
    .slice(0, 255)
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard|am\/pm|a\/p/gi, "")
    .toLowerCase()
    .split(";");
  if (/\[[hms]+\]/.test(bare)) return { kind: "duration" };
  const hasClock = /[hs]/.test(bare);
  if (/[dy]/.test(bare) || (!hasClock && bare.includes("m")))
    return { kind: hasClock ? "timestamp" : "date" };
  if (hasClock) return { kind: "time" };
  return { kind: bare.includes(".0") ? "fraction" : "number" };
}

/** A serial number holds about a millisecond's precision, and so is rounded to one. */
const millisecondsOf = (days: number): number => Math.round(days * DAY_MS);

const isoText = (milliseconds: number): string =>
  new Date(milliseconds).toISOString().replace(/(\.000)?Z/, "");

function elapsedText(days: number): string {
  const milliseconds = millisecondsOf(Math.abs(days));
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, "0");
  return `${days < 0 ? "-" : ""}${hours}${isoText(milliseconds % DAY_MS).slice(13)}`;
}

/**
 * The date, time or duration of a serial number in ISO spelling, or undefined if no calendar has
 * it.
 */
function serialText(serial: number, { kind }: NumberStyle, is1904: boolean): string | undefined {
  if (!(Math.abs(serial) < 1e7)) return undefined;
  const isDayless = serial >= 0 && millisecondsOf(serial) < DAY_MS;
  if (kind === "duration" || (isDayless && (kind === "time" || !is1904)))
    return elapsedText(serial);
  if (serial < 0 || (!is1904 && Math.floor(serial) === FALSE_LEAP_DAY)) return undefined;
  const epoch = is1904 ? UNIX_EPOCH_1904 : UNIX_EPOCH_1900 - (serial < FALSE_LEAP_DAY ? 1 : 0);
  const milliseconds = millisecondsOf(serial) - epoch * DAY_MS;
  if (milliseconds > LAST_DAY_MS) return undefined;
  return kind === "date" && milliseconds % DAY_MS === 0
    ? isoText(milliseconds).slice(0, 10)
    : isoText(milliseconds);
}

/**
 * A number in its shortest spelling. Excel writes 17 digits of every double, so 0.1 arrives as
 * 0.10000000000000001.
 */
function numberText(written: string, style: NumberStyle): string {
  const isShortest =
    /^-?(0|[1-9]\d{0,17})$/.test(written) ||
    (written.length < 16 && /^-?\d+\.\d*[1-9]$/.test(written));
  const number = Number(written);
  if (Number.isNaN(number)) return written;
  // Written out, a double past 64 bits would pass for an identifier.
  if (Math.abs(number) >= 2 ** 63) return number.toExponential();
  const text = isShortest || /^-?[1-9]\d*$/.test(written) ? written : String(number);
  return style.kind === "fraction" && /^-?\d+$/.test(text) ? `${text}.0` : text;
}

/** Digits as a format such as 000-00-0000 shows them. */
function masked(digits: string, mask: string): string {
  const places = mask.replace(/[^0]/g, "").length;
  const padded = digits.padStart(places, "0");
  let next = padded.length - places;
  return padded.slice(0, next) + mask.replace(/0/g, () => padded.charAt(next++));
}

/** What a stored number stands for under its format; undefined for a day that no calendar has. */
export function numberCell(
  written: string,
  style: NumberStyle,
  is1904: boolean,
): { text: string; kind: CellKind } | undefined {
  if (style.kind === "number" || style.kind === "fraction" || style.kind === "code") {
    const text = numberText(written, style);
    const isCode = style.kind === "code" && /^\d+$/.test(text);
    return { text: isCode ? masked(text, style.mask) : text, kind: "literal" };
  }
  const text = serialText(Number(written), style, is1904);
  return text === undefined ? undefined : { text, kind: "string" };
}

/** A day before 1900, which ods can hold, from the negative serial number that SheetJS gives it. */
export function earlyDayText(serial: number): string | undefined {
  const milliseconds = millisecondsOf(serial) - (UNIX_EPOCH_1900 - 1) * DAY_MS;
  return milliseconds >= FIRST_DAY_MS ? isoText(milliseconds).replace("T00:00:00", "") : undefined;
}

/**
 * A strict workbook spells out its dates and times, with the noise of the doubles that they were.
 */
export function isoCellText(written: string, { kind }: NumberStyle): string {
  const [, day, clock] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d:\d\d(?:\.\d+)?)?Z?$/.exec(written) ?? [];
  const [hours = 0, minutes = 0, seconds = 0] = clock?.split(":").map(Number) ?? [];
  const time = Math.round(((hours * 60 + minutes) * 60 + seconds) * 1000);
  const midnight = Date.parse(day ?? "");
  if (clock && (!day || (kind === "time" && day < "1900-01-01"))) return elapsedText(time / DAY_MS);
  if (!day || Number.isNaN(midnight) || !isoText(midnight).startsWith(day)) return written;
  const text = isoText(midnight + time);
  return time % DAY_MS === 0 && kind !== "timestamp" ? text.slice(0, 10) : text;
}
