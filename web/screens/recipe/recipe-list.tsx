import type { VNode } from "preact";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { api } from "../../api/calls.ts";
import { runJob } from "../../api/jobs.ts";
import { openDialog } from "../../state/dialogs.ts";
import { saveRecipe } from "../../state/downloads.ts";
import { type Draft, draftOf, withSteps } from "../../state/draft.ts";
import { itemAtFault } from "../../state/results.ts";
import { datasetLink, navigate } from "../../state/route.ts";
import { runTask, showToast } from "../../state/task.ts";
import { chooseFile } from "../../state/uploads.ts";
import { Button } from "../../ui/button.tsx";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Empty } from "../../ui/feedback.tsx";
import { MenuButton } from "../../ui/menu.tsx";
import { counted, withoutExtension } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";
import { readRecipe } from "./recipe-file.ts";
import { StepItem } from "./step-item.tsx";

async function openRecipe(draft: Draft): Promise<void> {
  const file = await chooseFile(".json,application/json");
  const steps = file && (await runTask(`Opening ${file.name}`, () => readRecipe(file)));
  if (steps) draft.set(withSteps(draft.items, steps), `open ${file.name}`);
}

async function saveAsDataset(source: Dataset, { steps }: Draft): Promise<void> {
  const call = api.clean(source.id, steps);
  const result = await runTask(`Saving ${source.name}`, (control) =>
    runJob(call, "Running the steps", control),
  );
  if (!result) return;
  navigate(datasetLink(result.dataset.id));
  showToast(`Saved with ${counted(steps.length, "step")}. The parent is unchanged.`);
}

export function RecipeList({ source, run }: ViewProps): VNode {
  const draft = draftOf(source.id);
  const { items, steps } = draft;
  const running = items.filter(({ off }) => !off);
  const result = run.loading ? undefined : run.value;
  const faulty = itemAtFault(items, run.error);
  const hasSteps = steps.length > 0;
  const download = (recipe: Recipe, kind: string): void =>
    saveRecipe(recipe, `${withoutExtension(source.name)}.${kind}.json`);
  return (
    <div class="panel-section">
      <div class="actions">
        <MenuButton
          small
          label="Recipe"
          icon="report"
          groups={[
            [
              hasSteps && {
                label: "Download",
                icon: "download",
                act: () => download({ steps }, "recipe"),
              },
              hasSteps &&
                result !== undefined && {
                  label: "Download with what it learned",
                  act: () => download(result.fittedRecipe, "fitted-recipe"),
                },
              { label: "Open a saved one…", icon: "upload", act: () => void openRecipe(draft) },
            ],
            [
              items.length > 0 && {
                label: "Remove every step",
                icon: "trash",
                act: () => draft.set([], "remove every step"),
              },
            ],
          ]}
        />
        <Button
          small
          disabled={!hasSteps || !result}
          onClick={() => openDialog.set({ kind: "replay" })}
        >
          Apply to another file
        </Button>
      </div>
      {items.length === 0 && (
        <Empty icon="sparkle" title="No steps yet">
          <p>Each fix, edit and merge becomes a step here, to undo, change or replay.</p>
        </Empty>
      )}
      <ol class="steps" aria-label="Steps">
        {items.map((item) => (
          <StepItem
            key={item.key}
            draft={draft}
            item={item}
            entry={result?.audit[running.indexOf(item)]}
            error={item === faulty ? run.error : undefined}
          />
        ))}
      </ol>
    </div>
  );
}

export function RecipeActions({ source }: ViewProps): VNode {
  const draft = draftOf(source.id);
  return (
    <div class="toolbar foot apply">
      <Button icon="plus" label="Add a step" onClick={() => openDialog.set({ kind: "chooseStep" })}>
        Step
      </Button>
      <CurlButton action="run this recipe" call={api.clean(source.id, draft.steps)} />
      <Button
        look="primary"
        disabled={draft.steps.length === 0}
        onClick={() => saveAsDataset(source, draft)}
      >
        Save as dataset
      </Button>
    </div>
  );
}
