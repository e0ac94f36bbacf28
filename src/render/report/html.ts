import { escapeMarkup } from "../common/text.ts";

/**
 * Text that is already HTML. Only `html` makes it, so whatever else meets a template is escaped.
 */
class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };
export type Content = Markup | string | number | false | undefined | Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join("");
  return content === false || content === undefined ? "" : escapeMarkup(String(content));
}

/** A line break in a template goes, with its indentation. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(
    parts.map((part, index) => part.replace(/\n */g, "") + sourceOf(contents[index])).join(""),
  );
}

export interface Heading {
  text: string;
  isFigure?: boolean;
}

export const numericHeading = (text: string): Heading => ({ text, isFigure: true });

/** A region that scrolls sideways on a narrow screen, also by keyboard. */
export function scrollRegion(label: string, content: Content): Markup {
  return html`<div class="scroll" role="region" tabindex="0" aria-label="${label}">${content}</div>`;
}

export function dataTable(label: string, columns: (string | Heading)[], rows: Content[][]): Markup {
  const headings = columns.map(
    (column): Heading => (typeof column === "string" ? { text: column } : column),
  );
  const align = (index: number): Content => headings[index]?.isFigure && html` class="figure"`;
  const head = headings.map(({ text }, index) => html`<th scope="col"${align(index)}>${text}</th>`);
  const body = rows.map(
    (row) => html`<tr>${row.map((cell, index) => html`<td${align(index)}>${cell}</td>`)}</tr>`,
  );
  return scrollRegion(
    label,
    html`<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`,
  );
}

/** Pairs of a name and a figure. */
export function definitionList(
  pairs: ([string, string] | false | undefined)[],
  kind = "facts",
): Markup {
  return html`<dl class="${kind}">${pairs.map((pair) => pair && html`<div><dt>${pair[0]}</dt><dd>${pair[1]}</dd></div>`)}</dl>`;
}
