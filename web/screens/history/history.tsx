import type { VNode } from "preact";
import type { Lineage } from "../../../schemas/recipe.ts";
import { api } from "../../api/calls.ts";
import { saveRecipe } from "../../state/downloads.ts";
import { draftOf, withSteps } from "../../state/draft.ts";
import { datasetLink, navigate } from "../../state/route.ts";
import { useAnswer } from "../../state/use-load.ts";
import { Button } from "../../ui/button.tsx";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Empty, Loaded } from "../../ui/feedback.tsx";
import { StepEffect, StepOptions } from "../../ui/step-summary.tsx";
import { counted, formatTimestamp, humanize, withoutExtension } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";
import { recipeSteps } from "../recipe/recipe-file.ts";
import { Changes } from "./changes.tsx";

type Parent = Lineage["parents"][number];

/** Makes a saved dataset's steps the parent's recipe again. Undo brings back what that had. */
function reopen({ id, recipe }: Parent): void {
  const draft = draftOf(id);
  const steps = recipeSteps(recipe);
  if (JSON.stringify(draft.steps) !== JSON.stringify(steps))
    draft.set(withSteps([], steps), "reopen saved steps");
  navigate(datasetLink(id, "clean", { pane: "steps" }));
}

function Generation({ parent }: { parent: Parent }): VNode {
  const { id, name, recipe, fittedRecipe, audit } = parent;
  const base = withoutExtension(name);
  return (
    <section class="panel-section">
      <div>
        <h2 class="wraps">
          Cleaned from {parent.deleted ? name : <a href={datasetLink(id)}>{name}</a>}
        </h2>
        <p class="muted">
          {counted(parent.rowCount, "row")} · {formatTimestamp(parent.createdAt)}
          {parent.deleted && " · since deleted"}
        </p>
      </div>
      <div class="actions">
        <Button small icon="download" onClick={() => saveRecipe(recipe, `${base}.recipe.json`)}>
          Recipe
        </Button>
        <Button
          small
          icon="download"
          label="Fitted recipe, with the means, bounds and spellings that it learned"
          onClick={() => saveRecipe(fittedRecipe, `${base}.fitted-recipe.json`)}
        >
          Fitted recipe
        </Button>
        {!parent.deleted && (
          <Button small icon="edit" onClick={() => reopen(parent)}>
            Edit the steps
          </Button>
        )}
        <CurlButton small action="run it again" call={api.clean(id, recipe.steps)} />
      </div>
      <ol class="steps">
        {recipe.steps.map((step, index) => (
          <li key={index} class="step">
            <span class="count">{index + 1}</span>
            <div class="step-body">
              <strong>{humanize(step.op)}</strong>
              <StepOptions step={step} />
              {audit[index] && <StepEffect entry={audit[index]} />}
            </div>
          </li>
        ))}
      </ol>
    </section>
  );
}

export function HistoryView({ dataset, query }: ViewProps): VNode {
  return (
    <Loaded load={useAnswer(api.lineage(dataset.id))} stage="Reading the history">
      {({ parents }) =>
        parents[0] ? (
          <div class="split panel-first">
            <aside class="panel scrolls" aria-label="Recipes, the last one first">
              {parents.map((parent) => (
                <Generation key={parent.id} parent={parent} />
              ))}
            </aside>
            <Changes datasetId={dataset.id} steps={parents[0].recipe.steps} query={query} />
          </div>
        ) : (
          <Empty icon="history" title="This is the table as it was read">
            <p>Once it has steps, they are listed here with every cell that they changed.</p>
            <a class="button" href={datasetLink(dataset.id, "clean")}>
              Clean it
            </a>
          </Empty>
        )
      }
    </Loaded>
  );
}
