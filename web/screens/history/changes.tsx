import type { VNode } from "preact";
import type { Change, Step } from "../../../schemas/recipe.ts";
import { api } from "../../api/calls.ts";
import { Grid, RowNumber } from "../../grid/grid.tsx";
import { Value } from "../../grid/value.tsx";
import { indexIn, updateRoute } from "../../state/route.ts";
import { useAnswer } from "../../state/use-load.ts";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Empty, Loaded } from "../../ui/feedback.tsx";
import { PAGE_SIZE, Pager } from "../../ui/pager.tsx";
import { humanize } from "../../util/format.ts";

const COLUMNS = ["Step", "Column", "Before", "After"].map((name) => ({
  name,
  type: "text" as const,
}));

function ChangeRow({ change, title }: { change: Change; title?: string }): VNode {
  return (
    <tr class={change.kind === "dropped" ? "dropped" : undefined}>
      <RowNumber value={change.rowNumber} />
      <td>{title}</td>
      {change.kind === "dropped" ? (
        <td colSpan={3}>Row dropped</td>
      ) : (
        <>
          <td>{change.column}</td>
          <td>
            <Value value={change.before} />
          </td>
          <td class="changed">
            <Value value={change.after} />
          </td>
        </>
      )}
    </tr>
  );
}

export function Changes(props: {
  datasetId: string;
  steps: Step[];
  query: URLSearchParams;
}): VNode {
  const offset = indexIn(props.query, "offset") ?? 0;
  const step = indexIn(props.query, "step");
  const call = api.changes(props.datasetId, { step, offset, limit: PAGE_SIZE });
  const page = useAnswer(call);
  const titles = props.steps.map(({ op }, index) => `${index + 1}. ${humanize(op)}`);
  return (
    <div class="stage">
      <div class="toolbar">
        <h2 class="grows">Every change</h2>
        <select
          aria-label="Step"
          onChange={({ currentTarget }) =>
            updateRoute({ step: currentTarget.value || undefined, offset: undefined })
          }
        >
          <option value="">Every step</option>
          {titles.map((title, index) => (
            <option key={title} value={index} selected={index === step}>
              {title}
            </option>
          ))}
        </select>
      </div>
      <Loaded load={page} stage="Listing the changes">
        {({ changes, total }) => (
          <>
            <Grid
              label="Changes"
              columns={COLUMNS}
              head={({ name }) => <span class="column-head">{name}</span>}
              busy={page.loading}
              page={changes}
            >
              {changes.map((change, index) => (
                <ChangeRow key={index} change={change} title={titles[change.step]} />
              ))}
            </Grid>
            {total === 0 && <Empty icon="check" title="No cell changed, and no row was dropped" />}
            <div class="toolbar foot">
              <CurlButton small action="list these changes" call={call} />
              <Pager noun="changes" offset={offset} total={total} />
            </div>
          </>
        )}
      </Loaded>
    </div>
  );
}
