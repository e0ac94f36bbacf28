import type { Alert } from "../../../schemas/alerts.ts";
import type { ColumnProfile, NumericHistogram, Profile } from "../../../schemas/profile.ts";
import { groupBy } from "../../util/collections.ts";
import { counted, formatNumber, formatShare } from "../common/numbers.ts";
import { distributionChart, formatValue, truncateLabel } from "./distribution.ts";
import type { ReportFigures } from "./figures.ts";
import { codeLabel, linkTo } from "./findings.ts";
import { definitionList, html, type Markup } from "./html.ts";

const MAX_WITHOUT_INDEX = 15;

type Fact = [string, string];

export function countEntries({ missing, distinct }: ColumnProfile): Fact[] {
  return [
    ["Missing", formatNumber(missing)],
    ["Distinct", formatNumber(distinct)],
  ];
}

/** The line under a card's name. */
export function columnSubtitle(words: string[], { missing, count }: ColumnProfile): Markup {
  const gaps = missing > 0 && html`<span>${formatShare(missing, missing + count)} missing</span>`;
  return html`<p class="about"><span>${[...new Set(words)].join(" · ")}</span>${gaps}</p>`;
}

function numericFacts(column: ColumnProfile): Fact[] {
  const { numeric, role } = column;
  if (!numeric) return [];
  const infinite: Fact[] =
    numeric.infinite > 0 ? [["Infinite", formatNumber(numeric.infinite)]] : [];
  // The mean of ids or codes says nothing.
  if (numeric.min === null || role === "id" || role === "constant") return infinite;
  const value = (title: string, figure: number | string | null): Fact => [
    title,
    formatValue(column, figure),
  ];
  if (role !== "measure") return [value("Median", numeric.median), value("Mode", numeric.mode)];
  return [
    value("Mean", numeric.mean),
    ["Std dev", formatNumber(numeric.stddev)],
    value("Median", numeric.median),
    ["Skewness", formatNumber(numeric.skewness && Number(numeric.skewness.toFixed(2)))],
    value("Q1", numeric.q1),
    value("Q3", numeric.q3),
    ["Zeros", formatNumber(numeric.zeros)],
    ["Outliers", formatNumber(numeric.outliers.count)],
    ...infinite,
  ];
}

function otherFacts({ text, temporal, type }: ColumnProfile): Fact[] {
  if (temporal?.spanDays && type !== "time") return [["Span", counted(temporal.spanDays, "day")]];
  if (!text) return [];
  return [
    ["Length", [...new Set([text.minLength, text.maxLength])].map(formatNumber).join("–")],
    ["Mean length", text.meanLength.toFixed(1)],
  ];
}

function card(
  column: ColumnProfile,
  position: number,
  alerts: Alert[],
  timeline?: NumericHistogram,
): Markup {
  const badges = alerts.map(
    (alert) => html`<span class="badge ${alert.severity}">${codeLabel(alert)}</span>`,
  );
  return html`<article class="card" id="column-${position + 1}">
    <h3>${truncateLabel(column.name, 60)}</h3>
    ${columnSubtitle([column.type, column.role], column)}
    ${distributionChart(column, { timeline })}
    ${definitionList([...countEntries(column), ...numericFacts(column), ...otherFacts(column)])}
    ${badges.length > 0 && html`<p class="badges">${badges}</p>`}
  </article>`;
}

export function columnCards({ columns, alerts }: Profile, { timelines }: ReportFigures): Markup {
  const alertsOf = groupBy(alerts, ({ column }) => column);
  const timelineAt = new Map(timelines.map(({ position, histogram }) => [position, histogram]));
  const cards = columns.map((column, at) =>
    card(column, at, alertsOf.get(column.name) ?? [], timelineAt.get(at)),
  );
  const links =
    columns.length > MAX_WITHOUT_INDEX &&
    columns.map(({ name }, at) => html`<li>${linkTo(at, name)}</li>`);
  const index =
    links &&
    html`<details><summary>Go to a column</summary><ul class="index">${links}</ul></details>`;
  return html`${index}<div class="cards">${cards}</div>`;
}
