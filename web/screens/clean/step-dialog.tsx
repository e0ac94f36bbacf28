import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Column } from "../../../schemas/base/common.ts";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { Step } from "../../../schemas/recipe.ts";
import { api } from "../../api/calls.ts";
import { fetchJson, problemOf } from "../../api/client.ts";
import { stepSchemas, without } from "../../api/spec.ts";
import { humanize } from "../../format.ts";
import { ColumnsContext, useSpec } from "../../forms/context.ts";
import { Fields, type Values } from "../../forms/fields.tsx";
import { useLoad } from "../../state/use-load.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Failure, Prose } from "../../ui/feedback.tsx";

/** The pickers offer the columns that the earlier steps leave; those about another dataset offer that one's. */
function useColumnsFor(
  dataset: Dataset,
  before: Step[],
  otherId: unknown,
): (option: string) => Column[] {
  const own = useLoad(before, async (watch) =>
    before.length > 0 ? fetchJson(api.dryRun(dataset.id, before, { limit: 0 }), watch) : dataset,
  );
  const other = useLoad(otherId, async (watch) =>
    typeof otherId === "string" ? fetchJson(api.dataset(otherId), watch) : undefined,
  );
  return (option) => {
    const isOther = option === "right" || (option === "columns" && otherId !== undefined);
    return isOther ? (other.value?.columns ?? []) : (own.value ?? dataset).columns;
  };
}

interface StepProps {
  dataset: Dataset;
  before: Step[];
  step: Step;
  isNew: boolean;
  onSave(step: Step): void;
  onClose(): void;
}

/** The form stays open until the service has tried the step on the data and found no fault with it. */
export function StepDialog({ dataset, before, step, isNew, onSave, onClose }: StepProps): VNode {
  const schema = stepSchemas(useSpec()).get(step.op) ?? {};
  const [values, setValues] = useState<Values>(step);
  const [trial, setTrial] = useState<{ running?: boolean; error?: Error }>({});
  const columnsFor = useColumnsFor(
    dataset,
    before,
    schema.properties?.dataset && (values.dataset ?? null),
  );
  const open = useMemo(() => new AbortController(), []);
  useEffect(() => () => open.abort(), []);
  const failure = useRef<HTMLDivElement>(null);
  useEffect(() => void failure.current?.scrollIntoView({ block: "nearest" }), [trial.error]);

  const submit = async (): Promise<void> => {
    // Through JSON, which leaves out the options that were cleared. Keys that the step does not have go too.
    const known = Object.entries(values).filter(([key]) => key in (schema.properties ?? values));
    const written: Step = JSON.parse(JSON.stringify(Object.fromEntries(known)));
    setTrial({ running: true });
    try {
      await fetchJson(api.dryRun(dataset.id, [...before, written], { limit: 0 }), {
        signal: open.signal,
      });
    } catch (error) {
      const isEarlierFault = (problemOf(error as Error)?.step ?? before.length) < before.length;
      if (!isEarlierFault) return setTrial({ error: error as Error });
    }
    onSave(written);
  };

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button submit look="primary" disabled={trial.running}>
        {trial.running ? "Trying it…" : isNew ? "Add the step" : "Save the step"}
      </Button>
    </>
  );
  return (
    <Dialog wide title={humanize(step.op)} onClose={onClose} onSubmit={submit} actions={actions}>
      {trial.error && (
        <div ref={failure}>
          <Failure error={trial.error} />
        </div>
      )}
      <p class="muted">
        <Prose text={schema.description ?? ""} />
      </p>
      <ColumnsContext.Provider value={columnsFor}>
        <Fields schema={without(schema, "op")} values={values} onChange={setValues} />
      </ColumnsContext.Provider>
    </Dialog>
  );
}
