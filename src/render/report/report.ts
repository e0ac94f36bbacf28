import { datasetProfile, profileOf } from "../../advice/profile.ts";
import type { Table } from "../../engine/table.ts";
import type { Derivation } from "../../store/catalog.ts";
import type { Workspace } from "../../store/workspace.ts";
import { UserError } from "../../util/errors.ts";
import type { Cleaning, ProfiledTable } from "./cleaning.ts";
import { reportFigures } from "./figures.ts";
import { type ReadSummary, reportPage } from "./page.ts";

/** The report of a table that is not stored. */
export async function tableReport(
  table: Table,
  name: string,
  reading?: ReadSummary,
): Promise<string> {
  const profile = await profileOf(table);
  return reportPage({ name, profile, figures: await reportFigures(table, profile), ...reading });
}

async function describe(workspace: Workspace, id: string): Promise<ProfiledTable> {
  const profile = await datasetProfile(workspace, id);
  const figures = await workspace.cachedReport(id, { report: "page" }, (table) =>
    reportFigures(table, profile),
  );
  return { profile, figures };
}

async function cleaningOf(workspace: Workspace, history: Derivation[]): Promise<Cleaning> {
  for (const [place, { parent }] of history.entries()) {
    try {
      return { history, before: { ...(await describe(workspace, parent.id)), place } };
    } catch (error) {
      if (!(error instanceof UserError && error.kind === "notFound")) throw error;
    }
  }
  return { history };
}

export async function datasetReport(workspace: Workspace, id: string): Promise<string> {
  const { dataset, history } = await workspace.record(id);
  const { name, createdAt, source, warnings } = dataset;
  const described = await describe(workspace, id);
  if (history.length === 0) return reportPage({ name, createdAt, source, warnings, ...described });
  return reportPage({
    name,
    createdAt,
    ...described,
    cleaned: await cleaningOf(workspace, history.toReversed()),
  });
}
