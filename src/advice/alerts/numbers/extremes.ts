import type { Scalar } from "../../../../schemas/base/common.ts";
import type { NumericProfile } from "../../../../schemas/profile.ts";
import type { Step } from "../../../../schemas/recipe.ts";
import { totalCount } from "../../../analysis/spellings/clusters.ts";
import { about, counted, listed, type Observation, shareOf } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";
import { type End, type TailValue, tailOf } from "./tails.ts";

/**
 * Tukey's "far out". His usual 1.5 marks 7 in 1,000 of normal values, so it serves only for a
 * handful of rows.
 */
const FAR_OUT = 3;
const USUAL_FENCE = 1.5;
const FEW_VALUES = 20;
const MIN_VALUES = 5;
/**
 * How many times as far from the median as the last ordinary value an outlier lies; more where a
 * tail is long.
 */
const LEAP = 1.5;
const LEAP_IN_LONG_TAIL = 3;
/** More than this share of the values is a second population. */
const MAX_OUTLIERS = 0.1;
const SKEWED = 2;
/** A long tail matters when it pulls the mean this far from the median. */
const MISLEADING_MEAN = 0.25;
const ENOUGH_FOR_SKEW = 30;
const MIN_LEVELS = 10;

interface Strays {
  values: TailValue[];
  /** Halfway between them and the last ordinary value. */
  bound: number;
  /** From the nearer quartile to the outermost, in IQRs. */
  reach: number;
}

function shown(value: Scalar | undefined): string {
  const digits =
    Math.abs(Number(value)) < 10_000
      ? { maximumSignificantDigits: 5 }
      : { maximumFractionDigits: 0 };
  return Number(value).toLocaleString("en-US", digits);
}

function fenceFor({ profile }: ProfiledColumn): number {
  return profile.count < FEW_VALUES ? USUAL_FENCE : FAR_OUT;
}

/**
 * Values beyond the fence that a gap also parts from the rest: a tail that thins out smoothly is
 * only skew.
 */
async function straysAt(
  subject: ProfiledColumn,
  end: End,
  sentinels: Scalar[],
): Promise<Strays | undefined> {
  const { numeric, count } = subject.profile;
  if (!numeric?.iqr) return undefined;
  const { iqr } = numeric;
  const reachOf = (value: number): number =>
    (end === "max" ? value - Number(numeric.q3) : Number(numeric.q1) - value) / iqr;
  const fence = fenceFor(subject);
  if (!(reachOf(Number(numeric[end])) >= fence)) return undefined;
  const tail = (await tailOf(subject, end)).filter(({ value }) => !sentinels.includes(value));
  const distance = (value: number): number => Math.abs(value - Number(numeric.median));
  let found: Strays | undefined;
  let rows = 0;
  for (const [index, { value, count: own }] of tail.entries()) {
    const next = tail[index + 1]?.value;
    rows += own;
    if (next === undefined || reachOf(value) < fence || rows > Math.max(1, MAX_OUTLIERS * count))
      break;
    if (distance(value) < distance(next) * (reachOf(next) < fence ? LEAP : LEAP_IN_LONG_TAIL))
      continue;
    const reach = Math.min(Number.MAX_VALUE, reachOf(tail[0]?.value ?? value));
    found = {
      values: tail.slice(0, index + 1),
      bound: Number((value / 2 + next / 2).toPrecision(15)),
      reach,
    };
  }
  return found;
}

async function outlierAlerts(subject: ProfiledColumn, sentinels: Scalar[]): Promise<Observation[]> {
  const { name, count: total, numeric } = subject.profile;
  const [low, high] = [
    await straysAt(subject, "min", sentinels),
    await straysAt(subject, "max", sentinels),
  ];
  const strays = [...(high?.values ?? []), ...(low?.values ?? [])];
  if (strays.length === 0) return [];
  const examples = strays.map(({ value }) => value);
  const count = totalCount(strays);
  const bounds = Object.fromEntries([[name, [low?.bound ?? null, high?.bound ?? null]]]);
  return [
    about(subject, {
      code: "outliers",
      severity: "medium",
      message: `has ${counted(count, "value")} far from the rest (${listed(examples)}); its median is ${shown(numeric?.median)}.`,
      cause: "have values far from the rest",
      brief: `${shown(examples[0])}, median ${shown(numeric?.median)}`,
      appliesAt: "modeling",
      figures: {
        ...shareOf(count, total),
        iqrsBeyondQuartile: Math.max(low?.reach ?? 0, high?.reach ?? 0),
      },
      threshold: { figure: "iqrsBeyondQuartile", value: fenceFor(subject) },
      examples,
      steps: isNameFree(subject, `${name}_outlier`)
        ? [{ op: "outliers", bounds, action: "flag" }]
        : [],
    }),
  ];
}

function isNameFree({ table }: ProfiledColumn, name: string): boolean {
  return table.columns.every((column) => column.name.toLowerCase() !== name.toLowerCase());
}

function skewAlerts(
  subject: ProfiledColumn,
  { skewness, min, max, mean, median }: NumericProfile,
): Observation[] {
  const { name, count, distinct } = subject.profile;
  if (!skewness || Math.abs(skewness) < SKEWED || count < ENOUGH_FOR_SKEW || distinct < MIN_LEVELS)
    return [];
  // A column that is mostly zero has no tail to speak of: it has a few rows where it applies.
  if (Number(median) === 0) return [];
  if (Math.abs(Number(mean) / Number(median) - 1) < MISLEADING_MEAN) return [];
  const as = `${name}_log`;
  const expression = `log(col(${JSON.stringify(name)})${Number(min) > 0 ? "" : " + 1"})`;
  const takesLog = skewness > 0 && Number(min) >= 0 && isNameFree(subject, as);
  const steps: Step[] = takesLog ? [{ op: "derive", as, expression }] : [];
  return [
    about(subject, {
      code: "skewed",
      severity: "low",
      message: `has a long tail of ${skewness > 0 ? "high" : "low"} values (skewness ${skewness.toFixed(1)}): its mean is ${shown(mean)} and its median ${shown(median)}.`,
      cause: "have a long tail, so their means are no typical values",
      brief: `mean ${shown(mean)}, median ${shown(median)}`,
      figures: { skewness },
      threshold: { figure: "skewness", value: SKEWED },
      examples: [skewness > 0 ? max : min],
      steps,
    }),
  ];
}

/**
 * Outliers, or else skew: a few wild values or sentinels skew any column, and are the thing to fix.
 */
export async function extremeAlerts(
  subject: ProfiledColumn,
  sentinels: Scalar[],
): Promise<Observation[]> {
  const { role, numeric, count, distinct } = subject.profile;
  if ((role !== "measure" && role !== "time") || !numeric || count < MIN_VALUES) return [];
  // A garage for five cars is no outlier among those for one to four.
  if (Number(numeric.max) - Number(numeric.min) === distinct - 1 && distinct < MIN_LEVELS)
    return [];
  const outliers = await outlierAlerts(subject, sentinels);
  return outliers.length > 0 || sentinels.length > 0 || role === "time"
    ? outliers
    : skewAlerts(subject, numeric);
}
