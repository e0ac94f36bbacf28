import type { Step, StepOf } from "../../../schemas/recipe.ts";
import { isCodeName } from "../../analysis/roles.ts";
import { quoted } from "../../util/errors.ts";
import {
  ANY_CASE,
  about,
  counted,
  type Observation,
  percent,
  shareOf,
} from "./common/observation.ts";
import type { ProfiledColumn } from "./common/profiled-column.ts";

const MANY_GAPS = 0.2;
const MOSTLY_EMPTY = 0.5;
/** From this skewness on, the mean is no typical value. */
const LOPSIDED = 1;
/** Below this, one common value is ordinary: most customers have a phone. */
const DOMINANT_SHARE = 0.95;
const ENOUGH_FOR_BALANCE = 50;

/**
 * The usual fill. No made-up value can stand for an id, a code or a time, nor a word for a number
 * kept as text.
 */
export function fillStep(
  { profile }: ProfiledColumn,
  mistyped: Set<string | undefined>,
): StepOf<"fillMissing"> | undefined {
  const { name, type, role, numeric } = profile;
  const columns = [name];
  if (role === "id" || role === "empty" || isCodeName(name) || mistyped.has(name)) return undefined;
  if (type === "text" || type === "boolean")
    return { op: "fillMissing", columns, value: "missing" };
  if (role !== "measure" || !numeric || numeric.mean === null) return undefined;
  return {
    op: "fillMissing",
    columns,
    strategy: Math.abs(numeric.skewness ?? 0) >= LOPSIDED ? "median" : "mean",
  };
}

export function gapsOf({ profile }: ProfiledColumn): string {
  return `is missing in ${counted(profile.missing, "row")} (${percent(profile.missingFraction)}).`;
}

export function gapAlerts(
  subject: ProfiledColumn,
  mistyped: Set<string | undefined>,
): Observation[] {
  const { name, role, missing, missingFraction: fraction } = subject.profile;
  if (missing === 0) return [];
  const isEmpty = role === "empty";
  const isSparse = fraction > MOSTLY_EMPTY && role !== "id";
  const fix: Step | undefined = isSparse
    ? { op: "dropColumns", columns: [name] }
    : fillStep(subject, mistyped);
  return [
    about(subject, {
      code: isEmpty ? "empty_column" : "missing_values",
      severity: isSparse ? "high" : fraction >= MANY_GAPS ? "medium" : "low",
      message: isEmpty ? "has no values." : gapsOf(subject),
      cause: isEmpty ? "have no values" : isSparse ? "are mostly empty" : "have gaps",
      brief: isEmpty ? undefined : percent(fraction),
      figures: { count: missing, fraction },
      threshold: isEmpty ? { figure: "fraction", value: 1 } : ANY_CASE,
      examples: [],
      steps: fix ? [fix] : [],
    }),
  ];
}

/** One value beside gaps is a flag, and so is not constant. */
export function dominanceAlerts(subject: ProfiledColumn): Observation[] {
  const { name, role, count, missing, top } = subject.profile;
  const [commonest] = top;
  if (!commonest) return [];
  const figures = shareOf(commonest.count, count);
  const isConstant = role === "constant" && missing === 0;
  const isImbalanced =
    role === "category" && count >= ENOUGH_FOR_BALANCE && figures.fraction >= DOMINANT_SHARE;
  if (!isConstant && !isImbalanced) return [];
  const extent = isConstant
    ? `all ${counted(count, "row")}`
    : `${percent(figures.fraction)} of its values`;
  return [
    about(subject, {
      code: isConstant ? "constant_column" : "imbalanced",
      severity: "low",
      message: `is ${quoted(commonest.value)} in ${extent}.`,
      cause: isConstant ? "hold one value throughout" : "hold one value nearly throughout",
      brief: quoted(commonest.value) + (isConstant ? "" : ` in ${percent(figures.fraction)}`),
      figures,
      threshold: { figure: "fraction", value: isConstant ? 1 : DOMINANT_SHARE },
      examples: top.map(({ value }) => value),
      steps:
        isConstant && subject.table.columns.length > 1
          ? [{ op: "dropColumns", columns: [name] }]
          : [],
    }),
  ];
}
