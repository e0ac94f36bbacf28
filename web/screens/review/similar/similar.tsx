// Rows that are probably one thing, for the user to confirm or overrule before they are merged.
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { SimilarCluster, SimilarReport } from "../../../../schemas/matching.ts";
import type { StepOf } from "../../../../schemas/recipe.ts";
import { api } from "../../../api/calls.ts";
import { runJob } from "../../../api/jobs.ts";
import { querySchema, without } from "../../../api/spec.ts";
import { ColumnsContext, useSpec } from "../../../forms/context.ts";
import { Fields, type Values } from "../../../forms/fields.tsx";
import { closeDialog } from "../../../state/dialogs.ts";
import { sourceRowNumbers } from "../../../state/row-numbers.ts";
import { useDebounced } from "../../../state/use-debounced.ts";
import { useLoad } from "../../../state/use-load.ts";
import { Button, Choice } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Empty, Failure, Loaded } from "../../../ui/feedback.tsx";
import { cellText, counted, formatCount, percent } from "../../../util/format.ts";
import type { ViewProps } from "../../common/view.ts";
import { ApplyActions, useApply } from "../apply-actions.tsx";
import { Comparison } from "./comparison.tsx";
import { judgedPairs, keyOf, sizeAfter, type Verdicts } from "./verdicts.ts";

/** More than a person reviews at a sitting. The step still acts on every cluster. */
const MAX_CLUSTERS = 500;

type MatchAction = NonNullable<StepOf<"matchRecords">["action"]>;

const ACTIONS: [action: MatchAction, label: string, button: string][] = [
  ["merge", "Merge", "Merge"],
  ["keepFirst", "Keep the first", "Keep the first of"],
  ["label", "Only label", "Label"],
];

function VerdictBadge({ cluster, apart }: { cluster: SimilarCluster; apart?: number[] }): VNode {
  if (!apart) return <span class="badge">{percent(Math.min(cluster.probability, 0.9999))}</span>;
  if (apart.length === 0) return <span class="badge good">same</span>;
  if (sizeAfter(cluster, apart) === 1) return <span class="badge high">different</span>;
  return <span class="badge medium">{apart.length} out</span>;
}

interface ReviewProps {
  view: ViewProps;
  report: SimilarReport;
  verdicts: Verdicts;
  onChange(verdicts: Verdicts): void;
}

function ClusterReview({ view, report, verdicts, onChange }: ReviewProps): VNode {
  const clusters = useMemo(
    () => report.clusters.toSorted((a, b) => a.probability - b.probability),
    [report],
  );
  const [chosen, setChosen] = useState("");
  const index = Math.max(0, clusters.map(keyOf).indexOf(chosen));
  const cluster = clusters[index];
  if (!cluster) return <Empty icon="check" title="No rows look like the same thing" />;

  const apart = verdicts.get(keyOf(cluster));
  const judge = (rows: number[]): void => onChange(new Map(verdicts).set(keyOf(cluster), rows));
  const judgeAndGoOn = (rows: number[]): void => {
    judge(rows);
    setChosen(keyOf(clusters[index + 1] ?? cluster));
  };
  const compared = new Set(report.model.columns.map(({ column }) => column));
  const columns = view.dataset.columns.toSorted(
    (a, b) => Number(compared.has(b.name)) - Number(compared.has(a.name)),
  );
  const summary = ({ rows: [row = {}] }: SimilarCluster): string =>
    columns
      .flatMap(({ name }) => (row[name] === null ? [] : cellText(row[name])))
      .slice(0, 3)
      .join(" · ");

  return (
    <div class="review-split">
      <div class="cluster-list" role="radiogroup" aria-label="Clusters, the least certain first">
        {clusters.map((each) => (
          <label key={keyOf(each)} ref={each === cluster && chosen ? reveal : undefined}>
            <input
              class="unseen"
              type="radio"
              name="cluster"
              checked={each === cluster}
              onChange={() => setChosen(keyOf(each))}
            />
            <span class="clip">{summary(each)}</span>
            <span class="facet-count">×{each.count}</span>
            <VerdictBadge cluster={each} apart={verdicts.get(keyOf(each))} />
          </label>
        ))}
      </div>
      <div class="stage">
        <div class="toolbar">
          <h2 class="grows">
            Are these {formatCount(cluster.count)} rows one thing?{" "}
            <span class="help">
              {formatCount(index + 1)} of {formatCount(clusters.length)}
            </span>
          </h2>
          <div class="actions">
            <Button icon="check" onClick={() => judgeAndGoOn([])}>
              Same
            </Button>
            <Button icon="close" onClick={() => judgeAndGoOn(cluster.rowNumbers)}>
              Different
            </Button>
          </div>
        </div>
        <Comparison
          key={keyOf(cluster)}
          cluster={cluster}
          columns={columns}
          compared={compared}
          apart={apart ?? []}
          onChange={judge}
        />
      </div>
    </div>
  );
}

/** Within the list only: `scrollIntoView` would also move a narrow dialog. */
function reveal(item: HTMLElement | null): void {
  const list = item?.parentElement;
  if (!item || !list) return;
  const lowest = item.offsetTop + item.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(item.offsetTop, Math.max(list.scrollTop, lowest));
}

export function SimilarDialog({ view }: { view: ViewProps }): VNode {
  const { source, dataset, result } = view;
  const [values, setValues] = useState<Values>({});
  const [matchAction, setMatchAction] = useState<MatchAction>("merge");
  const [verdicts, setVerdicts] = useState<Verdicts>(new Map());
  const options = useDebounced(values, 600);
  const call = api.similar(dataset.id, { ...options, limit: MAX_CLUSTERS });
  const load = useLoad(call, (control) => runJob(call, "Comparing rows", control));
  const schema = without(
    querySchema(useSpec(), "getSimilar"),
    "offset",
    "limit",
    "columns",
    "maxPairs",
  );
  const action = useApply(view);

  const report =
    load.loading || JSON.stringify(options) !== JSON.stringify(values) ? undefined : load.value;
  const { clusters = [], total = 0, duplicateRows = 0 } = report ?? {};
  const sizes = clusters.map(
    (cluster) => [cluster.count, sizeAfter(cluster, verdicts.get(keyOf(cluster)))] as const,
  );
  const left = total - sizes.filter(([, after]) => after === 1).length;
  const dropped = sizes.reduce((rows, [before, after]) => rows - (before - after), duplicateRows);

  const submit = (): Promise<boolean> =>
    action.apply("match records", async (control) => {
      const { same, different } = judgedPairs(clusters, verdicts);
      const numbers = await sourceRowNumbers(
        source,
        result,
        [...same, ...different].flat(),
        control,
      );
      const inSource = (pairs: number[][]): number[][] | undefined =>
        pairs.length > 0
          ? pairs.map((pair) => pair.map((row) => numbers.get(row) ?? row))
          : undefined;
      const step = {
        ...options,
        action: matchAction,
        same: inSource(same),
        different: inSource(different),
      };
      return [JSON.parse(JSON.stringify({ op: "matchRecords", ...step }))];
    });

  const verb = ACTIONS.find(([name]) => name === matchAction)?.[2];
  return (
    <Dialog
      full
      title="Similar records"
      onClose={closeDialog}
      onSubmit={submit}
      actions={
        <ApplyActions
          action={action}
          label={`${verb} ${counted(left, "cluster")}`}
          disabled={left === 0}
        />
      }
    >
      <div class="toolbar match-options">
        <Choice<MatchAction>
          label="What to do"
          options={ACTIONS.map(([name, label]) => [name, label])}
          value={matchAction}
          onChange={setMatchAction}
        />
        <p class="outcome" aria-live="polite">
          {report && <span class="badge">{counted(total, "cluster")} found</span>}
          {report && matchAction !== "label" && (
            <span class="badge high">about {counted(dropped, "row")} would go</span>
          )}
          {total > clusters.length && (
            <span class="badge medium">the first {formatCount(clusters.length)} are listed</span>
          )}
        </p>
        <details>
          <summary>What to compare</summary>
          <ColumnsContext.Provider value={() => dataset.columns}>
            <Fields schema={schema} values={values} onChange={setValues} />
          </ColumnsContext.Provider>
        </details>
      </div>
      {action.error && <Failure error={action.error} />}
      <Loaded load={load.loading ? { ...load, value: undefined } : load} stage="Comparing rows">
        {(loaded) => (
          <ClusterReview view={view} report={loaded} verdicts={verdicts} onChange={setVerdicts} />
        )}
      </Loaded>
    </Dialog>
  );
}
