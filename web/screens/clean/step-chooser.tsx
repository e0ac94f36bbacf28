import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { stepSchemas } from "../../api/spec.ts";
import { humanize } from "../../format.ts";
import { useSpec } from "../../forms/context.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { Empty, Prose } from "../../ui/feedback.tsx";
import { SearchBox } from "../../ui/search-box.tsx";

export function StepChooser({
  onChoose,
  onClose,
}: {
  onChoose(op: string): void;
  onClose(): void;
}): VNode {
  const [search, setSearch] = useState("");
  const has = (text: string): boolean => text.toLowerCase().includes(search.trim().toLowerCase());
  const steps = [...stepSchemas(useSpec())]
    .map(([op, { description = "" }]) => ({ op, title: humanize(op), description }))
    .filter(({ op, title, description }) => has(op) || has(title) || has(description))
    .sort((a, b) => Number(has(b.title)) - Number(has(a.title)) || a.title.localeCompare(b.title));
  return (
    <Dialog
      wide
      title="Add a step"
      onClose={onClose}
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
