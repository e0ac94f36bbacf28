import { type Alert, AlertCode, Severity } from "../../../schemas/alerts.ts";
import type { Scalar } from "../../../schemas/base/common.ts";
import type { Profile } from "../../../schemas/profile.ts";
import type { Statistics } from "../../analysis/profile.ts";
import type { Table } from "../../engine/table.ts";
import { mapSeries } from "../../util/collections.ts";
import type { Observation } from "./common/observation.ts";
import { type ProfiledColumn, profiledColumns } from "./common/profiled-column.ts";
import { findingsOf } from "./findings.ts";
import { dominanceAlerts, gapAlerts } from "./gaps.ts";
import { collinearAlerts } from "./numbers/collinear.ts";
import { extremeAlerts } from "./numbers/extremes.ts";
import { infinityAlerts, sentinelAlerts } from "./numbers/sentinels.ts";
import { zeroAlerts } from "./numbers/zeros.ts";
import { nearRepeatAlerts } from "./rows/near-repeats.ts";
import { duplicateRowAlerts, idConflictAlerts, repeatedRecordAlerts } from "./rows/repeats.ts";
import { listValueAlerts } from "./shape/list-values.ts";
import { periodColumnAlerts } from "./shape/period-columns.ts";
import { mistypedColumns, textAlerts } from "./text/text.ts";

async function numberAlertsOf(subject: ProfiledColumn): Promise<Observation[]> {
  const standIns = [...(await sentinelAlerts(subject)), ...(await zeroAlerts(subject))];
  const values = standIns.flatMap(({ examples }) => examples as Scalar[]);
  return [...standIns, ...infinityAlerts(subject), ...(await extremeAlerts(subject, values))];
}

export async function numberAlerts(subjects: ProfiledColumn[]): Promise<Observation[]> {
  return (await mapSeries(subjects, numberAlertsOf)).flat();
}

function mostSeriousFirst(a: Alert, b: Alert): number {
  return (
    Severity.options.indexOf(a.severity) - Severity.options.indexOf(b.severity) ||
    AlertCode.options.indexOf(a.code) - AlertCode.options.indexOf(b.code) ||
    (b.figures.fraction ?? 0) - (a.figures.fraction ?? 0)
  );
}

/** The statistics rule out most alerts, so a clean table costs few further queries. */
export async function alertsOf(
  table: Table,
  statistics: Statistics,
): Promise<Pick<Profile, "alerts" | "findings">> {
  const subjects = profiledColumns(table, statistics.columns);
  const { duplicateRows } = statistics.duplicates;
  const [inText, inNumbers] = await Promise.all([textAlerts(subjects), numberAlerts(subjects)]);
  const mistyped = mistypedColumns(inText);
  const repeats = await Promise.all(
    [duplicateRowAlerts, repeatedRecordAlerts, idConflictAlerts].map((find) =>
      find(subjects, duplicateRows),
    ),
  );
  const found = [
    ...repeats.flat(),
    ...subjects.flatMap((subject) => gapAlerts(subject, mistyped)),
    ...subjects.flatMap(dominanceAlerts),
    ...inText,
    ...inNumbers,
    ...collinearAlerts(subjects, statistics.correlations),
    ...periodColumnAlerts(subjects),
    ...(await listValueAlerts(subjects)),
    ...(await nearRepeatAlerts(subjects)),
  ];
  found.sort(mostSeriousFirst);
  return {
    findings: findingsOf(found),
    alerts: found.map(
      ({ appliesAt: _level, cause: _cause, brief: _brief, columns: _columns, ...alert }) => alert,
    ),
  };
}
