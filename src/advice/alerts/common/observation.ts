import type { Alert } from "../../../../schemas/alerts.ts";
import { quoted } from "../../../util/errors.ts";
import type { ProfiledColumn } from "./profiled-column.ts";

export const MAX_EXAMPLES = 5;
const MAX_EXAMPLE_LENGTH = 200;
/** For a fault of which one case is too many. */
export const ANY_CASE = { figure: "count", value: 1 };

/** The levels of suggestions at which a fix may be applied without asking. */
export type FixLevel = "conservative" | "modeling";

/** An alert, with what suggestions and findings need to know of it. */
export interface Observation extends Alert {
  /**
   * The lowest level that applies the steps. `conservative` takes proof that every value keeps its
   * meaning; `modeling` that no real value becomes another. Absent, the user chooses.
   */
  appliesAt?: FixLevel;
  /**
   * What alike alerts share, to follow "3 columns". Without it, the alert is a finding by itself.
   */
  cause?: string;
  /** Every column concerned, where they are more than `column` and `otherColumn`. */
  columns?: string[];
  /** This column's figure, in a finding of several. */
  brief?: string;
}

/** A way in which a fix might be wrong. */
export interface Doubt {
  text: string;
  /** The fix assumes only what is very likely, and loses no value. */
  isEstimate?: boolean;
}

export function levelAllowing(doubts: Doubt[]): FixLevel | undefined {
  if (doubts.length === 0) return "conservative";
  return doubts.every(({ isEstimate }) => isEstimate) ? "modeling" : undefined;
}

/** An observation whose message goes on from the column's name. */
export function about({ column }: ProfiledColumn, alert: Omit<Observation, "column">): Observation {
  const examples = alert.examples
    .slice(0, MAX_EXAMPLES)
    .map((value) =>
      typeof value === "string"
        ? [...value.slice(0, 2 * MAX_EXAMPLE_LENGTH)].slice(0, MAX_EXAMPLE_LENGTH).join("")
        : value,
    );
  return {
    ...alert,
    column: column.name,
    message: `${quoted(column.name)} ${alert.message}`,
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
