// Before and after: what some steps would do to a table, with the counts.
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Column } from "../../../schemas/base/common.ts";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { Step } from "../../../schemas/recipe.ts";
import { problemOf } from "../../api/client.ts";
import { ColumnTitle, Grid } from "../../grid/grid.tsx";
import { useColumnSearch } from "../../grid/use-column-search.tsx";
import type { Result } from "../../state/results.ts";
import { keepsRowNumbers, namesRows } from "../../state/row-numbers.ts";
import { type Load, useLoad } from "../../state/use-load.ts";
import { Empty, Loaded, messageOf, Prose } from "../../ui/feedback.tsx";
import { Pager } from "../../ui/pager.tsx";
import { counted, formatCount } from "../../util/format.ts";
import { finalName, previewLines } from "./preview-lines.ts";
import { DroppedRow, DroppedRun, KeptRow } from "./preview-rows.tsx";
import { type Trial, totalOf, tryOut } from "./trial.ts";

/** A dialog has room for few columns, and draws again at each pause in typing. */
const MAX_COLUMNS = 60;

const NOUNS = { changed: "changed rows", dropped: "dropped rows", all: "rows" };

/** The columns that the table had, by the names that they end with. */
const originalsOf = ({ dataset, steps }: Trial): Map<string, Column> =>
  new Map(dataset.columns.map((column) => [finalName(column.name, steps), column]));

function Outcome({ trial }: { trial: Trial }): VNode {
  const originals = originalsOf(trial);
  const kept = new Set(trial.columns.map(({ name }) => name));
  const gone = [...originals].filter(([name]) => !kept.has(name)).map(([, { name }]) => name);
  const added = [...kept].filter((name) => !originals.has(name));
  const [changed, dropped] = [totalOf(trial, "cellsChanged"), totalOf(trial, "rowsDropped")];
  const rowsAfter = trial.audit.at(-1)?.rowsAfter ?? trial.dataset.rowCount;
  const columns = (names: string[], verb: string, tone: string): VNode | false =>
    names.length > 0 && (
      <span class={`badge ${tone}`} title={names.join(", ")}>
        {names.length > 1 ? counted(names.length, "column") : `column ${names[0]}`} {verb}
      </span>
    );
  return (
    <>
      <span class={changed > 0 ? "badge good" : "badge"}>{counted(changed, "cell")} changed</span>
      {dropped > 0 && <span class="badge high">{counted(dropped, "row")} dropped</span>}
      {columns(gone, "dropped", "high")}
      {columns(added, "added", "good")}
      {rowsAfter !== trial.dataset.rowCount && (
        <span class="badge">
          {formatCount(trial.dataset.rowCount)} → {counted(rowsAfter, "row")}
        </span>
      )}
    </>
  );
}

function TrialTable({ trial, busy }: { trial: Trial; busy: boolean }): VNode {
  const { steps, droppedRows } = trial;
  const originals = originalsOf(trial);
  const lines = previewLines(trial, steps).filter((line) => trial.kind === "all" || "row" in line);
  const changed = new Set(lines.flatMap((line) => ("row" in line ? [...line.before.keys()] : [])));
  const isTouched = ({ name, type }: Column): boolean =>
    changed.has(name) || originals.get(name)?.type !== type || originals.get(name)?.name !== name;
  // The first column usually says which row it is. Then come those that change, and their inputs.
  const written = JSON.stringify(steps);
  const rank = (column: Column): number => {
    if (column === trial.columns[0]) return 0;
    if (isTouched(column)) return 1;
    return written.includes(JSON.stringify(column.name)) ? 2 : 3;
  };
  const ordered = trial.columns.toSorted((a, b) => rank(a) - rank(b));
  const { columns, searchBox } = useColumnSearch(
    droppedRows ? trial.dataset.columns : ordered,
    MAX_COLUMNS,
  );

  const head = (column: Column): VNode => {
    const was = droppedRows ? column : originals.get(column.name);
    const former = [was?.name !== column.name && was?.name, was?.type !== column.type && was?.type];
    return (
      <span class="column-head">
        <ColumnTitle {...column} />
        <span class="former clip">
          {was ? former.some(Boolean) && `was ${former.filter(Boolean).join(", ")}` : "new column"}
        </span>
      </span>
    );
  };
  const rows = droppedRows
    ? [...droppedRows].map(([rowNumber, row]) => (
        <DroppedRow key={rowNumber} rowNumber={rowNumber} row={row} columns={columns} />
      ))
    : lines.map((line, index) =>
        "row" in line ? (
          <KeptRow key={index} line={line} columns={columns} />
        ) : (
          <DroppedRun key={index} line={line} steps={steps} span={columns.length} />
        ),
      );

  return (
    <>
      <div class="toolbar">
        <h2>Preview</h2>
        <p class="outcome" aria-live="polite">
          {busy && <span class="muted">Trying it…</span>}
          {!busy && steps.length > 0 && <Outcome trial={trial} />}
          {!busy && steps.length === 0 && (
            <span class="muted">Tick a step to see what it changes.</span>
          )}
        </p>
        {searchBox}
      </div>
      <Grid label="Preview" columns={columns} head={head} busy={busy} page={trial}>
        {rows}
      </Grid>
      {trial.total === 0 && <Empty icon="table" title="No row would be left" />}
    </>
  );
}

interface PreviewProps {
  dataset: Dataset;
  steps: Step[];
  /** The steps are still being written, so that an error is no fault yet. */
  tentative?: boolean;
}

export function Preview({ dataset, steps, tentative }: PreviewProps): VNode {
  const [offset, setOffset] = useState(0);
  const [affectedOnly, setAffectedOnly] = useState(true);
  useLayoutEffect(() => setOffset(0), [JSON.stringify(steps), affectedOnly]);
  const page = { offset, affectedOnly: affectedOnly && steps.length > 0 };
  const load = useLoad([dataset.id, steps, page], (control) =>
    tryOut(dataset, steps, page, control),
  );
  if (load.error && tentative && (problemOf(load.error)?.status ?? 500) < 500) {
    return (
      <div class="stage">
        <Empty icon="table" title="No preview yet">
          <p>
            <Prose text={messageOf(load.error)} />
          </p>
        </Empty>
      </div>
    );
  }
  return (
    <div class="stage">
      <Loaded load={load} stage="Trying it">
        {(trial) => (
          <>
            <TrialTable trial={trial} busy={load.loading} />
            <div class="toolbar foot">
              <label class="inline">
                <input
                  type="checkbox"
                  checked={affectedOnly}
                  disabled={steps.length === 0}
                  onChange={() => setAffectedOnly(!affectedOnly)}
                />
                Only affected rows
              </label>
              <Pager
                noun={NOUNS[trial.kind]}
                offset={offset}
                total={trial.total}
                onPage={setOffset}
              />
            </div>
          </>
        )}
      </Loaded>
    </div>
  );
}

type StepsProps = Omit<PreviewProps, "dataset"> & { source: Dataset; before: Load<Result> };

/** What some steps would do after those that gave `before`. */
export function StepsPreview({ source, before, steps, tentative }: StepsProps): VNode {
  if (!before.value) {
    return (
      <div class="stage">
        <Loaded load={before} stage="Running the earlier steps">
          {() => null}
        </Loaded>
      </div>
    );
  }
  // Row numbers are the source's. Once rows have moved, only a run from there finds the right ones.
  return steps.some(namesRows) && !keepsRowNumbers(before.value) ? (
    <Preview dataset={source} steps={[...before.value.steps, ...steps]} tentative={tentative} />
  ) : (
    <Preview dataset={before.value.dataset} steps={steps} tentative={tentative} />
  );
}
