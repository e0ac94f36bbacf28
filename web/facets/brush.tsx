import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Scalar } from "../../schemas/base/common.ts";
import type { HistogramReport } from "../../schemas/summaries.ts";
import { counted, formatCompact, isNumeric } from "../util/format.ts";
import type { Range } from "./conditions.ts";
import { type Facet, setFacet } from "./selection.ts";

interface BrushProps {
  facet: Facet;
  whole: HistogramReport;
  counts: number[];
}

/** A histogram on which dragging picks bins. The boxes under it do the same by keyboard. */
export function Brush({ facet, whole, counts }: BrushProps): VNode {
  const [drag, setDrag] = useState<[start: number, end: number]>();
  const edges = whole.edges as Exclude<Scalar, null>[];
  const bins = whole.counts.length;
  const tallest = Math.max(1, ...whole.counts);
  const place = (value: Scalar = null): number | string =>
    isNumeric(facet.type) ? Number(value) : String(value);
  const label = (value: Scalar = null): string =>
    isNumeric(facet.type) ? formatCompact(Number(value)) : String(value).replace(/T.*/, "");

  const isIn = (bin: number): boolean => {
    if (drag) return bin >= Math.min(...drag) && bin <= Math.max(...drag);
    const { from, to, before } = facet.range ?? {};
    return (
      (from === undefined || place(edges[bin + 1]) > place(from)) &&
      (to === undefined || place(edges[bin]) <= place(to)) &&
      (before === undefined || place(edges[bin]) < place(before))
    );
  };
  const binAt = ({ currentTarget, clientX }: PointerEvent): number => {
    const { left, width } = (currentTarget as HTMLElement).getBoundingClientRect();
    return Math.max(0, Math.min(bins - 1, Math.floor(((clientX - left) / width) * bins)));
  };
  const pick = (first: number, last: number): void => {
    const end = edges[last + 1];
    const isWhole = facet.type === "integer" && Number.isSafeInteger(end);
    const upper: Range =
      last === bins - 1 ? {} : isWhole ? { to: Number(end) - 1 } : { before: end };
    setFacet({ ...facet, range: { from: edges[first], ...upper } });
  };
  // Square roots keep a bin of a few rows in sight beside one of thousands.
  const height = (rows = 0): string =>
    rows ? `max(2px, ${100 * Math.sqrt(rows / tallest)}%)` : "0";

  return (
    <div>
      <div
        class="brush"
        role="img"
        aria-label={`Histogram of ${facet.column}`}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setDrag([binAt(event), binAt(event)]);
        }}
        onPointerMove={(event) => drag && setDrag([drag[0], binAt(event)])}
        onPointerCancel={() => setDrag(undefined)}
        onPointerUp={(event) => {
          if (drag) pick(Math.min(drag[0], binAt(event)), Math.max(drag[0], binAt(event)));
          setDrag(undefined);
        }}
      >
        {whole.counts.map((rows, bin) => (
          <span
            key={bin}
            class={drag || facet.range ? (isIn(bin) ? "picked" : "unpicked") : undefined}
            title={`${edges[bin]} to ${edges[bin + 1]}: ${counted(counts[bin] ?? 0, "row")}`}
          >
            <span class="whole" style={{ height: height(rows) }} />
            <span style={{ height: height(counts[bin]) }} />
          </span>
        ))}
      </div>
      <span class="axis help">
        <span>{label(edges[0])}</span>
        <span>{label(edges.at(-1))}</span>
      </span>
    </div>
  );
}
