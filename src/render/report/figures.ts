import type { NumericHistogram, Profile } from "../../../schemas/profile.ts";
import type { DuplicatesReport } from "../../../schemas/reports.ts";
import { DEFAULT_BINS } from "../../analysis/bins.ts";
import { duplicatesReport } from "../../analysis/duplicates.ts";
import { histogramReport } from "../../analysis/histogram.ts";
import { epochMs } from "../../analysis/temporal-profile.ts";
import type { Table, TableColumn } from "../../engine/table.ts";
import { itemAt, mapSeries } from "../../util/collections.ts";
import {
  columnsWithMostMissing,
  type MissingBlock,
  missingBlocks,
} from "../common/missing-blocks.ts";

/** What the report shows beyond the profile. Columns are named by their position. */
export interface ReportFigures {
  timelines: { position: number; histogram: NumericHistogram }[];
  gaps: { position: number; blocks: MissingBlock[] }[];
  repeats?: DuplicatesReport;
}

const MAX_GAP_COLUMNS = 30;
const MAX_REPEAT_GROUPS = 5;

async function timelineOf(table: Table, column: TableColumn): Promise<NumericHistogram> {
  const { edges, counts } = await histogramReport(table, { column: column.name }, DEFAULT_BINS);
  return { edges: edges.map((edge) => epochMs(String(edge), column)), counts };
}

export async function reportFigures(table: Table, profile: Profile): Promise<ReportFigures> {
  const columns = profile.columns.map((column, position) => ({ ...column, position }));
  const columnAt = ({ position }: { position: number }): TableColumn =>
    itemAt(table.columns, position);
  const gappy = columnsWithMostMissing(
    columns.filter(({ missing }) => missing > 0),
    MAX_GAP_COLUMNS,
  );
  const blocks = await missingBlocks(table, gappy.map(columnAt));
  return {
    timelines: await mapSeries(
      columns.filter(({ temporal }) => temporal),
      async (column) => ({
        position: column.position,
        histogram: await timelineOf(table, columnAt(column)),
      }),
    ),
    gaps: gappy.map(({ position }, index) => ({ position, blocks: itemAt(blocks, index) })),
    repeats:
      profile.duplicates.duplicateRows > 0
        ? await duplicatesReport(table, { offset: 0, limit: MAX_REPEAT_GROUPS })
        : undefined,
  };
}
