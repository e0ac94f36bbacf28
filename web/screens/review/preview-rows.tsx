import type { VNode } from "preact";
import type { Column, Row } from "../../../schemas/base/common.ts";
import type { Step } from "../../../schemas/recipe.ts";
import { RowNumber } from "../../grid/grid.tsx";
import { Value } from "../../grid/value.tsx";
import { cellText, formatCount, humanize, isNumeric } from "../../util/format.ts";
import type { DroppedLine, KeptLine } from "./preview-lines.ts";

export function KeptRow({ line, columns }: { line: KeptLine; columns: Column[] }): VNode {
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

/** The place where a run of dropped rows stood. */
export function DroppedRun(props: { line: DroppedLine; steps: Step[]; span: number }): VNode {
  const { rowNumber, last, step } = props.line;
  const rows = `Rows ${formatCount(rowNumber)} to ${formatCount(last)} dropped`;
  return (
    <tr class="dropped">
      <RowNumber value={rowNumber} />
      <td colSpan={props.span}>
        <span>
          {last > rowNumber ? rows : "Dropped"} by step {step + 1},{" "}
          {humanize(props.steps[step]?.op ?? "").toLowerCase()}
        </span>
      </td>
    </tr>
  );
}

export function DroppedRow(props: { rowNumber: number; row: Row; columns: Column[] }): VNode {
  return (
    <tr class="leaving">
      <RowNumber value={props.rowNumber} />
      {props.columns.map(({ name, type }) => (
        <td key={name} class={isNumeric(type) ? "number" : undefined}>
          <Value value={props.row[name]} />
        </td>
      ))}
    </tr>
  );
}
