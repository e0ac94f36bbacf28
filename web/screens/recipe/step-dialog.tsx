import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Column } from "../../../schemas/base/common.ts";
import type { Step } from "../../../schemas/recipe.ts";
import { api } from "../../api/calls.ts";
import { fetchJson, problemOf } from "../../api/client.ts";
import { type Schema, stepSchemas, without } from "../../api/spec.ts";
import { ColumnsContext, useSpec } from "../../forms/context.ts";
import { Fields, type Values } from "../../forms/fields.tsx";
import { closeDialog } from "../../state/dialogs.ts";
import { draftOf, stepsOf, titleOf, withSteps } from "../../state/draft.ts";
import { commit } from "../../state/results.ts";
import { updateRoute } from "../../state/route.ts";
import { useAction } from "../../state/use-action.ts";
import { useDebounced } from "../../state/use-debounced.ts";
import { useLoad } from "../../state/use-load.ts";
import { useResult } from "../../state/use-result.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { Empty, Failure, Prose } from "../../ui/feedback.tsx";
import type { ViewProps } from "../common/view.ts";
import { ApplyActions } from "../review/apply-actions.tsx";
import { StepsPreview } from "../review/preview.tsx";

/** A pause in typing this long, in milliseconds, asks for a preview. */
const PREVIEW_DELAY = 350;

/** The columns that an option's picker offers: this table's, or those of the dataset to join. */
function useColumnsFor(own: Column[], otherId: unknown): (option: string) => Column[] {
  const other = useLoad(otherId, async (control) =>
    typeof otherId === "string" ? fetchJson(api.dataset(otherId), control) : undefined,
  );
  return (option) => {
    const isOther = option === "right" || (option === "columns" && otherId !== undefined);
    return isOther ? (other.value?.columns ?? []) : own;
  };
}

/**
 * Through JSON, which leaves out the options that were cleared. Keys that the step lacks go too.
 */
function stepFrom(values: Values, schema: Schema): Step {
  const known = Object.entries(values).filter(([key]) => key in (schema.properties ?? values));
  return JSON.parse(JSON.stringify(Object.fromEntries(known)));
}

/** The option that an error is about, where the problem tells. */
function optionAtFault(error: Error, step: Step): string | undefined {
  const { errors, position } = problemOf(error) ?? {};
  const pointed = /\/steps\/\d+\/(\w+)/.exec(errors?.[0]?.pointer ?? "")?.[1];
  if (pointed) return pointed;
  const expressions = ["expression", "where"].filter((option) => option in step);
  return position !== undefined && expressions.length === 1 ? expressions[0] : undefined;
}

/** While rows are selected, says whether the step keeps to them. */
function Scope(props: {
  selected: string;
  schema: Schema;
  values: Values;
  onChange(values: Values): void;
}): VNode {
  const { selected, schema, values, onChange } = props;
  if (!schema.properties?.where)
    return <p class="notice warning">This step acts on every row, selected or not.</p>;
  const isNarrowed = values.where === selected;
  return (
    <label class="notice scope">
      <input
        type="checkbox"
        checked={isNarrowed}
        onChange={() => onChange({ ...values, where: isNarrowed ? undefined : selected })}
      />
      Change only the selected rows
    </label>
  );
}

interface StepProps {
  view: ViewProps;
  step: Step;
  /** The recipe's item that is being edited; none for a new step. */
  itemKey?: number;
}

/** A step's form beside what it would do. It stays open until the step has run without fault. */
export function StepDialog({ view: { source, selection }, step, itemKey }: StepProps): VNode {
  const schema = stepSchemas(useSpec()).get(step.op) ?? {};
  const { items } = draftOf(source.id);
  const item = items.find(({ key }) => key === itemKey);
  const index = item ? items.indexOf(item) : items.length;
  const before = useResult(source, stepsOf(items.slice(0, index)));

  const [values, setValues] = useState<Values>(step);
  const written = stepFrom(values, schema);
  const previewed = useDebounced(written, PREVIEW_DELAY);
  const otherId = schema.properties?.dataset && (values.dataset ?? null);
  const columnsFor = useColumnsFor((before.value?.dataset ?? source).columns, otherId);

  const action = useAction();
  const { error } = action;
  const option = error && optionAtFault(error, written);
  const isBesideField = option !== undefined && option in (schema.properties ?? {});
  const form = useRef<HTMLDivElement>(null);
  useEffect(
    () => form.current?.querySelector(".failure")?.scrollIntoView({ block: "nearest" }),
    [error],
  );

  const submit = async (): Promise<void> => {
    const next = item ? items.with(index, { ...item, step: written }) : withSteps(items, [written]);
    const name = item ? `edit step ${index + 1}` : titleOf(step).toLowerCase();
    if (!(await action.run((control) => commit(source, next, name, control)))) return;
    closeDialog();
    updateRoute({ pane: "steps" });
  };

  const isComplete = (schema.required ?? []).every((name) => name in previewed);
  return (
    <Dialog
      full
      title={titleOf(step)}
      onClose={closeDialog}
      onSubmit={submit}
      actions={<ApplyActions action={action} label={item ? "Save the step" : "Add the step"} />}
    >
      <div class="review-split">
        <div ref={form} class="review-form">
          {error && !isBesideField && <Failure error={error} />}
          <p class="muted">
            <Prose text={schema.description ?? ""} />
          </p>
          {selection.where && !item && (
            <Scope
              selected={selection.where}
              schema={schema}
              values={values}
              onChange={setValues}
            />
          )}
          <ColumnsContext.Provider value={columnsFor}>
            <Fields
              schema={without(schema, "op")}
              values={values}
              fault={error && isBesideField ? { option, error } : undefined}
              onChange={setValues}
            />
          </ColumnsContext.Provider>
        </div>
        {isComplete ? (
          <StepsPreview tentative source={source} before={before} steps={[previewed]} />
        ) : (
          <div class="stage">
            <Empty icon="table" title="No preview yet">
              <p>Fill in what is required, to see what the step would change.</p>
            </Empty>
          </div>
        )}
      </div>
    </Dialog>
  );
}
