// Clusters of spellings in one column, for the user to accept, trim and name before any is merged.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { SpellingCluster } from "../../../schemas/advice.ts";
import type { SpellingMethod } from "../../../schemas/steps/merge-spellings.ts";
import { api } from "../../api/calls.ts";
import { Value } from "../../grid/value.tsx";
import { closeDialog } from "../../state/dialogs.ts";
import { useAnswer } from "../../state/use-load.ts";
import { Button, Choice } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Empty, Failure, Loaded } from "../../ui/feedback.tsx";
import { Pager } from "../../ui/pager.tsx";
import { counted, formatCount } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";
import { ApplyActions, useApply } from "./apply-actions.tsx";

const PAGE = 50;

/** More than a person reviews at a sitting. After a merge, the next ones move up. */
const MAX_CLUSTERS = 1000;

const METHODS: [method: SpellingMethod, label: string, help: string][] = [
  ["fingerprint", "Same words", "Alike but for case, accents, punctuation and word order."],
  ["ngram", "Same letters", "Alike but for case, accents, punctuation and spacing."],
  ["editDistance", "Typos too", "The same words, or a rare typo of a much commoner value."],
];

/** What the user has said about one cluster. */
interface Verdict {
  merge: boolean;
  to: string;
  leftOut: string[];
}

const keyOf = ({ values }: SpellingCluster): string =>
  JSON.stringify(values.map(({ value }) => value));

interface ClusterProps {
  cluster: SpellingCluster;
  verdict: Verdict;
  onChange(verdict: Verdict): void;
}

function ClusterRow({ cluster: { canonical, values }, verdict, onChange }: ClusterProps): VNode {
  const { merge, to, leftOut } = verdict;
  const toggle = (value: string): void => {
    const rest = leftOut.filter((other) => other !== value);
    onChange({ ...verdict, leftOut: leftOut.includes(value) ? rest : [...rest, value] });
  };
  return (
    <li class={merge ? "cluster" : "cluster off"}>
      <input
        type="checkbox"
        aria-label={`Merge ${canonical}`}
        checked={merge}
        onChange={() => onChange({ ...verdict, merge: !merge })}
      />
      <ul>
        {values.map(({ value, count }) => (
          <li key={value} class={leftOut.includes(value) ? "left-out" : undefined}>
            <button
              type="button"
              class="spelling"
              title="Use this spelling"
              aria-pressed={value === to}
              onClick={() =>
                onChange({
                  merge: true,
                  to: value,
                  leftOut: leftOut.filter((other) => other !== value),
                })
              }
            >
              <span class="unseen">Use </span>
              <span class="clip">
                <Value value={value} />
              </span>
              <span class="facet-count">{formatCount(count)}</span>
            </button>
            {values.length > 2 && (
              <Button
                small
                look="quiet"
                icon={leftOut.includes(value) ? "plus" : "close"}
                label={leftOut.includes(value) ? `Take "${value}" in` : `Leave "${value}" out`}
                onClick={() => toggle(value)}
              />
            )}
          </li>
        ))}
      </ul>
      <span class="muted" aria-hidden="true">
        →
      </span>
      <input
        type="text"
        aria-label={`Value for ${canonical}`}
        required={merge}
        spellcheck={false}
        value={to}
        onInput={({ currentTarget }) =>
          onChange({ ...verdict, merge: true, to: currentTarget.value })
        }
      />
    </li>
  );
}

export function SpellingsDialog(props: { view: ViewProps; column: string }): VNode {
  const { view, column } = props;
  const [method, setMethod] = useState<SpellingMethod>("fingerprint");
  const [offset, setOffset] = useState(0);
  const [verdicts, setVerdicts] = useState(new Map<string, Verdict>());
  const load = useAnswer(api.spellings(view.dataset.id, { column, method, limit: MAX_CLUSTERS }));
  const clusters = load.value?.clusters ?? [];
  const action = useApply(view);

  // Only the first page starts out ticked, so that nothing is merged unseen.
  const verdictOf = (cluster: SpellingCluster, index: number): Verdict =>
    verdicts.get(keyOf(cluster)) ?? {
      merge: index < PAGE,
      to: cluster.canonical.trim() || cluster.canonical,
      leftOut: [],
    };
  const setAll = (merge: boolean): void => {
    const all = clusters.map(
      (cluster, index) => [keyOf(cluster), { ...verdictOf(cluster, index), merge }] as const,
    );
    setVerdicts(new Map([...verdicts, ...all]));
  };
  const changes = clusters.map((cluster, index) => {
    const { merge, to, leftOut } = verdictOf(cluster, index);
    return cluster.values
      .filter(({ value }) => merge && value !== to && !leftOut.includes(value))
      .map(({ value, count }) => ({ from: value, to, count }));
  });
  const merged = changes.filter((spellings) => spellings.length > 0).length;
  const cells = changes.flat().reduce((sum, { count }) => sum + count, 0);
  const submit = (): Promise<boolean> => {
    const merges = { [column]: changes.flat().map(({ from, to }) => ({ from, to })) };
    return action.apply(`merge spellings of ${column}`, () => [{ op: "mergeSpellings", merges }]);
  };

  return (
    <Dialog
      full
      title={`Spellings of ${column}`}
      onClose={closeDialog}
      onSubmit={submit}
      actions={
        <ApplyActions
          action={action}
          label={`Merge ${counted(merged, "cluster")}`}
          disabled={merged === 0 || load.loading}
        />
      }
    >
      <div class="toolbar methods">
        <Choice
          label="Method"
          options={METHODS.map(([value, label]) => [value, label])}
          value={method}
          onChange={(next) => {
            setMethod(next);
            setOffset(0);
          }}
        />
        <p class="muted grows">{METHODS.find(([value]) => value === method)?.[2]}</p>
      </div>
      {action.error && <Failure error={action.error} />}
      <Loaded load={load} stage="Comparing spellings">
        {({ total }) =>
          total === 0 ? (
            <Empty icon="check" title="No values are alike by this method" />
          ) : (
            <>
              <ul
                key={offset}
                class="review-list clusters"
                aria-label="Clusters"
                aria-busy={load.loading}
              >
                {clusters.slice(offset, offset + PAGE).map((cluster, index) => (
                  <ClusterRow
                    key={keyOf(cluster)}
                    cluster={cluster}
                    verdict={verdictOf(cluster, offset + index)}
                    onChange={(verdict) =>
                      setVerdicts(new Map(verdicts).set(keyOf(cluster), verdict))
                    }
                  />
                ))}
              </ul>
              <div class="toolbar foot">
                <Button small onClick={() => setAll(true)}>
                  Tick all
                </Button>
                <Button small onClick={() => setAll(false)}>
                  Untick all
                </Button>
                <span class="badge good" aria-live="polite">
                  {counted(cells, "cell")} would change
                </span>
                {total > clusters.length && (
                  <span class="muted">The largest of {formatCount(total)}</span>
                )}
                <Pager
                  noun="clusters"
                  offset={offset}
                  total={clusters.length}
                  size={PAGE}
                  onPage={setOffset}
                />
              </div>
            </>
          )
        }
      </Loaded>
    </Dialog>
  );
}
