import type { VNode } from "preact";
import { FacetPanel } from "../../facets/facet-panel.tsx";
import { draftOf } from "../../state/draft.ts";
import { updateRoute } from "../../state/route.ts";
import { Button, Choice } from "../../ui/button.tsx";
import { Empty, Loaded, ProgressBar } from "../../ui/feedback.tsx";
import type { ViewProps } from "../common/view.ts";
import { RecipeActions, RecipeList } from "../recipe/recipe-list.tsx";
import { ColumnPanel } from "./column-panel.tsx";
import { Overview } from "./overview.tsx";
import { Detected, Warnings } from "./reading.tsx";
import { Rows } from "./rows.tsx";

function ProfilePane(view: ViewProps): VNode {
  const { profile, query } = view;
  if (profile.cancelled) {
    return (
      <Empty icon="chart" title="The profile was cancelled">
        <p>Findings, distributions and outliers come from it.</p>
        <Button onClick={profile.retry}>Profile again</Button>
      </Empty>
    );
  }
  const column = profile.value?.columns.find(({ name }) => name === query.get("column"));
  return (
    <>
      {profile.loading && (
        <div class={profile.value ? "panel-section profiling again" : "panel-section profiling"}>
          <ProgressBar stage="Profiling every row" {...profile.progress} />
          <Button small onClick={profile.cancel}>
            Cancel
          </Button>
        </div>
      )}
      {(profile.value || !profile.loading) && (
        <div class="fades" aria-busy={profile.loading} inert={profile.loading}>
          <Loaded load={profile} stage="Profiling every row">
            {(value) =>
              column ? (
                <ColumnPanel key={column.name} view={view} column={column} />
              ) : (
                <Overview view={view} profile={value} />
              )
            }
          </Loaded>
        </div>
      )}
    </>
  );
}

export function TableView(view: ViewProps): VNode {
  const { source, dataset, selection, profile, query } = view;
  const pane = query.get("pane") === "steps" ? "steps" : "findings";
  const stepsTab = (
    <>
      Steps <span class="count">{draftOf(source.id).items.length}</span>
    </>
  );
  return (
    <div class="split explore">
      <FacetPanel datasetId={dataset.id} selection={selection} profiles={profile.value?.columns} />
      <div class="stage">
        <Detected dataset={source} />
        <Warnings dataset={source} folded={dataset !== source || selection.facets.length > 0} />
        <Rows {...view} />
      </div>
      <aside class="panel" aria-label="Findings and steps">
        <div class="toolbar">
          <Choice
            label="Show"
            options={[
              ["findings", "Findings"],
              ["steps", stepsTab],
            ]}
            value={pane}
            onChange={(next) => updateRoute({ pane: next, column: undefined })}
          />
        </div>
        <div class="scrolls">
          {pane === "steps" ? <RecipeList {...view} /> : <ProfilePane {...view} />}
        </div>
        {pane === "steps" && <RecipeActions {...view} />}
      </aside>
    </div>
  );
}
