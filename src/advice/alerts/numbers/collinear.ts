import type { Correlations } from "../../../../schemas/correlations.ts";
import { quoted } from "../../../util/errors.ts";
import { about, type Observation } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";

const COLLINEAR = 0.95;
/** Fewer rows than this line up by chance. */
const ENOUGH_PAIRS = 20;

/**
 * Each measure is named once, beside the first that it follows, so ten alike give nine alerts and
 * not 45.
 */
export function collinearAlerts(
  subjects: ProfiledColumn[],
  { columns, matrix }: Correlations,
): Observation[] {
  const measures = subjects.filter(
    ({ profile }) => profile.role === "measure" && columns.includes(profile.name),
  );
  const alerts: Observation[] = [];
  const kept: ProfiledColumn[] = [];
  for (const subject of measures) {
    const { name, missing } = subject.profile;
    const correlationWith = ({ profile }: ProfiledColumn): number =>
      matrix[columns.indexOf(name)]?.[columns.indexOf(profile.name)] ?? 0;
    const leader = kept.find(
      (other) =>
        other.profile.count - missing >= ENOUGH_PAIRS &&
        Math.abs(correlationWith(other)) >= COLLINEAR,
    );
    if (!leader) {
      kept.push(subject);
      continue;
    }
    const correlation = correlationWith(leader);
    alerts.push(
      about(subject, {
        code: "collinear",
        severity: "low",
        message: `moves with ${quoted(leader.column.name)} (r = ${correlation.toFixed(3)}), so a model needs only one of them.`,
        cause: "move with another, so a model needs only one of each pair",
        brief: `with ${quoted(leader.column.name)}`,
        otherColumn: leader.column.name,
        figures: { correlation },
        threshold: { figure: "correlation", value: COLLINEAR },
        examples: [],
        steps: [{ op: "dropColumns", columns: [name] }],
      }),
    );
  }
  return alerts;
}
