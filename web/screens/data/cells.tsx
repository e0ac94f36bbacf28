// What the data grid draws in a header and in a cell.
import type { ComponentChildren, VNode } from "preact";
import type { Column } from "../../../schemas/base/common.ts";
import type { ColumnProfile } from "../../../schemas/profile.ts";
import { openFacet } from "../../facets/facet-panel.tsx";
import { Distribution, outlierBounds } from "../../grid/distribution.tsx";
import { Value } from "../../grid/value.tsx";
import type { Target } from "../../grid/virtual-grid.tsx";
import { Icon } from "../../ui/icon.tsx";
import { counted, isNumeric, percent } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";

function outlierSide(value: unknown, profile?: ColumnProfile): "low" | "high" | undefined {
  const bounds = outlierBounds(profile);
  const number = Number(value);
  if (!bounds || value === null || !Number.isFinite(number)) return undefined;
  if (number < bounds.lower) return "low";
  return number > bounds.upper ? "high" : undefined;
}

export function drawCell(
  value: unknown,
  column: Column,
  profile?: ColumnProfile,
): { look: string; content: ComponentChildren } {
  const side = outlierSide(value, profile);
  const looks = [isNumeric(column.type) && "number", value === null && "gap", side && "outlier"];
  return {
    look: looks.filter(Boolean).join(" "),
    content: (
      <>
        {side && (
          <span class="mark" role="img" aria-label={`${side} outlier`}>
            {side === "low" ? "▼" : "▲"}
          </span>
        )}
        <Value value={value} />
      </>
    ),
  };
}

interface HeadProps {
  view: ViewProps;
  column: Column;
  profile?: ColumnProfile;
  onMenu(target: Target): void;
}

/** The grid's own keys reach all of this, so its buttons are no stops for Tab. */
export function ColumnHead({ view, column, profile, onMenu }: HeadProps): VNode {
  const { name, type } = column;
  const { query } = view;
  // The focus stays with the grid, where the keys go on from this header.
  const keepFocus = (event: MouseEvent): void => {
    event.preventDefault();
    (event.currentTarget as Element)
      .closest<HTMLElement>("[role=grid]")
      ?.focus({ preventScroll: true });
  };
  return (
    <>
      <button
        type="button"
        class="head-title"
        tabIndex={-1}
        aria-haspopup="menu"
        onMouseDown={keepFocus}
        onClick={({ currentTarget }) => onMenu({ element: currentTarget, column })}
      >
        <span class="unseen">Menu of </span>
        <bdi class="clip" title={name}>
          {name}
        </bdi>
        {query.get("sort") === name && (
          <span class="sorted">
            <Icon name={query.has("descending") ? "sortDown" : "sortUp"} />
          </span>
        )}
        <span class="type" aria-hidden="true">
          {type}
        </span>
        <Icon name="down" />
      </button>
      <button
        type="button"
        class="head-chart"
        tabIndex={-1}
        onMouseDown={keepFocus}
        onClick={() => openFacet(column, profile)}
      >
        <span class="unseen">Facet by {name}</span>
        {profile && (
          <span aria-hidden="true">
            <Distribution datasetId={view.dataset.id} column={profile} />
            <span class="gaps" title={counted(profile.missing, "missing value")}>
              {profile.missing > 0 && `${percent(profile.missingFraction)} missing`}
            </span>
          </span>
        )}
      </button>
    </>
  );
}
