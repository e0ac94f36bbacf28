import type { VNode } from "preact";
import { Button } from "../../ui/button.tsx";
import { Empty, Loaded, ProgressBar } from "../../ui/feedback.tsx";
import type { ViewProps } from "../dataset/use-profile.ts";
import { ColumnPanel } from "./column-panel.tsx";
import { Overview } from "./overview.tsx";
import { Detected, Warnings } from "./reading.tsx";
import { Rows } from "./rows.tsx";

function Insight({ dataset, profile, query }: ViewProps): VNode {
  if (profile.loading) {
    return (
      <div class="panel-section profiling">
        <ProgressBar {...(profile.progress ?? { stage: "Profiling every row" })} />
        <Button small onClick={profile.cancel}>
          Cancel
        </Button>
      </div>
    );
  }
  if (profile.cancelled) {
    return (
      <Empty icon="chart" title="The profile was cancelled">
        <p>Findings, distributions and outliers come from it.</p>
        <Button onClick={profile.retry}>Profile again</Button>
      </Empty>
    );
  }
  return (
    <Loaded load={profile} stage="Profiling every row">
      {(value) => {
        const column = value.columns.find(({ name }) => name === query.get("column"));
        return column ? (
          <ColumnPanel key={column.name} dataset={dataset} column={column} alerts={value.alerts} />
        ) : (
          <Overview dataset={dataset} profile={value} />
        );
      }}
    </Loaded>
  );
}

export function TableView(props: ViewProps): VNode {
  return (
    <div class="split">
      <div class="stage">
        <Detected dataset={props.dataset} />
        <Warnings dataset={props.dataset} />
        <Rows {...props} />
      </div>
      <aside class="panel scrolls" aria-label="Profile">
        <Insight {...props} />
      </aside>
    </div>
  );
}
