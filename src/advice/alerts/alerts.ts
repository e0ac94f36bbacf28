import { type Alert, AlertCode, Severity } from "../../../schemas/alerts.ts";
import type { Statistics } from "../../analysis/profile.ts";
import type { Table } from "../../engine/table.ts";
import { mapSeries } from "../../util/collections.ts";
import { collinearFindings } from "./collinear.ts";
import { extremeFindings } from "./extremes.ts";
import type { Finding } from "./finding.ts";
import { dominanceFindings, gapFindings } from "./gaps.ts";
import { type ProfiledColumn, profiledColumns } from "./profiled-column.ts";
import { duplicateRowFindings, idConflictFindings, repeatedRecordFindings } from "./repeats.ts";
import { infinityFindings, sentinelFindings, sentinelsOf } from "./sentinels.ts";
import { mistypedColumns, textFindings } from "./text.ts";

async function numberFindingsOf(subject: ProfiledColumn): Promise<Finding[]> {
  const sentinels = await sentinelsOf(subject);
  const values = sentinels.map(({ value }) => value);
  return [
    ...sentinelFindings(subject, sentinels),
    ...infinityFindings(subject),
    ...(await extremeFindings(subject, values)),
  ];
}

export async function numberFindings(subjects: ProfiledColumn[]): Promise<Finding[]> {
  return (await mapSeries(subjects, numberFindingsOf)).flat();
}

function mostSeriousFirst(a: Alert, b: Alert): number {
  return (
    Severity.options.indexOf(a.severity) - Severity.options.indexOf(b.severity) ||
    AlertCode.options.indexOf(a.code) - AlertCode.options.indexOf(b.code) ||
    (b.figures.fraction ?? 0) - (a.figures.fraction ?? 0)
  );
}

/** The statistics rule out most findings, so a clean table costs few further queries. */
export async function alertsOf(table: Table, statistics: Statistics): Promise<Alert[]> {
  const subjects = profiledColumns(table, statistics.columns);
  const { duplicateRows } = statistics.duplicates;
  const [inText, inNumbers] = await Promise.all([textFindings(subjects), numberFindings(subjects)]);
  const mistyped = mistypedColumns(inText);
  const repeats = await Promise.all(
    [duplicateRowFindings, repeatedRecordFindings, idConflictFindings].map((find) =>
      find(subjects, duplicateRows),
    ),
  );
  const findings = [
    ...repeats.flat(),
    ...subjects.flatMap((subject) => gapFindings(subject, mistyped)),
    ...subjects.flatMap(dominanceFindings),
    ...inText,
    ...inNumbers,
    ...collinearFindings(subjects, statistics.correlations),
  ];
  return findings.sort(mostSeriousFirst).map(({ isSafe: _isSafe, ...alert }) => alert);
}
