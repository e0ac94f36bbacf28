// Values that become columns or codes, for `pivot` and `encode`.
import type { Scalar } from "../../../../schemas/base/common.ts";
import type { TableColumn } from "../../../engine/table.ts";
import { plainDigits } from "../../../sql/builders/literals.ts";
import { quoted, unprocessable } from "../../../util/errors.ts";
import { type StepContext, wrongType } from "../step.ts";

/** A longer value is cut, so that the name can still be given to another step. */
const MAX_LABEL_LENGTH = 200;

export function requirePlainValues(column: TableColumn, purpose: string): TableColumn {
  if (column.type !== "json") return column;
  throw wrongType(column, `${purpose} needs plain values`, "Explode it, or cast it to text first.");
}

/** A value as part of a column's name. */
export function labelOf(value: Scalar): string {
  if (value === "") return "empty";
  const text = typeof value === "number" ? plainDigits(value) : String(value);
  return [...text.slice(0, 2 * MAX_LABEL_LENGTH)].slice(0, MAX_LABEL_LENGTH).join("");
}

/** Refuses before the values are fetched, if a column for each would pass the limit. */
export function requireColumnsWithinLimit(
  column: TableColumn,
  { values, total }: { values: number; total: number },
  { limits }: StepContext,
  fix: string,
): void {
  if (total <= limits.columns) return;
  throw unprocessable(
    "too_many_columns",
    `${quoted(column.name)} has ${values} different values, which would make ${total} columns; ` +
      `TABLEWASH_MAX_COLUMNS is ${limits.columns}. ${fix}`,
    { column: column.name },
  );
}

/** The name, with `_2`, `_3`, … if `taken` (in lower case) has it. It is taken from then on. */
export function claimName(name: string, taken: Set<string>): string {
  let free = name;
  for (let copy = 2; taken.has(free.toLowerCase()); copy++) free = `${name}_${copy}`;
  taken.add(free.toLowerCase());
  return free;
}
