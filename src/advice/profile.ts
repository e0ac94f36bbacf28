import type { Profile } from "../../schemas/profile.ts";
import { type OnProgress, statisticsOf } from "../analysis/profile.ts";
import { findColumns, type Table } from "../engine/table.ts";
import { narrowTable } from "../expression/narrow.ts";
import type { Workspace } from "../store/workspace.ts";
import { alertsOf } from "./alerts/alerts.ts";
import { withShortValues } from "./shorten.ts";

/** The statistics, and the alerts drawn from them. */
export async function profileOf(table: Table, onProgress?: OnProgress): Promise<Profile> {
  const statistics = await statisticsOf(table, onProgress);
  const advice = await alertsOf(table, statistics);
  return { ...statistics, ...advice, columns: statistics.columns.map(withShortValues) };
}

export function datasetProfile(
  workspace: Workspace,
  id: string,
  columns?: string[],
  where?: string,
): Promise<Profile> {
  return workspace.cachedReport(id, { report: "profile", columns, where }, async (table) =>
    profileOf(
      {
        ...(await narrowTable(table, where, workspace.limits)),
        columns: findColumns(table, columns),
      },
      (done, total) => workspace.phase(done, total),
    ),
  );
}
