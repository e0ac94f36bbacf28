import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Alert } from "../../../schemas/alerts.ts";
import { formatCount, humanize } from "../../format.ts";
import {
  addSuggestion,
  type Draft,
  draftOf,
  includes,
  removeSuggestion,
} from "../../state/draft.ts";
import { currentRoute, updateRoute } from "../../state/route.ts";
import { useShared } from "../../state/shared.ts";
import { Button } from "../../ui/button.tsx";
import { Prose } from "../../ui/feedback.tsx";

const FIRST_SHOWN = 30;

function Finding({ alert, draft }: { alert: Alert; draft: Draft }): VNode {
  const { code, severity, column, steps } = alert;
  const added = steps.every((step) => includes(draft, step));
  const fix = humanize([...new Set(steps.map(({ op }) => op))].join(", "));
  const toggle = (): void => {
    for (const step of steps) (added ? removeSuggestion : addSuggestion)(draft, step, steps);
  };
  return (
    <li class="finding">
      <div class="finding-head">
        <strong>{humanize(code)}</strong>
        <span class={`badge ${severity}`}>{severity}</span>
      </div>
      <p>
        <Prose text={alert.message} />
      </p>
      <div class="actions">
        {steps.length > 0 && (
          <Button
            small
            look="quiet"
            icon={added ? "check" : "plus"}
            label={added ? "In the recipe; take it out" : `${fix}: add to the recipe`}
            onClick={toggle}
          >
            {added ? "In the recipe" : fix}
          </Button>
        )}
        {column !== undefined && column !== currentRoute.value.query.get("column") && (
          <Button
            small
            look="quiet"
            icon="table"
            label={`Column ${column}`}
            onClick={() => updateRoute({ column })}
          >
            Column
          </Button>
        )}
      </div>
    </li>
  );
}

export function Findings({ datasetId, alerts }: { datasetId: string; alerts: Alert[] }): VNode {
  const draft = draftOf(datasetId);
  useShared(draft);
  const [all, setAll] = useState(false);
  return (
    <section class="panel-section">
      <h2>
        Findings <span class="count">{formatCount(alerts.length)}</span>
      </h2>
      {alerts.length === 0 && <p class="muted">Nothing looks wrong.</p>}
      <ul>
        {alerts.slice(0, all ? undefined : FIRST_SHOWN).map((alert) => (
          <Finding key={alert.message} alert={alert} draft={draft} />
        ))}
      </ul>
      {!all && alerts.length > FIRST_SHOWN && (
        <Button onClick={() => setAll(true)}>Show all</Button>
      )}
    </section>
  );
}
