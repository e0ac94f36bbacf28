import type { Profile } from "../../../schemas/profile.ts";
import { counted } from "../common/numbers.ts";
import { truncateLabel } from "./distribution.ts";
import { columnLink } from "./findings.ts";
import { dataTable, html, type Markup, numericHeading, scrollRegion } from "./html.ts";
import { SHADES } from "./style.ts";

const MAX_PAIRS = 8;
/** More columns than this leave no room for a figure in each cell. */
const MAX_WITH_FIGURES = 14;

function formatCoefficient(r: number | null): string {
  return r === null ? "–" : r.toFixed(2).replace("-0.00", "0.00").replace("-", "−");
}

function heatMap({ columns, matrix }: Profile["correlations"]): Markup {
  const cell = (r: number | null): Markup => {
    const shade = r === null ? "none" : `${r < 0 ? "n" : "p"}${Math.round(Math.abs(r) * SHADES)}`;
    return html`<td class="${shade}"><span>${formatCoefficient(r)}</span></td>`;
  };
  const rows = columns.map(
    (name, row) =>
      html`<tr><th scope="row">${truncateLabel(name, 16)} <b>${row + 1}</b></th>${matrix[row]?.map(cell)}</tr>`,
  );
  return scrollRegion(
    "Correlation matrix",
    html`<table class="heat${columns.length > MAX_WITH_FIGURES && " dense"}">
      <thead><tr><td></td>${columns.map((_, index) => html`<th scope="col">${index + 1}</th>`)}</tr></thead>
      <tbody>${rows}</tbody></table>`,
  );
}

export function correlationsSection(profile: Profile): Markup {
  const { columns, matrix, omitted } = profile.correlations;
  const pairs = columns.flatMap((first, row) =>
    columns.flatMap((second, at) => {
      const r = matrix[row]?.[at];
      return at > row && typeof r === "number" ? [{ first, second, r }] : [];
    }),
  );
  if (pairs.length === 0)
    return html`<p>Fewer than two columns hold amounts that vary, so there is nothing to correlate.</p>`;
  const strongest = pairs
    .sort((a, b) => Math.abs(b.r) - Math.abs(a.r))
    .slice(0, MAX_PAIRS)
    .map(({ first, second, r }) => [
      html`${columnLink(profile, first)} and ${columnLink(profile, second)}`,
      formatCoefficient(r),
    ]);
  return html`<p>Pearson’s r, over the rows that have both values: <span class="key p${SHADES}">+1</span> 
    rise together, <span class="key n${SHADES}">−1</span> move apart.
    ${omitted > 0 && ` Not compared: ${counted(omitted, "more numeric column")}.`}</p>
    <div class="pair">${heatMap(profile.correlations)}${dataTable("Strongest correlations", ["Strongest pairs", numericHeading("r")], strongest)}</div>`;
}
