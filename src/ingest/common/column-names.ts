import type { Warning } from "../../../schemas/files.ts";
import { quoted } from "../../util/errors.ts";

/** Requests may name a column of up to 1,000 characters; this leaves room for a suffix. */
const MAX_NAME_LENGTH = 990;
const MAX_LISTED = 10;

const tidy = (heading: string): string =>
  heading
    .trim()
    .slice(0, MAX_NAME_LENGTH)
    .replace(/\p{Cs}|\0/gu, "\uFFFD");

/** Gives each column a name that is not blank and, ignoring case, not another's. */
export class ColumnNames {
  private readonly taken = new Set<string>();
  private readonly reserved: Set<string>;
  private readonly changes = new Map<string, string>();

  /** A made-up name never takes one of `headings` from the column that has it. */
  constructor(headings: string[] = []) {
    this.reserved = new Set(headings.map((heading) => tidy(heading).toLowerCase()));
  }

  /** `heading` is undefined for a column that was not expected to have one. */
  add(heading: string | undefined, position: number | string): string {
    const own = tidy(heading ?? "");
    const base = own || `column_${position}`;
    const isFree = (name: string): boolean =>
      !this.taken.has(name.toLowerCase()) &&
      (name === own || !this.reserved.has(name.toLowerCase()));
    let name = base;
    for (let repeat = 2; !isFree(name); repeat++) name = `${base}_${repeat}`;
    this.taken.add(name.toLowerCase());
    if (heading !== undefined && name !== heading) this.changes.set(name, heading);
    return name;
  }

  warnings(keptNames: string[]): Warning[] {
    const changed = keptNames.filter((name) => this.changes.has(name));
    if (changed.length === 0) return [];
    const listed = changed
      .slice(0, MAX_LISTED)
      .map((name) => `${quoted(this.changes.get(name))} to ${quoted(name)}`);
    const more = changed.length > MAX_LISTED ? ` and ${changed.length - MAX_LISTED} more` : "";
    const message = `Blank, padded, overlong or repeated column names were changed: ${listed.join(", ")}${more}.`;
    return [{ code: "renamed_columns", message }];
  }
}
