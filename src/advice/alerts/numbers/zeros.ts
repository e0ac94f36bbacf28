/** Zeros that stand for a measurement that was never taken. */
import { nameWords } from "../../../analysis/roles.ts";
import { ANY_CASE, about, counted, type Observation, shareOf } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";
import { tailOf } from "./tails.ts";

/** The values alone cannot tell a blood pressure of 0 from the area of no garage. The name can. */
const NEVER_ZERO =
  /(^| )(glucose|pressure|bp|systolic|diastolic|bmi|weight|height|pulse|heart rate|chol|cholesterol|insulin|thickness|hemoglobin|haemoglobin)( |$)/;
const MAY_BE_ZERO = /(^| )(loss|lost|gain|change|diff|dose|units|wave|snow|ice|net|tare)( |$)/;
/** With fewer values, a gap above zero may be an accident. */
const MIN_DISTINCT = 15;
/** The least value above zero, as a share of a typical one, for zero to stand apart. */
const GAP_IF_NAMED = 0.05;
const GAP_IF_UNNAMED = 0.3;
/** Where more of the values than this are zero, and the name is no help, zero is an answer. */
const MAX_SHARE_IF_UNNAMED = 0.2;

export async function zeroAlerts(subject: ProfiledColumn): Promise<Observation[]> {
  const { name, role, numeric, distinct, count } = subject.profile;
  if (role !== "measure" || Number(numeric?.min) !== 0 || distinct < MIN_DISTINCT) return [];
  const words = nameWords(name);
  const isNamed = NEVER_ZERO.test(words) && !MAY_BE_ZERO.test(words);
  const typical = Number(isNamed ? numeric?.q3 : numeric?.median);
  const [zero, least, next] = await tailOf(subject, "min");
  if (!zero || !least || !next || !(typical > 0)) return [];
  const figures = shareOf(zero.count, count);
  const standsApart =
    least.value >= typical * (isNamed ? GAP_IF_NAMED : GAP_IF_UNNAMED) &&
    least.value > 2 * (next.value - least.value);
  if (!standsApart || (!isNamed && figures.fraction > MAX_SHARE_IF_UNNAMED)) return [];
  const verdict = isNamed ? "cannot be real" : "may stand for a missing value";
  const rows = counted(zero.count, "row");
  return [
    about(subject, {
      code: "sentinel_values",
      severity: isNamed ? "high" : "medium",
      message: `is 0 in ${rows} and otherwise at least ${least.value}. The zeros ${verdict}.`,
      cause: `have zeros that ${verdict}`,
      brief: rows,
      figures,
      threshold: ANY_CASE,
      examples: [0],
      steps: [{ op: "replace", columns: [name], map: [{ from: 0, to: null }] }],
      appliesAt: isNamed ? "modeling" : undefined,
    }),
  ];
}
