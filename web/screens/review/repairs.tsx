// Cells that other columns contradict, and what a repair would put in them.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Dependency } from "../../../schemas/matching.ts";
import type { Step } from "../../../schemas/recipe.ts";
import { api } from "../../api/calls.ts";
import { runJob } from "../../api/jobs.ts";
import { closeDialog } from "../../state/dialogs.ts";
import { useLoad } from "../../state/use-load.ts";
import { Choice } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Failure, Loaded } from "../../ui/feedback.tsx";
import { cellText, counted, formatCount, percent } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";
import { ApplyActions, useApply } from "./apply-actions.tsx";
import { StepsPreview } from "./preview.tsx";

/** Low, since the user is the judge here, and a true rule holds least where the data is worst. */
const MIN_CONFIDENCE = 0.5;

type Mode = "evidence" | "rules";

const HELP: Record<Mode, string> = {
  evidence: "Changes a cell only where there is strong evidence of an error, such as a typo.",
  rules:
    "Tick what must always hold. Each group then takes its commonest value, which also fills its gaps. Being outvoted does not make a value wrong, so read the preview.",
};

const keyOf = ({ from, to }: Pick<Dependency, "from" | "to">): string => JSON.stringify([from, to]);

function Rule(props: { dependency: Dependency; checked: boolean; onToggle(): void }): VNode {
  const { from, to, confidence, violations, examples } = props.dependency;
  return (
    <label class="step">
      <input
        type="checkbox"
        aria-label={`${from.join(", ")} settles ${to}`}
        checked={props.checked}
        onChange={props.onToggle}
      />
      <span class="step-body">
        <span>
          <strong>{from.join(", ")}</strong> settles <strong>{to}</strong>
        </span>
        <span class="step-effect">
          <span class="badge">holds for {percent(confidence)}</span>
          {violations > 0 && <span class="badge medium">{counted(violations, "exception")}</span>}
        </span>
        {examples.slice(0, 2).map(({ key, values }) => (
          <span key={cellText(key)} class="help">
            {key.map(cellText).join(", ")}:{" "}
            {values
              .map(({ value, count }) => `${cellText(value)} (${formatCount(count)})`)
              .join(", ")}
          </span>
        ))}
      </span>
    </label>
  );
}

export function RepairsDialog({ view }: { view: ViewProps }): VNode {
  const [mode, setMode] = useState<Mode>("evidence");
  const [ticked, setTicked] = useState<Dependency[]>([]);
  const call = api.dependencies(view.dataset.id, { minConfidence: MIN_CONFIDENCE });
  const load = useLoad(call, (control) => runJob(call, "Comparing columns", control));
  const action = useApply(view);

  const toggle = (dependency: Dependency): void => {
    const rest = ticked.filter((other) => keyOf(other) !== keyOf(dependency));
    setTicked(rest.length < ticked.length ? rest : [...rest, dependency]);
  };
  const dependencies = ticked.map(({ from, to }) => ({ from, to }));
  const given: Step[] = dependencies.length > 0 ? [{ op: "repair", dependencies }] : [];
  const steps: Step[] = mode === "evidence" ? [{ op: "repair" }] : given;

  return (
    <Dialog
      full
      title="Repairs"
      onClose={closeDialog}
      onSubmit={() => action.apply("repair", () => steps)}
      actions={<ApplyActions action={action} label="Repair" disabled={steps.length === 0} />}
    >
      <div class="review-split">
        <div class="review-form">
          {action.error && <Failure error={action.error} />}
          <Choice<Mode>
            label="What to repair"
            options={[
              ["evidence", "Clear errors"],
              ["rules", "By my rules"],
            ]}
            value={mode}
            onChange={setMode}
          />
          <p class="muted">{HELP[mode]}</p>
          {mode === "rules" && (
            <Loaded load={load} stage="Comparing columns">
              {({ dependencies: found }) =>
                found.length === 0 ? (
                  <p>No column nearly settles another.</p>
                ) : (
                  found.map((dependency) => (
                    <Rule
                      key={keyOf(dependency)}
                      dependency={dependency}
                      checked={ticked.map(keyOf).includes(keyOf(dependency))}
                      onToggle={() => toggle(dependency)}
                    />
                  ))
                )
              }
            </Loaded>
          )}
        </div>
        <StepsPreview source={view.source} before={view.run} steps={steps} />
      </div>
    </Dialog>
  );
}
