import type { FunctionComponent, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Dataset } from "../../../schemas/dataset.ts";
import { api } from "../../api/calls.ts";
import { problemOf } from "../../api/client.ts";
import { counted, formatTimestamp, humanize } from "../../format.ts";
import { draftOf } from "../../state/draft.ts";
import { datasetLink, HOME, navigate, type View } from "../../state/route.ts";
import { useShared } from "../../state/shared.ts";
import { useAnswer } from "../../state/use-load.ts";
import { Loaded } from "../../ui/feedback.tsx";
import { Icon, type IconName } from "../../ui/icon.tsx";
import { useTitle } from "../../ui/use-title.ts";
import { ChartsView } from "../charts.tsx";
import { CleanView } from "../clean/clean.tsx";
import { TableView } from "../data/data.tsx";
import { DeleteButton } from "../delete-button.tsx";
import { HistoryView } from "../history/history.tsx";
import { NotFound } from "../not-found.tsx";
import { ReportView } from "../report.tsx";
import { DownloadButton } from "./download.tsx";
import { useProfile, type ViewProps } from "./use-profile.ts";

const VIEWS: { view: View; icon: IconName; Content: FunctionComponent<ViewProps> }[] = [
  { view: "data", icon: "table", Content: TableView },
  { view: "clean", icon: "sparkle", Content: CleanView },
  { view: "charts", icon: "chart", Content: ChartsView },
  { view: "report", icon: "report", Content: ReportView },
  { view: "history", icon: "history", Content: HistoryView },
];

function Heading({ dataset }: { dataset: Dataset }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  // The link or button that led here is gone, so the keyboard and a screen reader start again at the name.
  useLayoutEffect(() => heading.current?.focus(), []);
  return (
    <div class="dataset-head">
      <div class="dataset-name">
        <h1 ref={heading} tabIndex={-1} class="clip" title={dataset.name}>
          {dataset.name}
        </h1>
        <p class="muted">
          {dataset.parentId && <span class="badge good">cleaned</span>}
          {counted(dataset.rowCount, "row")} × {counted(dataset.columns.length, "column")}
          {dataset.expiresAt && ` · kept until ${formatTimestamp(dataset.expiresAt)}`}
        </p>
      </div>
      <div class="actions">
        {dataset.parentId && (
          <a class="button" href={datasetLink(dataset.parentId, "clean")}>
            <Icon name="back" />
            Back to the parent
          </a>
        )}
        <DownloadButton dataset={dataset} />
        <DeleteButton dataset={dataset} onDeleted={() => navigate(HOME)} />
      </div>
    </div>
  );
}

interface ScreenProps {
  view: string;
  query: URLSearchParams;
}

function Views({ dataset, view, query }: ScreenProps & { dataset: Dataset }): VNode {
  const profile = useProfile(dataset.id);
  const steps = useShared(draftOf(dataset.id)).length;
  const { Content } = VIEWS.find((entry) => entry.view === view) ?? {};
  useTitle(humanize(view), dataset.name);
  return (
    <div class="dataset">
      <Heading dataset={dataset} />
      <nav class="tabs" aria-label="Views">
        {VIEWS.map(({ view: name, icon }) => (
          <a
            key={name}
            href={datasetLink(dataset.id, name)}
            aria-current={name === view ? "page" : undefined}
          >
            <Icon name={icon} />
            {humanize(name)}
            {name === "clean" && steps > 0 && <span class="count">{steps}</span>}
          </a>
        ))}
      </nav>
      {Content ? (
        <Content dataset={dataset} profile={profile} query={query} />
      ) : (
        <NotFound title="No such view" />
      )}
    </div>
  );
}

export function DatasetScreen({ id, ...screen }: ScreenProps & { id: string }): VNode {
  const load = useAnswer(api.dataset(id));
  if (problemOf(load.error)?.status === 404) {
    return (
      <NotFound
        title="This dataset is not here"
        detail="It was deleted, or it belongs to another API key."
      />
    );
  }
  return (
    <Loaded load={load} stage="Opening the dataset">
      {(dataset) => <Views dataset={dataset} {...screen} />}
    </Loaded>
  );
}
