import type { NumericHistogram, Profile } from "../../../schemas/profile.ts";
import type { DuplicatesReport } from "../../../schemas/reports.ts";
import { DEFAULT_BINS } from "../../analysis/bins.ts";
import { duplicatesReport } from "../../analysis/duplicates.ts";
import { histogramReport } from "../../analysis/histogram.ts";
import { epochMs } from "../../analysis/temporal-profile.ts";
import { itemAt, mapInTurn } from "../../collections.ts";
import type { Table, TableColumn } from "../../engine/table.ts";
import { type GapBlock, gapBlocks, withMostGaps } from "../gap-blocks.ts";

/** What the report shows beyond the profile. Columns are named by their position. */
export interface ReportFigures {
  timelines: { position: number; histogram: NumericHistogram }[];
  gaps: { position: number; blocks: GapBlock[] }[];
  repeats?: DuplicatesReport;
}

const MOST_GAP_COLUMNS = 30;
const MOST_REPEAT_GROUPS = 5;

async function timelineOf(table: Table, column: TableColumn): Promise<NumericHistogram> {
  const { edges, counts } = await histogramReport(table, { column: column.name }, DEFAULT_BINS);
  return { edges: edges.map((edge) => epochMs(String(edge), column)), counts };
}

export async function reportFigures(table: Table, profile: Profile): Promise<ReportFigures> {
  const columns = profile.columns.map((column, position) => ({ ...column, position }));
  const columnAt = ({ position }: { position: number }): TableColumn => itemAt(table.columns, position);
  const gappy = withMostGaps(
    columns.filter(({ missing }) => missing > 0),
    MOST_GAP_COLUMNS,
  );
  const blocks = await gapBlocks(table, gappy.map(columnAt));
  return {
    timelines: await mapInTurn(
      columns.filter(({ temporal }) => temporal),
      async (column) => ({ position: column.position, histogram: await timelineOf(table, columnAt(column)) }),
    ),
    gaps: gappy.map(({ position }, index) => ({ position, blocks: itemAt(blocks, index) })),
    repeats:
      profile.duplicates.duplicateRows > 0
        ? await duplicatesReport(table, { offset: 0, limit: MOST_REPEAT_GROUPS })
        : undefined,
  };
}
