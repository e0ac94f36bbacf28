import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Column } from "../../../schemas/base/common.ts";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { DryRunResult, Step } from "../../../schemas/recipe.ts";
import { problemOf } from "../../api/client.ts";
import { cellText, counted, formatCount, humanize, isNumeric } from "../../format.ts";
import { ColumnTitle, Grid, RowNumber } from "../../grid/grid.tsx";
import { useColumnSearch } from "../../grid/use-column-search.tsx";
import { Value } from "../../grid/value.tsx";
import { updateRoute } from "../../state/route.ts";
import type { Load } from "../../state/use-load.ts";
import { Button } from "../../ui/button.tsx";
import { Empty, Failure, Loaded } from "../../ui/feedback.tsx";
import { Pager } from "../../ui/pager.tsx";
import { type DroppedLine, finalName, type KeptLine, previewLines } from "./preview-lines.ts";

/** A dry run, with the steps that it ran. */
type Result = DryRunResult & { steps: Step[] };

interface PreviewProps {
  dataset: Dataset;
  load: Load<Result>;
  offset: number;
  changedOnly: boolean;
  onEdit(step: number): void;
}

function KeptRow({ line, columns }: { line: KeptLine; columns: Column[] }): VNode {
  return (
    <tr>
      <RowNumber value={line.rowNumber} />
      {columns.map(({ name, type }) => {
        const value = <Value value={line.row[name]} />;
        const changed = line.before.has(name);
        // A cast may change the type and not the spelling.
        const readsOtherwise =
          changed && cellText(line.before.get(name)) !== cellText(line.row[name]);
        const look = changed ? "changed" : line.row[name] === null ? "gap" : "";
        return (
          <td key={name} class={`${isNumeric(type) ? "number" : ""} ${look}`}>
            {readsOtherwise && (
              <del>
                <Value value={line.before.get(name)} />
              </del>
            )}
            {readsOtherwise ? <ins>{value}</ins> : value}
          </td>
        );
      })}
    </tr>
  );
}

function DroppedRow({
  line,
  steps,
  span,
}: {
  line: DroppedLine;
  steps: Step[];
  span: number;
}): VNode {
  const { rowNumber, last, step } = line;
  return (
    <tr class="dropped">
      <RowNumber value={rowNumber} />
      <td colSpan={span}>
        <span>
          {last > rowNumber
            ? `Rows ${formatCount(rowNumber)} to ${formatCount(last)} dropped`
            : "Dropped"}{" "}
          by step {step + 1}, {humanize(steps[step]?.op ?? "").toLowerCase()}
        </span>
      </td>
    </tr>
  );
}

function Table({
  dataset,
  load,
  offset,
  changedOnly,
  result,
}: PreviewProps & { result: Result }): VNode {
  const { steps, audit, total } = result;
  const [narrowed, setNarrowed] = useState(false);
  const lines = previewLines(result, steps);
  const originals = new Map(
    dataset.columns.map((column) => [finalName(column.name, steps), column]),
  );
  const changed = new Set(lines.flatMap((line) => ("row" in line ? [...line.before.keys()] : [])));
  const touched = result.columns.filter(
    ({ name, type }) => changed.has(name) || originals.get(name)?.type !== type,
  );
  const { columns, searchBox } = useColumnSearch(
    narrowed && steps.length > 0 ? touched : result.columns,
  );
  const kept = new Set(result.columns.map(({ name }) => name));
  const gone = [...originals].filter(([name]) => !kept.has(name)).map(([, { name }]) => name);
  const sum = (key: "cellsChanged" | "rowsDropped"): number =>
    audit.reduce((all, entry) => all + entry[key], 0);

  const head = (column: Column): VNode => {
    const was = originals.get(column.name);
    const former = [
      was?.name !== column.name && was?.name,
      was?.type !== column.type && was?.type,
    ].filter(Boolean);
    return (
      <span class="column-head">
        <ColumnTitle {...column} />
        <span class="former clip">
          {!was ? "new column" : former.length > 0 && `was ${former.join(", ")}`}
        </span>
      </span>
    );
  };

  return (
    <>
      <div class="toolbar">
        <h2>Preview</h2>
        <p class="outcome" aria-live="polite">
          {load.loading ? (
            <span class="muted">Trying the recipe…</span>
          ) : steps.length === 0 ? (
            <span class="muted">Tick a suggestion or add a step to see what it would change.</span>
          ) : (
            <>
              <span class="badge good">{counted(sum("cellsChanged"), "cell change")}</span>
              {sum("rowsDropped") > 0 && (
                <span class="badge high">{counted(sum("rowsDropped"), "row")} dropped</span>
              )}
              {gone.length > 0 && (
                <span class="badge high" title={gone.join(", ")}>
                  {gone.length > 1 ? counted(gone.length, "column") : `column ${gone[0]}`} dropped
                </span>
              )}
            </>
          )}
        </p>
        {searchBox}
      </div>
      <Grid
        label="Preview"
        columns={columns}
        head={head}
        selected={touched[0]?.name}
        busy={load.loading}
        page={offset}
      >
        {lines.map((line, index) =>
          "row" in line ? (
            <KeptRow key={index} line={line} columns={columns} />
          ) : (
            <DroppedRow key={index} line={line} steps={steps} span={columns.length} />
          ),
        )}
      </Grid>
      {total === 0 && (
        <Empty icon="table" title={changedOnly ? "No cell would change" : "No row would be left"} />
      )}
      <div class="toolbar foot">
        <label class="inline">
          <input
            type="checkbox"
            checked={changedOnly}
            disabled={steps.length === 0}
            onChange={() =>
              updateRoute({ changedOnly: changedOnly ? undefined : true, offset: undefined })
            }
          />
          Only changed rows
        </label>
        <label class="inline">
          <input
            type="checkbox"
            checked={narrowed}
            disabled={steps.length === 0}
            onChange={() => setNarrowed(!narrowed)}
          />
          Only changed columns
        </label>
        <Pager noun="rows" offset={offset} total={total} />
      </div>
    </>
  );
}

export function Preview(props: PreviewProps): VNode {
  const { load, onEdit } = props;
  const step = problemOf(load.error)?.step;
  return (
    <div class="stage">
      {load.error && step !== undefined ? (
        <div class="failed">
          <Failure error={load.error}>
            <Button small icon="edit" onClick={() => onEdit(step)}>
              Edit the step
            </Button>
          </Failure>
        </div>
      ) : (
        <Loaded load={load} stage="Trying the recipe">
          {(result) => <Table {...props} result={result} />}
        </Loaded>
      )}
    </div>
  );
}
