import type { VNode } from "preact";
import { api } from "../../api/calls.ts";
import { negated } from "../../facets/conditions.ts";
import { selectOnly } from "../../facets/selection.ts";
import { openDialog } from "../../state/dialogs.ts";
import { useAnswer } from "../../state/use-load.ts";
import { Button } from "../../ui/button.tsx";
import { counted, formatCount } from "../../util/format.ts";
import type { ViewProps } from "./view.ts";

interface BarProps {
  where: string;
  selected?: number;
  total: number;
}

/** How many rows are selected, and what can be done with them. */
export function SelectedRows({ where, selected, total }: BarProps): VNode {
  const review = (title: string, expression: string): void =>
    openDialog.set({
      kind: "review",
      title,
      steps: [{ op: "filter", expression }],
      onApplied: selectOnly,
    });
  return (
    <section class="toolbar selection" aria-label="Selection">
      <strong class="nowrap" aria-live="polite">
        {selected === undefined ? "…" : formatCount(selected)} of {counted(total, "row")}
      </strong>
      <code class="clip muted" title={where}>
        {where}
      </code>
      <div class="actions">
        <Button
          small
          label="Keep these rows"
          onClick={() => review("Keep the selected rows", where)}
        >
          Keep
        </Button>
        <Button
          small
          label="Drop these rows"
          onClick={() => review("Drop the selected rows", negated(where))}
        >
          Drop
        </Button>
        <Button
          small
          label="Change these rows"
          onClick={() => openDialog.set({ kind: "chooseStep", selectionOnly: true })}
        >
          Change…
        </Button>
        <Button
          small
          look="quiet"
          icon="close"
          label="Clear the selection"
          onClick={() => selectOnly()}
        />
      </div>
    </section>
  );
}

function Counted({ datasetId, ...bar }: BarProps & { datasetId: string }): VNode {
  const load = useAnswer(api.rows(datasetId, { where: bar.where, limit: 0 }));
  return <SelectedRows {...bar} selected={load.loading ? undefined : load.value?.total} />;
}

/** For a view that has no count of its own. */
export function SelectionBar({ dataset, selection: { where } }: ViewProps): VNode | null {
  return where ? <Counted datasetId={dataset.id} where={where} total={dataset.rowCount} /> : null;
}
