import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { ColumnProfile } from "../../../schemas/profile.ts";
import { openFacet } from "../../facets/facet-panel.tsx";
import { type Facet, setFacet } from "../../facets/selection.ts";
import { Distribution, outlierBounds } from "../../grid/distribution.tsx";
import { Value } from "../../grid/value.tsx";
import { updateRoute } from "../../state/route.ts";
import { Button } from "../../ui/button.tsx";
import { Figures } from "../../ui/figures.tsx";
import { cellText, formatCount, formatNumber } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";
import { Findings } from "./findings.tsx";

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

export function ColumnPanel({ view, column }: { view: ViewProps; column: ColumnProfile }): VNode {
  const { dataset, profile } = view;
  const { name, type, role, missing, distinct } = column;
  const bounds = outlierBounds(column);
  const facet: Facet = { column: name, type, kind: column.numeric ? "range" : "values" };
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
          <Button small icon="filter" onClick={() => openFacet(column, column)}>
            Facet
          </Button>
          {missing > 0 && (
            <Button small onClick={() => setFacet({ ...facet, values: [null] })}>
              Rows with a gap
            </Button>
          )}
          {bounds && (
            <Button small onClick={() => setFacet({ ...facet, outside: bounds })}>
              Rows with an outlier
            </Button>
          )}
        </div>
        <Figures look="pairs" figures={statistics(column)} />
      </section>
      {profile.value && <Findings profile={profile.value} column={name} />}
      {distinct < column.count && (
        <section class="panel-section column-panel">
          <h2>Commonest values</h2>
          <div class="shares">
            {column.top.map(({ value, count }, _, [commonest]) => (
              <button
                key={cellText(value)}
                type="button"
                title="Show its rows"
                style={{ "--share": `${(100 * count) / (commonest?.count ?? 1)}%` }}
                onClick={() => setFacet({ ...facet, kind: "values", values: [value] })}
              >
                <span class="clip">
                  <Value value={value} />
                </span>
                <span>{formatCount(count)}</span>
              </button>
            ))}
          </div>
        </section>
      )}
    </>
  );
}
