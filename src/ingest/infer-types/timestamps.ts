import type { DateOrder } from "../../../schemas/files.ts";
import { duckdbDialect as sql } from "../../sql/dialects/duckdb.ts";
import { type DateSpelling, dateSpellings } from "../../values/date-formats.ts";

const CLOCK =
  /(^|T|,? )(\d\d?):[0-5]\d(:[0-5]\d([.,]\d{1,6}(0*))?)?( ?[AaPp][Mm])?(?:( ?)(Z|UTC|GMT|[+-](?:0\d|1[0-5])(?::?[0-5]\d)?))?$/;
/** What a cast reads as it stands, which is several times faster than strptime. */
const ISO_FORMAT = /^%Y-%m-%d([T ]%H:%M:%S(\.%f)?(Z|%z)?)?$/;
const ORDERS: DateOrder[] = ["ymd", "dmy", "mdy"];
const MAX_FORMATS = 40;
const MAX_REMEMBERED_DAYS = 50_000;
const MAX_CELL_LENGTH = 64;

/** Shared by all columns, since a file repeats few days many times. */
const knownDays = new Map<string, DateSpelling[]>();

function spellingsOf(day: string, expected: boolean): DateSpelling[] {
  if (expected && day.length === 8) return dateSpellings(day, true);
  let spellings = knownDays.get(day);
  if (!spellings) {
    spellings = dateSpellings(day);
    if (knownDays.size >= MAX_REMEMBERED_DAYS) knownDays.clear();
    // A copy, because a slice would keep the whole chunk of the file alive.
    if (spellings.length > 0) knownDays.set(Buffer.from(day).toString(), spellings);
  }
  return spellings;
}

function clockFormat([, joint, hour, seconds, fraction, , half, gap, zone]: RegExpExecArray):
  | string
  | undefined {
  if (half ? Number(hour) < 1 || Number(hour) > 12 : Number(hour) > 23) return undefined;
  const time = `${half ? "%I" : "%H"}:%M${seconds ? ":%S" : ""}${fraction ? `${fraction[0]}%f` : ""}`;
  return `${joint}${time}${half ? `${half.slice(0, -2)}%p` : ""}${gap ?? ""}${zone && zone < "A" ? "%z" : (zone ?? "")}`;
}

export function looksLikeTimestamp(cell: string): boolean {
  return new TimestampEvidence().add(cell);
}

/** What a column's cells have shown as dates, times or both. */
export class TimestampEvidence {
  /** The strptime formats in use, under each order that every cell so far allows. */
  readonly formats: Map<DateOrder, Set<string>>;
  /** Whether some cell reads differently, or not at all, under another order. */
  dependsOnOrder = false;
  hasShortYear = false;
  hasDay = false;
  hasBareTime = false;
  hasZoned = false;
  hasUnzoned = false;
  /** 1:10 alone may be a ratio or a score. */
  hasSureClock = false;
  hasClock = false;
  private hasLongFraction = false;
  private last: { spellings?: DateSpelling[]; time?: string } = {};

  constructor(private readonly expected = false) {
    this.formats = new Map(ORDERS.map((order) => [order, new Set()]));
  }

  add(cell: string): boolean {
    if (cell.length > MAX_CELL_LENGTH) return false;
    const clock = cell.includes(":") ? CLOCK.exec(cell) : null;
    const time = clock ? clockFormat(clock) : "";
    if (time === undefined) return false;
    const day = clock ? cell.slice(0, clock.index) : cell;
    if (day === "") {
      if (clock?.[1] || clock?.[8]) return false;
      this.hasBareTime = true;
      for (const formats of this.formats.values()) formats.add(time);
    } else {
      const spellings = spellingsOf(day, this.expected);
      if (spellings.length === 0) return false;
      this.addDay(spellings, time);
      if (clock?.[8]) this.hasZoned = true;
      else this.hasUnzoned = true;
    }
    if (clock) {
      this.hasClock = true;
      this.hasSureClock ||= Boolean(clock[3] || clock[6] || clock[2]?.length === 2);
      this.hasLongFraction ||= Boolean(clock[5]);
    }
    return true;
  }

  /** SQL that gives a cell's timestamp, or the cell itself if a cast will do. */
  respell(cell: string, order: DateOrder): string {
    // %Y would also take a year of two digits, so those formats go first.
    const formats = [...(this.formats.get(order) ?? [])].sort(
      (a, b) => Number(b.includes("%y")) - Number(a.includes("%y")) || (a < b ? -1 : 1),
    );
    if (formats.every((format) => ISO_FORMAT.test(format))) return cell;
    const text = this.hasLongFraction ? `regexp_replace(${cell}, '([.,]\\d{6})0+', '\\1')` : cell;
    return `strptime(${text}, [${formats.map(sql.text).join(", ")}])`;
  }

  private addDay(spellings: DateSpelling[], time: string): void {
    const [only] = spellings;
    if (spellings.length === 1 && this.last.spellings?.length === 1) {
      if (only === this.last.spellings[0] && time === this.last.time) return;
    }
    this.last = { spellings, time };
    this.hasDay = true;
    for (const [order, formats] of this.formats) {
      const spelling = spellings.find((each) => (each.order ?? order) === order);
      if (spelling && formats.size < MAX_FORMATS) formats.add(spelling.format + time);
      else this.formats.delete(order);
    }
    this.dependsOnOrder ||= only?.order !== undefined;
    this.hasShortYear ||= Boolean(only?.hasShortYear);
  }
}
