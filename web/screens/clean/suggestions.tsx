import type { VNode } from "preact";
import type { Step } from "../../../schemas/recipe.ts";
import { api } from "../../api/calls.ts";
import { fetchJson } from "../../api/client.ts";
import { Select } from "../../forms/inputs.tsx";
import {
  type Draft,
  draftOf,
  includesSuggestion,
  originOf,
  stepsOf,
  titleOf,
  withoutSuggestion,
  withSuggestion,
} from "../../state/draft.ts";
import { resultOf } from "../../state/results.ts";
import { updateRoute } from "../../state/route.ts";
import { useLoad } from "../../state/use-load.ts";
import { Button, Choice } from "../../ui/button.tsx";
import { Empty, Loaded, Prose } from "../../ui/feedback.tsx";
import { StepOptions } from "../../ui/step-summary.tsx";
import { counted } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";

const LEVELS = [
  ["conservative", "Safe", "Only changes that are shown to keep each value's meaning."],
  ["modeling", "Modeling", "Also fills gaps, drops columns and flags outliers."],
  ["training", "Training", "Makes every column but the target a number with no gap."],
] as const;

function Checklist({ draft, steps }: { draft: Draft; steps: Step[] }): VNode {
  const isTicked = (step: Step): boolean => includesSuggestion(draft.items, step);
  const allTicked = steps.every(isTicked);
  const tick = (some: Step[], on: boolean, what: string): void => {
    const change = on ? withSuggestion : withoutSuggestion;
    const items = some.reduce((sofar, step) => change(sofar, step, steps), draft.items);
    draft.set(items, `${on ? "tick" : "untick"} ${what}`);
  };
  return (
    <>
      <div class="panel-head">
        <h2>{counted(steps.length, "suggestion")}</h2>
        <Button small onClick={() => tick(steps, !allTicked, "every suggestion")}>
          {allTicked ? "Untick all" : "Tick all"}
        </Button>
      </div>
      <ul class="steps">
        {steps.map((step) => (
          <li key={originOf(step)}>
            <label class="step">
              <input
                type="checkbox"
                checked={isTicked(step)}
                onChange={() => tick([step], !isTicked(step), titleOf(step).toLowerCase())}
              />
              <span class="step-body">
                <strong>{titleOf(step)}</strong>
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

/** Suggestions for the table as it is before the first of them, so that ticking keeps the list. */
export function Suggestions({ source, query }: ViewProps): VNode {
  const draft = draftOf(source.id);
  const first = draft.items.findIndex(({ origin }) => origin !== undefined);
  const before = stepsOf(first < 0 ? draft.items : draft.items.slice(0, first));
  const [level, , help] = LEVELS.find(([name]) => name === query.get("level")) ?? LEVELS[0];
  const wanted = level === "conservative" ? null : query.get("target");
  const load = useLoad([before, level, wanted], async (control) => {
    const { id, columns } = (await resultOf(source, before, control)).dataset;
    const target = columns.find(({ name }) => name === wanted)?.name;
    return { columns, ...(await fetchJson(api.suggestions(id, { level, target }), control)) };
  });
  const { columns } = load.value ?? source;
  return (
    <div class="panel-section" aria-busy={load.loading}>
      <div class="field">
        <Choice
          label="Level"
          options={LEVELS.map(([name, label]) => [name, label])}
          value={level}
          onChange={(next) => updateRoute({ level: next })}
        />
        <p class="help">{help}</p>
      </div>
      {level !== "conservative" && (
        <div class="field">
          <label for="target">Column to predict</label>
          <Select
            id="target"
            name="target"
            label="Column to predict"
            schema={{}}
            required={false}
            options={columns.map(({ name }) => [name, name])}
            value={wanted ?? undefined}
            onChange={(target) => updateRoute({ target })}
          />
          <p class="help">It is left as it is, and a column that gives it away is dropped.</p>
        </div>
      )}
      <Loaded load={load} stage="Looking for fixes">
        {({ steps }) =>
          steps.length > 0 ? (
            <Checklist draft={draft} steps={steps} />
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
