import type { Step } from "../../../schemas/recipe.ts";
import { counted } from "../common/numbers.ts";
import { truncateLabel } from "./distribution.ts";
import { html, type Markup } from "./html.ts";

const MAX_ITEMS = 6;

function describe(value: unknown): string {
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? `“${value && truncateLabel(value, 90)}”` : String(value);
  if ("from" in value && "to" in value) return `${describe(value.from)} → ${describe(value.to)}`;
  const entries = Object.entries(value);
  const items = entries.slice(0, MAX_ITEMS).map(([key, item]) => {
    const isPlain = typeof item !== "object" || item === null || Object.hasOwn(item, "from");
    return `${Array.isArray(value) ? "" : `${truncateLabel(key)} `}${isPlain ? describe(item) : `(${describe(item)})`}`;
  });
  const rest = entries.length - items.length;
  return `${items.join(", ")}${rest > 0 ? ` and ${counted(rest, "more", "more")}` : ""}`;
}

/** A step on one line, with long lists cut short. */
export function stepSummary({ op, note: _note, ...options }: Step): Markup {
  const described = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${describe(value)}`,
  );
  return html`<code>${op}</code> <span class="muted">${described.join("; ")}</span>`;
}
