// The small charts in a column's header and panel, drawn from its profile.
import type { VNode } from "preact";
import type { ColumnProfile } from "../../schemas/profile.ts";
import { api } from "../api/calls.ts";
import { useAnswer } from "../state/use-load.ts";
import {
  cellText,
  counted,
  formatCompact,
  formatCount,
  formatNumber,
  percent,
} from "../util/format.ts";
import { Value } from "./value.tsx";

interface Bins {
  edges: unknown[];
  counts: number[];
}

/** Twenty bins over a few dozen values show only noise, so those are joined in pairs. */
function smoothed({ edges, counts }: Bins): Bins {
  if (counts.length % 2 === 1 || counts.reduce((sum, rows) => sum + rows, 0) >= 100)
    return { edges, counts };
  const isEven = (_: unknown, index: number): boolean => index % 2 === 0;
  return {
    edges: edges.filter(isEven),
    counts: counts.map((rows, index) => rows + (counts[index + 1] ?? 0)).filter(isEven),
  };
}

function Bars({
  bins,
  isOutlying,
}: {
  bins: Bins;
  isOutlying?(from: number, to: number): boolean;
}): VNode {
  const { edges, counts } = smoothed(bins);
  const tallest = Math.max(1, ...counts);
  const edge = (value: unknown): string =>
    typeof value === "number" ? formatNumber(value) : cellText(value);
  return (
    <span class="bars">
      {counts.map((rows, index) => (
        <span
          key={index}
          title={`${edge(edges[index])} to ${edge(edges[index + 1])}: ${counted(rows, "row")}`}
        >
          <span
            class={
              isOutlying?.(Number(edges[index]), Number(edges[index + 1])) ? "outlying" : undefined
            }
            style={{ height: rows === 0 ? "0" : `max(2px, ${(100 * rows) / tallest}%)` }}
          />
        </span>
      ))}
    </span>
  );
}

function TimeBars({ datasetId, column }: { datasetId: string; column: string }): VNode {
  return (
    <Bars
      bins={useAnswer(api.histogram(datasetId, { column })).value ?? { edges: [], counts: [] }}
    />
  );
}

function Axis({ ends }: { ends: string[] }): VNode {
  return (
    <span class="axis">
      <span>{ends[0]}</span>
      <span>{ends[1]}</span>
    </span>
  );
}

/** The commonest values, with their shares of the column. */
function Shares({ column, limit }: { column: ColumnProfile; limit: number }): VNode {
  return (
    <span class="shares">
      {column.top.slice(0, limit).map(({ value, count }) => (
        <span key={cellText(value)} style={{ "--share": `${(100 * count) / column.count}%` }}>
          <span class="clip">
            <Value value={value} />
          </span>
          <span>{percent(count / column.count)}</span>
        </span>
      ))}
    </span>
  );
}

/** Only measures have outliers: a rare code or a high id is not one. */
export function outlierBounds(
  column?: ColumnProfile,
): { lower: number; upper: number } | undefined {
  const { lower, upper, count: outliers } = column?.numeric?.outliers ?? {};
  return column?.role === "measure" && outliers
    ? { lower: lower ?? -Infinity, upper: upper ?? Infinity }
    : undefined;
}

/**
 * A column's shape in a few square centimetres: bins for numbers and times, else its commonest
 * values.
 */
export function Distribution({
  datasetId,
  column,
}: {
  datasetId: string;
  column: ColumnProfile;
}): VNode {
  const { numeric, temporal, distinct } = column;
  const bounds = outlierBounds(column);
  const hasRange = distinct > 1 && column.role !== "category";
  if (numeric && hasRange) {
    return (
      <span class="distribution">
        <Bars
          bins={numeric.histogram}
          isOutlying={bounds && ((from, to) => from > bounds.upper || to <= bounds.lower)}
        />
        <Axis ends={[numeric.min, numeric.max].map(formatCompact)} />
      </span>
    );
  }
  if (temporal && hasRange) {
    const brief = (time: string): string => time.replace(/T.*|\.\d+$/, "");
    return (
      <span class="distribution">
        <TimeBars datasetId={datasetId} column={column.name} />
        <Axis ends={[temporal.min, temporal.max].map(brief)} />
      </span>
    );
  }
  const allDiffer = distinct > 3 && distinct === column.count;
  if (distinct === 0 || allDiffer) {
    return (
      <span class="distribution plain">
        {allDiffer ? `${formatCount(distinct)} values,\nall distinct` : "no values"}
      </span>
    );
  }
  return (
    <span class="distribution">
      <Shares column={column} limit={distinct > 3 ? 2 : 3} />
      {distinct > 3 && <Axis ends={[`+ ${formatCount(distinct - 2)} other values`]} />}
    </span>
  );
}
