import type { ColumnProfile, Profile } from "../../../schemas/profile.ts";
import type { Derivation } from "../../store/catalog.ts";
import { ownValue } from "../../util/collections.ts";
import { counted, formatNumber } from "../common/numbers.ts";
import { printableJson } from "../common/text.ts";
import { columnSubtitle, countEntries } from "./columns.ts";
import { distributionChart, formatValue, truncateLabel } from "./distribution.ts";
import type { ReportFigures } from "./figures.ts";
import { dataTable, definitionList, html, type Markup, numericHeading } from "./html.ts";
import { stepSummary } from "./steps.ts";

/** A table's profile, and what the report draws beyond it. */
export interface ProfiledTable {
  profile: Profile;
  figures: ReportFigures;
}

export interface Cleaning {
  /** Oldest first. */
  history: Derivation[];
  /** The earliest dataset of the line that is still stored, and its place in `history`. */
  before?: ProfiledTable & { place: number };
}

const MAX_COMPARED = 40;
const MAX_NAMES = 20;
/** A fitted recipe can list every spelling of a large column. */
const MAX_RECIPE_LENGTH = 100_000;

const TOTALS: [string, (profile: Profile) => number][] = [
  ["Rows", ({ rowCount }) => rowCount],
  ["Columns", ({ columnCount }) => columnCount],
  ["Missing values", ({ missing }) => missing.cells],
  ["Duplicate rows", ({ duplicates }) => duplicates.duplicateRows],
  ["Findings", ({ findings }) => findings.length],
];

function recipeJson(title: string, { steps }: Derivation["recipe"]): Markup {
  const lines = steps.map(
    (step, index) => `  ${printableJson(step)}${index < steps.length - 1 ? "," : ""}`,
  );
  if (lines.join("").length > MAX_RECIPE_LENGTH)
    return html`<p class="muted">${title}: too long for this page; see the dataset’s lineage.</p>`;
  const listing = ['{"steps": [', ...lines, "]}"].map((line) => html`<div>${line}</div>`);
  return html`<details><summary>${title}</summary><div class="json">${listing}</div></details>`;
}

function audit(
  { parent, recipe, fittedRecipe, audit: entries }: Derivation,
  title: string,
): Markup {
  const rows = recipe.steps.map((step, index) => {
    const { rowsBefore = null, rowsAfter = null, cellsChanged = null } = entries[index] ?? {};
    const note = step.note && html`<p class="detail">${step.note}</p>`;
    return [
      index + 1,
      html`${stepSummary(step)}${note}`,
      ...[rowsBefore, rowsAfter, cellsChanged].map(formatNumber),
    ];
  });
  const headings = [
    numericHeading("#"),
    "Step",
    ...["Rows before", "Rows after", "Cells changed"].map(numericHeading),
  ];
  return html`<h3>${title} and audit <span class="muted">applied to ${truncateLabel(parent.name)}</span></h3>
    <div class="audit">${dataTable(`${title} and audit`, headings, rows)}</div>
    ${recipeJson("The recipe as JSON", recipe)}${recipeJson("The fitted recipe, with every learned value", fittedRecipe)}`;
}

function nameAfter(name: string, history: Derivation[]): string {
  const steps = history.flatMap(({ recipe }) => recipe.steps);
  return steps.reduce(
    (now, step) => (step.op === "renameColumns" && ownValue(step.names, now)) || now,
    name,
  );
}

function nameList(title: string, columns: ColumnProfile[]): Markup | false {
  const names = columns.slice(0, MAX_NAMES).map(({ name }) => truncateLabel(name));
  const rest = columns.length - names.length;
  return (
    names.length > 0 &&
    html`<p><b>${title}:</b> ${names.join(", ")}${rest > 0 && ` and ${rest} more`}.</p>`
  );
}

function side(
  title: string,
  { profile, figures }: ProfiledTable,
  column: ColumnProfile,
  beside: ColumnProfile,
): Markup {
  const timeline = figures.timelines.find(
    ({ position }) => profile.columns[position] === column,
  )?.histogram;
  const { numeric, role } = column;
  const isAmount = numeric && role === "measure";
  return html`<div class="${title.toLowerCase()}">${columnSubtitle([title, column.type], column)}
    ${distributionChart(column, { timeline, beside })}
    ${definitionList([
      ...countEntries(column),
      isAmount && ["Mean", formatValue(column, numeric.mean)],
      isAmount && ["Std dev", formatNumber(numeric.stddev)],
      isAmount && ["Min", formatValue(column, numeric.min)],
      isAmount && ["Max", formatValue(column, numeric.max)],
    ])}</div>`;
}

/**
 * Dropping a few rows moves every column a little; a column that a step worked on should come
 * first.
 */
function sizeOfChange(was: ColumnProfile, now: ColumnProfile): number {
  const drift = (a: number, b: number): number =>
    Math.abs(a - b) / (Math.max(Math.abs(a), Math.abs(b)) || 1);
  const spread = drift(was.numeric?.stddev ?? 0, now.numeric?.stddev ?? 0);
  return (
    Number(was.type !== now.type) +
    drift(was.missing, now.missing) +
    drift(was.distinct, now.distinct) +
    spread
  );
}

function comparison(before: ProfiledTable, after: ProfiledTable, history: Derivation[]): Markup {
  const earlier = new Map(
    before.profile.columns.map((column) => [nameAfter(column.name, history), column]),
  );
  const kept = new Set(after.profile.columns.map(({ name }) => name));
  const changed = after.profile.columns.flatMap((now) => {
    const was = earlier.get(now.name);
    return was && JSON.stringify(was) !== JSON.stringify(now)
      ? [{ was, now, size: sizeOfChange(was, now) }]
      : [];
  });
  const cards = changed
    .sort((a, b) => b.size - a.size)
    .slice(0, MAX_COMPARED)
    .map(
      ({
        was,
        now,
      }) => html`<article class="card"><h4>${[...new Set([was.name, now.name])].map((name) => truncateLabel(name)).join(" → ")}</h4>
        <div class="sides">${side("Before", before, was, now)}${side("After", after, now, was)}</div></article>`,
    );
  const totals = TOTALS.map(([title, total]) => {
    const [was, now] = [total(before.profile), total(after.profile)];
    const change =
      was === now ? "" : `${now > was ? "+" : "−"}${formatNumber(Math.abs(now - was))}`;
    return [title, formatNumber(was), formatNumber(now), change];
  });
  const cut = cards.length < changed.length && `; the ${cards.length} that changed most are shown`;
  return html`<div class="totals">${dataTable("Totals before and after", ["Total", ...["Before", "After", "Change"].map(numericHeading)], totals)}</div>
    ${nameList(
      "Added",
      after.profile.columns.filter(({ name }) => !earlier.has(name)),
    )}
    ${nameList(
      "Removed",
      [...earlier].flatMap(([name, column]) => (kept.has(name) ? [] : column)),
    )}
    <p>The figures of ${counted(changed.length, "column")} changed${cut}.</p><div class="cards wide">${cards}</div>`;
}

export function cleaningSection({ history, before }: Cleaning, after: ProfiledTable): Markup {
  const titleAt = (place: number): string =>
    history.length > 1 ? `Recipe ${place + 1}` : "Recipe";
  const audits = history.map((derivation, place) => audit(derivation, titleAt(place)));
  if (!before)
    return html`${audits}<p>The data before cleaning has been deleted, so it cannot be compared.</p>`;
  const since =
    history.length > 1 &&
    html` <span class="muted">from the start of ${titleAt(before.place).toLowerCase()}</span>`;
  return html`${audits}<h3>Before and after${since}</h3>${comparison(before, after, history.slice(before.place))}`;
}
