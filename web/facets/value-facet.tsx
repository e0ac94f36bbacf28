import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ValueCount } from "../../schemas/base/common.ts";
import { api } from "../api/calls.ts";
import { Value } from "../grid/value.tsx";
import { useDebounced } from "../state/use-debounced.ts";
import { useAnswer } from "../state/use-load.ts";
import { Button } from "../ui/button.tsx";
import { Loaded } from "../ui/feedback.tsx";
import { SearchBox } from "../ui/search-box.tsx";
import { cellText, counted, formatCount } from "../util/format.ts";
import { allOf, containsText } from "./conditions.ts";
import { type Facet, setFacet } from "./selection.ts";

const FIRST_SHOWN = 50;
/** Beyond this, searching serves better than scrolling. */
const MAX_SHOWN = 1000;

export interface FacetProps {
  datasetId: string;
  facet: Facet;
  /** What the other facets and the filter select. A facet does not narrow itself. */
  others?: string;
}

const keyOf = (value: unknown): string => JSON.stringify(value);

export const isPicked = ({ values = [] }: Facet, value: unknown): boolean =>
  values.some((picked) => keyOf(picked) === keyOf(value));

export function toggleValue(facet: Facet, value: unknown): void {
  const rest = (facet.values ?? []).filter((picked) => keyOf(picked) !== keyOf(value));
  const values = isPicked(facet, value) ? rest : [...rest, value];
  setFacet({ ...facet, values: values.length > 0 ? values : undefined });
}

/** A value for a screen reader, which would pass over what `Value` marks. */
function spoken(value: unknown): string {
  if (value === null) return "missing";
  const text = cellText(value);
  return text === text.trim() ? text || "empty text" : `${text.trim()}, with spaces at an end`;
}

interface OptionProps {
  label: string;
  count?: number;
  /** How much of the line its bar fills, from 0 to 1. */
  share?: number;
  checked: boolean;
  onToggle(): void;
  children: VNode;
}

export function FacetOption({ label, count, share = 0, ...option }: OptionProps): VNode {
  return (
    <label class="facet-option" style={{ "--share": `${100 * share}%` }}>
      <input
        type="checkbox"
        aria-label={label}
        checked={option.checked}
        onChange={option.onToggle}
      />
      <span class="clip">{option.children}</span>
      <span class="facet-count">{count !== undefined && formatCount(count)}</span>
    </label>
  );
}

/** A column's values with their counts, the commonest first. The search covers every value. */
export function ValueFacet({ datasetId, facet, others }: FacetProps): VNode {
  const [typed, setTyped] = useState("");
  const [limit, setLimit] = useState(FIRST_SHOWN);
  const search = useDebounced(typed, 200);
  const where = allOf([others, containsText({ name: facet.column, type: facet.type }, search)]);
  const load = useAnswer(api.frequencies(datasetId, { column: facet.column, where, limit }));

  const list = (counts: ValueCount[], isWhole: boolean): VNode[] => {
    const listed = new Set(counts.map(({ value }) => keyOf(value)));
    // A picked value stays in sight when it is not among those counted, so that it can be unpicked.
    const unlisted = (facet.values ?? [])
      .filter((value) => !listed.has(keyOf(value)))
      .map((value) => ({ value, count: isWhole ? 0 : undefined }));
    const maxCount = Math.max(1, ...counts.map(({ count }) => count));
    return [...unlisted, ...counts].map(({ value, count }) => (
      <FacetOption
        key={keyOf(value)}
        label={spoken(value)}
        count={count}
        share={(count ?? 0) / maxCount}
        checked={isPicked(facet, value)}
        onToggle={() => toggleValue(facet, value)}
      >
        <Value value={value} />
      </FacetOption>
    ));
  };

  return (
    <>
      <SearchBox label={`Search ${facet.column}`} placeholder="Search" onSearch={setTyped} />
      <Loaded load={load} stage="Counting">
        {({ values, total, missing }) => (
          <>
            <div class="facet-options" aria-busy={load.loading}>
              {list(
                missing > 0 ? [{ value: null, count: missing }, ...values] : values,
                search === "" && values.length === total,
              )}
              {values.length < Math.min(total, MAX_SHOWN) && (
                <Button small look="quiet" onClick={() => setLimit(Math.min(limit * 5, MAX_SHOWN))}>
                  Show more
                </Button>
              )}
            </div>
            <p class="help">
              {values.length < total && `${formatCount(values.length)} of `}
              {counted(total, "value")}
            </p>
          </>
        )}
      </Loaded>
    </>
  );
}
