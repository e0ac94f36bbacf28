import type { Alert } from "../../../schemas/alerts.ts";
import { quoted } from "../../util/errors.ts";
import type { ProfiledColumn } from "./profiled-column.ts";

export const MAX_EXAMPLES = 5;
const MAX_EXAMPLE_LENGTH = 200;
/** For a fault of which one case is too many. */
export const ANY_CASE = { figure: "count", value: 1 };

/** An alert, with what suggestions need to know of its fix. */
export interface Finding extends Alert {
  /** The steps invent no value and damage no right one. */
  isSafe?: boolean;
}

/** A finding whose message goes on from the column's name. */
export function about({ column }: ProfiledColumn, finding: Omit<Finding, "column">): Finding {
  const examples = finding.examples
    .slice(0, MAX_EXAMPLES)
    .map((value) =>
      typeof value === "string" ? [...value].slice(0, MAX_EXAMPLE_LENGTH).join("") : value,
    );
  return {
    ...finding,
    column: column.name,
    message: `${quoted(column.name)} ${finding.message}`,
    examples,
  };
}

export function shareOf(count: number, total: number): { count: number; fraction: number } {
  return { count, fraction: count / total };
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Never rounds to none or to all. */
export function percent(fraction: number): string {
  if (fraction > 0 && fraction < 0.001) return "under 0.1%";
  return fraction < 1 && fraction > 0.999
    ? "over 99.9%"
    : `${Number((100 * fraction).toFixed(1))}%`;
}

export function listed(values: unknown[]): string {
  return values.slice(0, 3).map(quoted).join(", ");
}
