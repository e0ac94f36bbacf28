/** Gathers alerts of one kind and cause into the findings that a person reads. */
import type { Finding } from "../../../schemas/alerts.ts";
import { groupBy, itemAt } from "../../util/collections.ts";
import { quoted } from "../../util/errors.ts";
import { combineSteps } from "./common/combine-steps.ts";
import { counted, type Observation } from "./common/observation.ts";

/** A message names this many columns. `columns` has them all. */
const MAX_NAMED = 5;

function messageOf(alike: Observation[]): string {
  const { message, cause } = itemAt(alike, 0);
  if (alike.length === 1 || !cause) return message;
  const named = alike
    .slice(0, MAX_NAMED)
    .map(({ column, brief }) => `${quoted(column)}${brief ? ` (${brief})` : ""}`);
  const more = alike.length > MAX_NAMED ? ` and ${alike.length - MAX_NAMED} more` : "";
  return `${counted(alike.length, "column")} ${cause}: ${named.join(", ")}${more}.`;
}

/** Takes the observations with the most serious first, and keeps that order. */
export function findingsOf(observations: Observation[]): Finding[] {
  const groups = groupBy(observations, ({ code, cause, message }) => `${code} ${cause ?? message}`);
  return [...groups.values()].map((alike) => {
    const { code, severity } = itemAt(alike, 0);
    const columns = alike.flatMap(
      ({ columns: all, column, otherColumn }) => all ?? [column ?? [], otherColumn ?? []],
    );
    return {
      code,
      severity,
      message: messageOf(alike),
      columns: [...new Set(columns.flat())],
      steps: combineSteps(alike).map(({ step }) => step),
    };
  });
}
