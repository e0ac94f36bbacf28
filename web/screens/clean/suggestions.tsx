import type { VNode } from "preact";
import type { SuggestionLevel } from "../../../schemas/advice.ts";
import type { Step } from "../../../schemas/recipe.ts";
import { api } from "../../api/calls.ts";
import { counted, humanize } from "../../format.ts";
import {
  addSuggestion,
  type Draft,
  draftOf,
  includes,
  originOf,
  removeSuggestion,
} from "../../state/draft.ts";
import { updateRoute } from "../../state/route.ts";
import { useAnswer } from "../../state/use-load.ts";
import { Button } from "../../ui/button.tsx";
import { Empty, Loaded, Prose } from "../../ui/feedback.tsx";
import { StepOptions } from "../../ui/step-summary.tsx";

function Checklist({ draft, steps }: { draft: Draft; steps: Step[] }): VNode {
  const allTicked = steps.every((step) => includes(draft, step));
  const toggleAll = (): void => {
    for (const step of steps) (allTicked ? removeSuggestion : addSuggestion)(draft, step, steps);
  };
  return (
    <>
      <div class="panel-head">
        <h2>{counted(steps.length, "suggestion")}</h2>
        <Button small onClick={toggleAll}>
          {allTicked ? "Untick all" : "Tick all"}
        </Button>
      </div>
      <ul class="steps">
        {steps.map((step) => (
          <li key={originOf(step)}>
            <label class="step">
              <input
                type="checkbox"
                checked={includes(draft, step)}
                onChange={({ currentTarget }) =>
                  (currentTarget.checked ? addSuggestion : removeSuggestion)(draft, step, steps)
                }
              />
              <span class="step-body">
                <strong>{humanize(step.op)}</strong>
                <span class="note">
                  <Prose text={step.note ?? ""} />
                </span>
                <StepOptions step={step} />
              </span>
            </label>
          </li>
        ))}
      </ul>
    </>
  );
}

export function Suggestions({
  datasetId,
  level,
}: {
  datasetId: string;
  level: SuggestionLevel;
}): VNode {
  const load = useAnswer(api.suggestions(datasetId, level));
  return (
    <div class="panel-section" aria-busy={load.loading}>
      <div class="field checkbox">
        <label for="modeling">Also prepare for modeling</label>
        <input
          id="modeling"
          type="checkbox"
          checked={level === "modeling"}
          onChange={({ currentTarget }) =>
            updateRoute({ level: currentTarget.checked ? "modeling" : undefined })
          }
        />
        <p class="help">
          Fills gaps, drops columns and flags outliers. The other suggestions invent no value.
        </p>
      </div>
      <Loaded load={load} stage="Looking for fixes">
        {({ steps }) =>
          steps.length > 0 ? (
            <Checklist draft={draftOf(datasetId)} steps={steps} />
          ) : (
            <Empty icon="check" title="Nothing to suggest">
              <p>You can still add steps of your own.</p>
            </Empty>
          )
        }
      </Loaded>
    </div>
  );
}
