import type { VNode } from "preact";
import type { AuditEntry, Step } from "../../schemas/recipe.ts";
import { cellText, counted, formatCount, humanize } from "../util/format.ts";

const MAX_ITEMS = 6;
const UNSHOWN = ["op", "note", "fittedOn", "model"];

function describe(value: unknown): string {
  if (value === null) return "missing";
  if (typeof value === "string")
    return value === value.trim() && value.length > 1 ? value : JSON.stringify(value);
  if (typeof value !== "object") return cellText(value);
  if ("rowNumber" in value && "column" in value && "to" in value) {
    const { rowNumber, column, ...change } = value;
    return `${column} in row ${rowNumber}: ${describe("from" in change ? change : change.to)}`;
  }
  if ("from" in value && "to" in value) return `${describe(value.from)} → ${describe(value.to)}`;
  if (
    Array.isArray(value) &&
    value.length === 2 &&
    value.every((item) => item === null || typeof item === "number")
  )
    return `[${value.map((item) => item ?? "…").join(", ")}]`;
  const items: [string, unknown][] = Object.entries(value);
  const shown = items
    .slice(0, MAX_ITEMS)
    .map(([key, item]) => (Array.isArray(value) ? describe(item) : `${key}: ${describe(item)}`));
  return (
    shown.join(", ") +
    (items.length > MAX_ITEMS ? ` and ${formatCount(items.length - MAX_ITEMS)} more` : "")
  );
}

/** A step's options in a line or two. */
export function StepOptions({ step }: { step: Step }): VNode {
  const options = Object.entries(step).filter(
    ([key, value]) =>
      !UNSHOWN.includes(key) && value !== undefined && (value !== null || key === "value"),
  );
  return (
    <span class="step-options">
      {options.map(([key, value]) => (
        <span key={key}>
          <span class="muted">{humanize(key).toLowerCase()}</span> <bdi>{describe(value)}</bdi>
        </span>
      ))}
    </span>
  );
}

/** What a step did to the rows and cells. */
export function StepEffect({ entry }: { entry: AuditEntry }): VNode {
  const effects: [number | undefined, noun: string, verb: string, tone: string][] = [
    [entry.cellsChanged, "cell", "changed", "good"],
    [entry.rowsDropped, "row", "dropped", "high"],
    [entry.rowsAdded, "row", "added", "good"],
    [entry.unmatchedRows, "row", "unmatched", "medium"],
    [entry.multipliedRows, "row", "multiplied", "medium"],
  ];
  return (
    <span class="step-effect">
      {effects.map(
        ([amount, noun, verb, tone]) =>
          !!amount && (
            <span key={verb} class={`badge ${tone}`}>
              {counted(amount, noun)} {verb}
            </span>
          ),
      )}
    </span>
  );
}
