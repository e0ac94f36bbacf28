import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { Step } from "../../../schemas/recipe.ts";
import { api } from "../../api/calls.ts";
import { fetchJson, problemOf } from "../../api/client.ts";
import { runJob } from "../../api/jobs.ts";
import { counted } from "../../format.ts";
import { addStep, draftOf } from "../../state/draft.ts";
import { datasetLink, indexIn, navigate, updateRoute } from "../../state/route.ts";
import { useShared } from "../../state/shared.ts";
import { runTask, showToast } from "../../state/task.ts";
import { useLoad } from "../../state/use-load.ts";
import { Button, Choice } from "../../ui/button.tsx";
import { CurlButton } from "../../ui/curl-button.tsx";
import { PAGE_SIZE } from "../../ui/pager.tsx";
import type { ViewProps } from "../dataset/use-profile.ts";
import { Preview } from "./preview.tsx";
import { RecipeList } from "./recipe-list.tsx";
import { StepChooser } from "./step-chooser.tsx";
import { StepDialog } from "./step-dialog.tsx";
import { Suggestions } from "./suggestions.tsx";

async function apply(dataset: Dataset, steps: Step[]): Promise<void> {
  const call = api.clean(dataset.id, steps);
  const result = await runTask(`Cleaning ${dataset.name}`, (watch) =>
    runJob(call, "Running the recipe", watch),
  );
  if (!result) return;
  navigate(datasetLink(result.dataset.id));
  showToast(`Applied ${counted(steps.length, "step")}. The parent is unchanged.`);
}

export function CleanView({ dataset, query }: ViewProps): VNode {
  const draft = draftOf(dataset.id);
  const steps = useShared(draft).map(({ step }) => step);
  const [choosing, setChoosing] = useState(false);
  const [editing, setEditing] = useState<{ index: number; step: Step }>();
  const pane = query.get("pane") === "recipe" ? "recipe" : "suggestions";
  const offset = indexIn(query, "offset") ?? 0;
  const changedOnly = query.has("changedOnly") && steps.length > 0;

  const call = api.dryRun(dataset.id, steps, {
    offset,
    limit: PAGE_SIZE,
    changedOnly: changedOnly || undefined,
  });
  const preview = useLoad(call, async (watch) => ({ steps, ...(await fetchJson(call, watch)) }));
  const edit = (index: number): void => setEditing(steps[index] && { index, step: steps[index] });

  const save = (index: number, step: Step): void => {
    const present = draft.value[index];
    if (present) draft.set(draft.value.with(index, { ...present, step }));
    else addStep(draft, step);
    setEditing(undefined);
    updateRoute({ pane: "recipe" });
  };

  const recipeTab = (
    <>
      Recipe <span class="count">{steps.length}</span>
    </>
  );
  return (
    <div class="split panel-first">
      <aside class="panel" aria-label="Recipe">
        <div class="toolbar">
          <Choice
            label="Show"
            options={[
              ["suggestions", "Suggestions"],
              ["recipe", recipeTab],
            ]}
            value={pane}
            onChange={(next) => updateRoute({ pane: next })}
          />
        </div>
        <div class="scrolls">
          {pane === "recipe" ? (
            <RecipeList
              dataset={dataset}
              audit={preview.loading ? undefined : preview.value?.audit}
              failedStep={problemOf(preview.error)?.step}
              onEdit={edit}
            />
          ) : (
            <Suggestions
              datasetId={dataset.id}
              level={query.get("level") === "modeling" ? "modeling" : "conservative"}
            />
          )}
        </div>
        <div class="toolbar foot apply">
          <Button icon="plus" onClick={() => setChoosing(true)}>
            Add a step
          </Button>
          <CurlButton action="run this recipe" call={api.clean(dataset.id, steps)} />
          <Button
            look="primary"
            disabled={steps.length === 0}
            onClick={() => apply(dataset, steps)}
          >
            Apply{steps.length > 0 && ` ${counted(steps.length, "step")}`}
          </Button>
        </div>
      </aside>
      <Preview
        dataset={dataset}
        load={preview}
        offset={offset}
        changedOnly={changedOnly}
        onEdit={edit}
      />
      {choosing && (
        <StepChooser
          onClose={() => setChoosing(false)}
          onChoose={(op) => {
            setChoosing(false);
            setEditing({ index: steps.length, step: { op } as Step });
          }}
        />
      )}
      {editing && (
        <StepDialog
          dataset={dataset}
          before={steps.slice(0, editing.index)}
          step={editing.step}
          isNew={editing.index === steps.length}
          onSave={(step) => save(editing.index, step)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </div>
  );
}
