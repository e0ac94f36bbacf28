import type { FunctionComponent, VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Dataset } from "../../../schemas/dataset.ts";
import { api } from "../../api/calls.ts";
import { problemOf } from "../../api/client.ts";
import { runJob } from "../../api/jobs.ts";
import { apiKey } from "../../api/key.ts";
import { selectionIn, selectionQuery } from "../../facets/selection.ts";
import { draftOf } from "../../state/draft.ts";
import { type Result, unchanged } from "../../state/results.ts";
import { datasetLink, HOME, navigate, type View } from "../../state/route.ts";
import { type Load, useAnswer, useLoad } from "../../state/use-load.ts";
import { useHold, useResult } from "../../state/use-result.ts";
import { Loaded, Waiting } from "../../ui/feedback.tsx";
import { Icon, type IconName } from "../../ui/icon.tsx";
import { useTitle } from "../../ui/use-title.ts";
import { counted, formatTimestamp, humanize } from "../../util/format.ts";
import { useShared } from "../../util/shared.ts";
import { CleanView } from "../clean/clean.tsx";
import { DeleteButton } from "../common/delete-button.tsx";
import { NotFound } from "../common/not-found.tsx";
import type { ViewProps } from "../common/view.ts";
import { TableView } from "../data/data.tsx";
import { PublishButton } from "../databases/publish.tsx";
import { HistoryView } from "../history/history.tsx";
import { ChartsView } from "./charts.tsx";
import { RecipeDialogs } from "./dialogs.tsx";
import { DownloadButton } from "./download.tsx";
import { ReportView } from "./report.tsx";
import { RunStatus } from "./run-status.tsx";
import { UndoButtons } from "./undo.tsx";

const VIEWS: { view: View; icon: IconName; Content: FunctionComponent<ViewProps> }[] = [
  { view: "data", icon: "table", Content: TableView },
  { view: "clean", icon: "sparkle", Content: CleanView },
  { view: "charts", icon: "chart", Content: ChartsView },
  { view: "report", icon: "report", Content: ReportView },
  { view: "history", icon: "history", Content: HistoryView },
];

function Heading({ source, dataset, result, run, selection }: ViewProps): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  // The link that led here is gone, so the keyboard and a screen reader start again at the name.
  useLayoutEffect(() => heading.current?.focus(), []);
  const isCurrent = !run.loading && run.value !== undefined;
  return (
    <div class="dataset-head">
      <div class="dataset-name">
        <h1 ref={heading} tabIndex={-1} class="clip" title={source.name}>
          {source.name}
        </h1>
        <p class="muted">
          {source.parentId && <span class="badge good">cleaned</span>}
          {counted(dataset.rowCount, "row")} × {counted(dataset.columns.length, "column")}
          {result.steps.length > 0 && ` after ${counted(result.steps.length, "step")}`}
          {source.expiresAt && ` · kept until ${formatTimestamp(source.expiresAt)}`}
        </p>
      </div>
      <div class="actions">
        {source.parentId && (
          <a class="button" href={datasetLink(source.parentId, "clean")}>
            <Icon name="left" />
            Back to the parent
          </a>
        )}
        <UndoButtons draft={draftOf(source.id)} />
        <PublishButton dataset={dataset} disabled={!isCurrent} />
        <DownloadButton dataset={dataset} where={selection.where} disabled={!isCurrent} />
        <DeleteButton dataset={source} onDeleted={() => navigate(HOME)} />
      </div>
    </div>
  );
}

interface ScreenProps {
  view: string;
  query: URLSearchParams;
}

type ViewsProps = ScreenProps & { source: Dataset; result: Result; run: Load<Result> };

function Views({ view, ...given }: ViewsProps): VNode {
  const { source, result, query } = given;
  const { dataset } = result;
  const wantsProfile = view === "data" || view === "charts";
  const profile = useLoad([dataset.id, wantsProfile], async (control) =>
    wantsProfile ? runJob(api.profile(dataset.id), "Profiling every row", control) : undefined,
  ) as ViewProps["profile"];
  const props = { ...given, dataset, profile, selection: selectionIn(query, dataset.columns) };
  const steps = draftOf(source.id).steps.length;
  const { Content } = VIEWS.find((entry) => entry.view === view) ?? {};
  useTitle(humanize(view), source.name);
  return (
    <div class="dataset">
      <Heading {...props} />
      <nav class="tabs" aria-label="Views">
        {VIEWS.map(({ view: name, icon }) => (
          <a
            key={name}
            href={datasetLink(source.id, name, selectionQuery(query))}
            aria-current={name === view ? "page" : undefined}
          >
            <Icon name={icon} />
            {humanize(name)}
            {name === "clean" && steps > 0 && <span class="count">{steps}</span>}
          </a>
        ))}
      </nav>
      <RunStatus {...props} />
      {Content ? <Content {...props} /> : <NotFound title="No such view" />}
      <RecipeDialogs {...props} />
    </div>
  );
}

/** Runs the dataset's recipe, and shows the last table that it gave. */
function Workspace({ source, ...screen }: ScreenProps & { source: Dataset }): VNode {
  const draft = draftOf(source.id);
  useShared(draft.recipe);
  const run = useResult(source, draft.steps);
  const shown = useRef<Result | undefined>(undefined);
  if (draft.steps.length === 0 && shown.current?.dataset !== source)
    shown.current = unchanged(source);
  if (!run.loading) shown.current = run.value ?? shown.current ?? unchanged(source);
  useHold(shown.current);
  if (!shown.current)
    return <Waiting stage="Running the steps" {...run.progress} onCancel={run.cancel} />;
  return <Views source={source} result={shown.current} run={run} {...screen} />;
}

export function DatasetScreen({ id, ...screen }: ScreenProps & { id: string }): VNode {
  const load = useAnswer(api.dataset(id));
  const isGone = problemOf(load.error)?.status === 404;
  useEffect(() => {
    if (isGone && !apiKey.value) draftOf(id).forget();
  }, [isGone]);
  if (isGone) {
    return (
      <NotFound
        title="This dataset is not here"
        detail="It was deleted, or it belongs to another API key."
      />
    );
  }
  return (
    <Loaded load={load} stage="Opening the dataset">
      {(source) => <Workspace source={source} {...screen} />}
    </Loaded>
  );
}
