import type { VNode } from "preact";
import type { ColumnProfile } from "../../schemas/profile.ts";
import type { HistogramReport } from "../../schemas/summaries.ts";
import { api } from "../api/calls.ts";
import { fetchJson, type RequestControl } from "../api/client.ts";
import { outlierBounds } from "../grid/distribution.tsx";
import { useAnswer, useLoad } from "../state/use-load.ts";
import { Loaded } from "../ui/feedback.tsx";
import { isNumeric } from "../util/format.ts";
import { Bounds } from "./bounds.tsx";
import { Brush } from "./brush.tsx";
import { allOf, holdsOneOf, liesOutside } from "./conditions.ts";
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
  // Many bins over a few dozen values would show only noise.
  const count = even.counts.reduce((sum, rows) => sum + rows, 0);
  const edges = roundEdges(min, max, count < 100 ? BINS / 3 : BINS, type === "integer");
  if (edges.length < 2) return even;
  return fetchJson(api.histogram(datasetId, { column, edges }), control);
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
  return (
    <>
      <div aria-busy={whole.loading || narrowed.loading}>
        <Loaded load={narrowed.error ? narrowed : whole} stage="Counting">
          {(histogram) =>
            histogram &&
            histogram.counts.length > 0 && (
              <Brush
                facet={facet}
                whole={histogram}
                counts={(narrowed.value ?? histogram).counts}
              />
            )
          }
        </Loaded>
      </div>
      <Bounds datasetId={datasetId} facet={facet} />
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
