import type { Step, StepOf } from "../../../schemas/recipe.ts";
import { isCodeName } from "../../analysis/roles.ts";
import { quoted } from "../../util/errors.ts";
import { about, counted, type Finding, percent, shareOf } from "./finding.ts";
import type { ProfiledColumn } from "./profiled-column.ts";

const NOTABLE_GAPS = 0.01;
const MANY_GAPS = 0.2;
const MOSTLY_EMPTY = 0.5;
/** From this skewness on, the mean is no typical value. */
const LOPSIDED = 1;
const DOMINANT_SHARE = 0.9;
const ENOUGH_FOR_BALANCE = 50;

/** The usual fill. No made-up value can stand for an id, a code or a time, nor a word for a number kept as text. */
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

export function gapFindings(subject: ProfiledColumn, mistyped: Set<string | undefined>): Finding[] {
  const { name, role, missing, missingFraction: fraction } = subject.profile;
  if (fraction < NOTABLE_GAPS) return [];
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
      figures: { count: missing, fraction },
      threshold: { figure: "fraction", value: isEmpty ? 1 : NOTABLE_GAPS },
      examples: [],
      steps: fix ? [fix] : [],
    }),
  ];
}

/** One value beside gaps is a flag, and so is not constant. */
export function dominanceFindings(subject: ProfiledColumn): Finding[] {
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
