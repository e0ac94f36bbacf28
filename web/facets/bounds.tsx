import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { api } from "../api/calls.ts";
import { fetchJson } from "../api/client.ts";
import { useAction } from "../state/use-action.ts";
import { Failure } from "../ui/feedback.tsx";
import { isNumeric } from "../util/format.ts";
import { liesIn, type Range } from "./conditions.ts";
import { setFacet } from "./selection.ts";
import type { FacetProps } from "./value-facet.tsx";

const LABELS: Record<keyof Range, string> = { from: "From", to: "To", before: "Under" };

function Bound({ datasetId, facet, side }: FacetProps & { side: keyof Range }): VNode {
  const { column, type } = facet;
  const bound = String(facet.range?.[side] ?? "");
  const [text, setText] = useState(bound);
  useLayoutEffect(() => setText(bound), [bound]);
  const check = useAction();
  const apply = async (input: HTMLInputElement): Promise<void> => {
    if (!input.reportValidity()) return;
    const range = { ...facet.range, [side]: input.value.trim() || undefined };
    const where = liesIn({ name: column, type }, range);
    // The browser has checked a number. Only the service can tell whether text is a time.
    const isValid =
      isNumeric(type) ||
      (await check.run((control) => fetchJson(api.rows(datasetId, { where, limit: 0 }), control)));
    if (isValid) setFacet({ ...facet, range: where ? range : undefined });
  };
  return (
    <div>
      <label class="field">
        <span class="help">{LABELS[side]}</span>
        <input
          {...(isNumeric(type) ? { type: "number", step: "any" } : { type: "text" })}
          aria-label={`${column} ${LABELS[side].toLowerCase()}`}
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
          onChange={({ currentTarget }) => apply(currentTarget)}
        />
      </label>
      {check.error && <Failure error={check.error} />}
    </div>
  );
}

/** The ends of a facet's range, to read and to type. */
export function Bounds(props: FacetProps): VNode {
  const { type, range } = props.facet;
  return (
    <div class={type.startsWith("timestamp") ? "bounds stacked" : "bounds"}>
      <Bound {...props} side="from" />
      <Bound {...props} side={range?.before === undefined ? "to" : "before"} />
    </div>
  );
}
