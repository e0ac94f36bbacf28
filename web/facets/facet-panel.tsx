import type { VNode } from "preact";
import type { Column } from "../../schemas/base/common.ts";
import type { ColumnProfile } from "../../schemas/profile.ts";
import { openDialog } from "../state/dialogs.ts";
import { currentRoute } from "../state/route.ts";
import { Button } from "../ui/button.tsx";
import { isNumeric, isTemporal } from "../util/format.ts";
import { RangeFacet } from "./range-facet.tsx";
import {
  closeFacet,
  conditionOf,
  type Facet,
  type Selection,
  selectionIn,
  setFacet,
  whereOf,
  withoutPicks,
} from "./selection.ts";
import { type FacetProps, ValueFacet } from "./value-facet.tsx";

const hasOrder = ({ type }: Pick<Column, "type">): boolean => isNumeric(type) || isTemporal(type);

/** Opens a column as a range if it is a measure or a time, and else as values. */
export function openFacet(column: Column, profile?: ColumnProfile): void {
  if (selectionIn(currentRoute.value.query, [column]).facets.length > 0) return;
  const isRange = hasOrder(column) && profile?.role !== "category";
  setFacet({ column: column.name, type: column.type, kind: isRange ? "range" : "values" });
}

function FacetCard(props: FacetProps & { profile?: ColumnProfile }): VNode {
  const { facet } = props;
  const { column, kind, invert } = facet;
  const other: Facet["kind"] = kind === "range" ? "values" : "range";
  const isActive = conditionOf(facet) !== undefined;
  return (
    <section class={isActive ? "facet active" : "facet"} aria-label={`Facet ${column}`}>
      <div class="facet-head">
        <h2 class="clip" title={column}>
          {column}
        </h2>
        {hasOrder(facet) && (
          <Button
            small
            look="quiet"
            icon={other === "range" ? "chart" : "list"}
            label={`Show ${column} as ${other === "range" ? "a histogram" : "values"}`}
            onClick={() => setFacet({ ...withoutPicks(facet), kind: other })}
          />
        )}
        {facet.type === "text" && (
          <Button
            small
            look="quiet"
            icon="merge"
            label={`Review the spellings of ${column}`}
            onClick={() => openDialog.set({ kind: "spellings", column })}
          />
        )}
        <Button
          small
          look="quiet"
          icon="close"
          label={`Close the facet ${column}`}
          onClick={() => closeFacet(column)}
        />
      </div>
      {kind === "range" ? <RangeFacet {...props} /> : <ValueFacet {...props} />}
      {isActive && (
        <div class="facet-foot">
          <label class="inline">
            <input
              type="checkbox"
              checked={invert}
              onChange={() => setFacet({ ...facet, invert: invert ? undefined : true })}
            />
            All but these
          </label>
          <Button
            small
            look="quiet"
            label={`Reset ${column}`}
            onClick={() => setFacet(withoutPicks(facet))}
          >
            Reset
          </Button>
        </div>
      )}
    </section>
  );
}

export function FacetPanel(props: {
  datasetId: string;
  selection: Selection;
  profiles?: ColumnProfile[];
}): VNode | null {
  const { facets, filter } = props.selection;
  if (facets.length === 0) return null;
  return (
    <aside class="facets" aria-label="Facets">
      {facets.map((facet) => (
        <FacetCard
          key={facet.column}
          datasetId={props.datasetId}
          facet={facet}
          others={whereOf(
            facets.filter((other) => other !== facet),
            filter,
          )}
          profile={props.profiles?.find(({ name }) => name === facet.column)}
        />
      ))}
    </aside>
  );
}
