import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Alert } from "../../../schemas/alerts.ts";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { ColumnProfile } from "../../../schemas/profile.ts";
import { columnReference, formatCount, formatNumber } from "../../format.ts";
import { Distribution, outlierBounds, Shares } from "../../grid/distribution.tsx";
import { updateRoute } from "../../state/route.ts";
import { Button } from "../../ui/button.tsx";
import { Figures } from "../../ui/figures.tsx";
import { Findings } from "./findings.tsx";
import { showRows } from "./rows.tsx";

function statistics({ numeric, temporal, text }: ColumnProfile): Record<string, string> {
  if (temporal)
    return {
      First: temporal.min,
      Last: temporal.max,
      "Span in days": formatNumber(temporal.spanDays),
    };
  if (text) {
    return {
      Shortest: formatCount(text.minLength),
      Longest: formatCount(text.maxLength),
      "Mean length": formatNumber(text.meanLength),
      "With spaces at an end": formatCount(text.padded),
    };
  }
  if (!numeric) return {};
  return {
    Minimum: formatNumber(numeric.min),
    "First quartile": formatNumber(numeric.q1),
    Median: formatNumber(numeric.median),
    "Third quartile": formatNumber(numeric.q3),
    Maximum: formatNumber(numeric.max),
    Mean: formatNumber(numeric.mean),
    "Standard deviation": formatNumber(numeric.stddev),
    Skewness: formatNumber(numeric.skewness),
  };
}

interface PanelProps {
  dataset: Dataset;
  column: ColumnProfile;
  alerts: Alert[];
}

export function ColumnPanel({ dataset, column, alerts }: PanelProps): VNode {
  const { name, role, missing, distinct } = column;
  const reference = columnReference(name);
  const bounds = outlierBounds(column);
  const own = alerts.filter((alert) => alert.column === name || alert.otherColumn === name);
  const top = useRef<HTMLElement>(null);
  useLayoutEffect(() => void top.current?.scrollIntoView({ block: "nearest" }), []);
  return (
    <>
      <section ref={top} class="panel-section column-panel">
        <div class="panel-head">
          <h2 class="clip" title={name}>
            {name}
          </h2>
          <span class="badge">
            {column.type}
            {role !== column.type && ` · ${role}`}
          </span>
          <Button
            small
            look="quiet"
            icon="close"
            label="Close the column"
            onClick={() => updateRoute({ column: undefined })}
          />
        </div>
        <Figures
          look="tiles"
          figures={{
            Distinct: formatCount(distinct),
            Missing: formatCount(missing),
            Outliers:
              role === "measure" ? formatCount(column.numeric?.outliers.count ?? 0) : undefined,
          }}
        />
        {(role === "measure" || role === "time") && (
          <Distribution datasetId={dataset.id} column={column} />
        )}
        <div class="actions">
          {missing > 0 && (
            <Button small icon="filter" onClick={() => showRows(`isMissing(${reference})`)}>
              Rows with a gap
            </Button>
          )}
          {bounds && (
            <Button
              small
              icon="filter"
              onClick={() =>
                showRows(`${reference} < ${bounds.lower} || ${reference} > ${bounds.upper}`)
              }
            >
              Rows with an outlier
            </Button>
          )}
        </div>
        <Figures look="pairs" figures={statistics(column)} />
      </section>
      {own.length > 0 && <Findings datasetId={dataset.id} alerts={own} />}
      {distinct < column.count && (
        <section class="panel-section column-panel">
          <h2>Commonest values</h2>
          <Shares column={column} most={10} exact />
        </section>
      )}
    </>
  );
}
