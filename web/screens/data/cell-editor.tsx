import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Column, Scalar } from "../../../schemas/base/common.ts";
import type { StepOf } from "../../../schemas/recipe.ts";
import { api } from "../../api/calls.ts";
import type { RequestControl } from "../../api/client.ts";
import { holdsOneOf } from "../../facets/conditions.ts";
import type { Target } from "../../grid/virtual-grid.tsx";
import { type DraftStep, draftOf, withSteps } from "../../state/draft.ts";
import { commit } from "../../state/results.ts";
import { sourceRowNumbers } from "../../state/row-numbers.ts";
import { useAction } from "../../state/use-action.ts";
import { useAnswer } from "../../state/use-load.ts";
import { Button } from "../../ui/button.tsx";
import { Failure, ProgressBar } from "../../ui/feedback.tsx";
import { Popover } from "../../ui/popover.tsx";
import { cellText, formatCount, isNumeric } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";

type CellEdit = StepOf<"setCells">["cells"][number];

/** What was typed, as a recipe writes it. Digits that a double would round stay text. */
function typedValue(text: string, { type }: Column): Scalar {
  if (text === "") return null;
  if (type === "text") return text;
  const bare = text.trim();
  if (type === "boolean" && /^(true|false)$/i.test(bare)) return bare.toLowerCase() === "true";
  return isNumeric(type) && Number.isFinite(Number(bare)) && String(Number(bare)) === bare
    ? Number(bare)
    : bare;
}

/** Edits in a row share one step, so that fifty corrections do not make fifty steps. */
function withEdit(items: DraftStep[], edit: CellEdit): DraftStep[] {
  const last = items.at(-1);
  if (last?.step.op !== "setCells" || last.off)
    return withSteps(items, [{ op: "setCells", cells: [edit] }]);
  const { cells } = last.step;
  const earlier = cells.find(
    ({ rowNumber, column }) => rowNumber === edit.rowNumber && column === edit.column,
  );
  const merged = earlier
    ? cells.with(cells.indexOf(earlier), { ...earlier, to: edit.to })
    : [...cells, edit];
  return items.with(-1, { ...last, step: { ...last.step, cells: merged } });
}

interface EditorProps {
  view: ViewProps;
  target: Required<Target>;
  typed?: string;
  onClose(): void;
}

export function CellEditor({ view, target, typed, onClose }: EditorProps): VNode {
  const { column, row } = target;
  // The row's number belongs to the table that was on screen when the editor opened.
  const [{ source, result }] = useState(view);
  const value = row.values[column.name];
  const written =
    column.type === "json" && value !== null ? JSON.stringify(value) : cellText(value ?? "");
  const from = column.type === "json" && value !== null ? written : (value as Scalar);
  const [text, setText] = useState(typed ?? written);
  const action = useAction();
  const box = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(
    () => box.current?.setSelectionRange(typed === undefined ? 0 : text.length, text.length),
    [],
  );
  const where = holdsOneOf(column, [value]);
  const alike = useAnswer(api.rows(result.dataset.id, { where, limit: 0 })).value?.total;
  const to = typedValue(text, column);

  const editOne = async (control: RequestControl): Promise<void> => {
    const numbers = await sourceRowNumbers(source, result, [row.rowNumber], control);
    const rowNumber = numbers.get(row.rowNumber) ?? row.rowNumber;
    const items = withEdit(draftOf(source.id).items, { rowNumber, column: column.name, from, to });
    await commit(
      source,
      items,
      `edit ${column.name} in row ${formatCount(row.rowNumber)}`,
      control,
    );
  };
  const editAll = async (control: RequestControl): Promise<void> => {
    const step = { op: "replace" as const, columns: [column.name], map: [{ from, to }] };
    const items = withSteps(draftOf(source.id).items, [step]);
    await commit(source, items, `replace a value of ${column.name}`, control);
  };
  const save = async (edit: typeof editOne): Promise<void> => {
    if (!action.running && (to === from || (await action.run(edit)))) onClose();
  };

  return (
    <Popover anchor={target.element} covers sticky={text !== written} onClose={onClose}>
      <div
        class="cell-editor"
        role="dialog"
        aria-label={`Edit ${column.name} in row ${row.rowNumber}`}
      >
        <textarea
          ref={box}
          aria-label="Value"
          placeholder="missing"
          rows={Math.min(6, Math.max(text.split("\n").length, Math.ceil(text.length / 48)))}
          spellcheck={false}
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
            event.preventDefault();
            void save(event.ctrlKey || event.metaKey ? editAll : editOne);
          }}
        />
        {action.error && <Failure error={action.error} />}
        {action.running && <ProgressBar stage="Running the steps" {...action.progress} />}
        <div class="actions">
          <Button small look="primary" disabled={action.running} onClick={() => save(editOne)}>
            This cell
          </Button>
          <Button small disabled={action.running} onClick={() => save(editAll)}>
            Every cell with this value
            {alike !== undefined && <span class="count">{formatCount(alike)}</span>}
          </Button>
          <Button small look="quiet" onClick={onClose}>
            Cancel
          </Button>
        </div>
        <p class="help">Enter: this cell · Ctrl+Enter: every cell · An empty box is missing</p>
      </div>
    </Popover>
  );
}
