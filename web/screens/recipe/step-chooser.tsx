import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Step } from "../../../schemas/recipe.ts";
import { stepSchemas } from "../../api/spec.ts";
import { useSpec } from "../../forms/context.ts";
import { closeDialog, openDialog } from "../../state/dialogs.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { Empty, Prose } from "../../ui/feedback.tsx";
import { SearchBox } from "../../ui/search-box.tsx";
import { humanize } from "../../util/format.ts";

/** With `where`, only the steps that can keep to some rows are offered, and keep to those. */
export function StepChooser({ where }: { where?: string }): VNode {
  const onChoose = (op: string): void =>
    openDialog.set({ kind: "step", step: { op, where } as Step });
  const [search, setSearch] = useState("");
  const has = (text: string): boolean => text.toLowerCase().includes(search.trim().toLowerCase());
  const isNamed = ({ op }: { op: string }): boolean =>
    op.toLowerCase() === search.replaceAll(" ", "").toLowerCase();
  const steps = [...stepSchemas(useSpec())]
    .filter(([, { properties = {} }]) => where === undefined || "where" in properties)
    .map(([op, { description = "" }]) => ({ op, title: humanize(op), description }))
    .filter(({ op, title, description }) => has(op) || has(title) || has(description))
    .sort(
      (a, b) =>
        Number(isNamed(b)) - Number(isNamed(a)) ||
        Number(has(b.title)) - Number(has(a.title)) ||
        a.title.localeCompare(b.title),
    );
  return (
    <Dialog
      wide
      title={where ? "Change the selected rows" : "Add a step"}
      onClose={closeDialog}
      onSubmit={() => steps[0] && onChoose(steps[0].op)}
    >
      <SearchBox label="Search the steps" onSearch={setSearch} />
      <div class="chooser">
        {steps.map(({ op, title, description }) => (
          <button key={op} type="button" onClick={() => onChoose(op)}>
            <strong>{title}</strong>
            <span class="muted">
              <Prose text={description} />
            </span>
          </button>
        ))}
        {steps.length === 0 && <Empty icon="search" title="No step matches" />}
      </div>
    </Dialog>
  );
}
