import type { Alert } from "../../../schemas/alerts.ts";
import type { ColumnProfile, NumericHistogram, Profile } from "../../../schemas/profile.ts";
import { groupBy } from "../../collections.ts";
import { counted, formatNumber, formatShare } from "../numbers.ts";
import { brief, distribution, formatValue } from "./distribution.ts";
import type { ReportFigures } from "./figures.ts";
import { kindOf } from "./findings.ts";
import { facts, html, type Markup } from "./html.ts";

type Fact = [string, string];

export function missingFact({ missing, count }: ColumnProfile): Fact {
  return ["Missing", missing > 0 ? `${formatNumber(missing)} (${formatShare(missing, missing + count)})` : "0"];
}

function numericFacts(column: ColumnProfile): Fact[] {
  const { numeric, role } = column;
  if (!numeric) return [];
  const infinite: Fact[] = numeric.infinite > 0 ? [["Infinite", formatNumber(numeric.infinite)]] : [];
  // The mean of ids or codes says nothing.
  if (numeric.min === null || role === "id" || role === "constant") return infinite;
  const ranks = (["median", "q1", "q3"] as const).map((key) => formatValue(column, numeric[key]));
  if (role !== "measure")
    return [
      ["Median", `${ranks[0]}`],
      ["Mode", formatValue(column, numeric.mode)],
    ];
  return [
    ["Mean", formatNumber(numeric.mean)],
    ["Std dev", formatNumber(numeric.stddev)],
    ["Median", `${ranks[0]}`],
    ["Skewness", numeric.skewness === null ? "–" : formatNumber(Number(numeric.skewness.toFixed(2)))],
    ["Q1", `${ranks[1]}`],
    ["Q3", `${ranks[2]}`],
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

function card(column: ColumnProfile, position: number, alerts: Alert[], timeline?: NumericHistogram): Markup {
  const badges = alerts.map((alert) => html`<span class="badge ${alert.severity}">${kindOf(alert)}</span>`);
  return html`<article class="card" id="column-${position + 1}">
    <h3>${brief(column.name, 60)}</h3>
    <p class="about">${[...new Set([column.type, column.role])].join(" · ")}</p>
    ${distribution(column, { timeline })}
    ${facts([missingFact(column), ["Distinct", formatNumber(column.distinct)], ...numericFacts(column), ...otherFacts(column)])}
    ${badges.length > 0 && html`<p class="badges">${badges}</p>`}
  </article>`;
}

export function columnCards({ columns, alerts }: Profile, { timelines }: ReportFigures): Markup {
  const alertsOf = groupBy(alerts, ({ column }) => column);
  const timelineAt = new Map(timelines.map(({ position, histogram }) => [position, histogram]));
  const cards = columns.map((column, at) => card(column, at, alertsOf.get(column.name) ?? [], timelineAt.get(at)));
  return html`<div class="cards">${cards}</div>`;
}
