/** Keeps a profile small when the table's cells are not. */
import type { ValueCount } from "../../schemas/base/common.ts";
import type { ColumnProfile } from "../../schemas/profile.ts";

/** Long enough for any label, address or sentence, which a client may want to match whole. */
const MAX_QUOTED_LENGTH = 2000;
const SHORTENED_LENGTH = 200;

function shortened(entry: ValueCount): ValueCount {
  const text = typeof entry.value === "string" ? entry.value : JSON.stringify(entry.value);
  if (text.length <= MAX_QUOTED_LENGTH) return entry;
  const start = text.slice(0, SHORTENED_LENGTH).replace(/[\ud800-\udbff]$/, "");
  return { value: `${start}…`, count: entry.count, shortened: true };
}

export function withShortValues(column: ColumnProfile): ColumnProfile {
  const { top, text } = column;
  return {
    ...column,
    top: top.map(shortened),
    ...(text && { text: { ...text, shapes: text.shapes.map(shortened) } }),
  };
}
