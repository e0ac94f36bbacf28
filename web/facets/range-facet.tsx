import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Scalar } from "../../schemas/base/common.ts";
import type { ColumnProfile } from "../../schemas/profile.ts";
import type { HistogramReport } from "../../schemas/summaries.ts";
import { api } from "../api/calls.ts";
import { fetchJson, type RequestControl } from "../api/client.ts";
import { counted, formatCompact, isNumeric } from "../format.ts";
import { outlierBounds } from "../grid/distribution.tsx";
import { useAnswer, useLoad } from "../state/use-load.ts";
import { Loaded } from "../ui/feedback.tsx";
import { allOf, holdsOneOf, liesOutside, type Range } from "./conditions.ts";
import { roundEdges } from "./edges.ts";
import { type Facet, setFacet } from "./selection.ts";
import { FacetOption, type FacetProps, isPicked, toggleValue } from "./value-facet.tsx";

/** About as many as leave each bar wide enough to point at. */
const BINS = 36;

/** The bins of the whole column, which stay put while other facets narrow their counts. */
async function wholeHistogram(
  datasetId: string,
  { column, type }: Facet,
  control: RequestControl,
): Promise<HistogramReport> {
  const even = await fetchJson(api.histogram(datasetId, { column, bins: 24 }), control);
  const [min, max] = [Number(even.edges[0]), Number(even.edges.at(-1))];
  if (!isNumeric(type) || !(Math.max(-min, max) < 1e14)) return even;
  const edges = roundEdges(min, max, BINS, type === "integer");
  if (edges.length < 2) return even;
  return fetchJson(api.histogram(datasetId, { column, edges }), control);
}

interface BrushProps {
  facet: Facet;
  whole: HistogramReport;
  counts: number[];
}

/** A histogram on which dragging picks bins. The boxes under it do the same by keyboard. */
function Brush({ facet, whole, counts }: BrushProps): VNode {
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

function Bound({ facet, side, label }: { facet: Facet; side: keyof Range; label: string }): VNode {
  const bound = String(facet.range?.[side] ?? "");
  const [text, setText] = useState(bound);
  useLayoutEffect(() => setText(bound), [bound]);
  const apply = (input: HTMLInputElement): void => {
    if (!input.reportValidity()) return;
    const range = { ...facet.range, [side]: input.value.trim() || undefined };
    const isOpen = Object.values(range).every((value) => value === undefined);
    setFacet({ ...facet, range: isOpen ? undefined : range });
  };
  return (
    <label class="field">
      <span class="help">{label}</span>
      <input
        type={
          (isNumeric(facet.type) ? "number" : facet.type === "date" ? "date" : "text") as "text"
        }
        step="any"
        aria-label={`${facet.column} ${label.toLowerCase()}`}
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onChange={({ currentTarget }) => apply(currentTarget)}
      />
    </label>
  );
}

/** One kind of row that no range holds, with its count. */
function Extra(props: {
  datasetId: string;
  where?: string;
  label: string;
  checked: boolean;
  onToggle(): void;
}): VNode | null {
  const { datasetId, where, ...option } = props;
  const count = useAnswer(api.rows(datasetId, { where, limit: 0 })).value?.total;
  return (
    <FacetOption {...option} count={count}>
      <i class="absent">{option.label}</i>
    </FacetOption>
  );
}

/** A column of numbers or times as a histogram, with its missing and outlying values beside. */
export function RangeFacet(props: FacetProps & { profile?: ColumnProfile }): VNode {
  const { datasetId, facet, others, profile } = props;
  const { column, type } = facet;
  const whole = useLoad([datasetId, column], (control) =>
    wholeHistogram(datasetId, facet, control),
  );
  const edges = whole.loading ? [] : (whole.value?.edges ?? []);
  const narrowed = useLoad([datasetId, edges, others], async (control) => {
    if (!others || new Set(edges).size < 2) return undefined;
    return fetchJson(api.histogram(datasetId, { column, edges, where: others }), control);
  });
  const bounds = facet.outside ?? outlierBounds(profile);
  const upper = facet.range?.before === undefined ? "to" : "before";
  return (
    <>
      <div aria-busy={whole.loading || narrowed.loading}>
        <Loaded load={narrowed.error ? narrowed : whole} stage="Counting">
          {(histogram) =>
            histogram && (
              <Brush
                facet={facet}
                whole={histogram}
                counts={(narrowed.value ?? histogram).counts}
              />
            )
          }
        </Loaded>
      </div>
      <div class="bounds">
        <Bound facet={facet} side="from" label="From" />
        <Bound facet={facet} side={upper} label={upper === "to" ? "To" : "Under"} />
      </div>
      <div class="facet-options">
        {(profile?.missing !== 0 || isPicked(facet, null)) && (
          <Extra
            datasetId={datasetId}
            where={allOf([others, holdsOneOf({ name: column, type }, [null])])}
            label="missing"
            checked={isPicked(facet, null)}
            onToggle={() => toggleValue(facet, null)}
          />
        )}
        {bounds && (
          <Extra
            datasetId={datasetId}
            where={allOf([others, liesOutside(column, bounds)])}
            label="outlying"
            checked={facet.outside !== undefined}
            onToggle={() => setFacet({ ...facet, outside: facet.outside ? undefined : bounds })}
          />
        )}
      </div>
    </>
  );
}
