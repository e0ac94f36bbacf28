import { createHash } from "node:crypto";
import type { Source, Warning } from "../../../schemas/files.ts";
import { VERSION } from "../../util/version.ts";
import { formatNumber, formatShare } from "../common/numbers.ts";
import { type Cleaning, cleaningSection, type ProfiledTable } from "./cleaning.ts";
import { columnCards } from "./columns.ts";
import { correlationsSection } from "./correlations.ts";
import { findingsSection } from "./findings.ts";
import { definitionList, html, type Markup } from "./html.ts";
import { duplicatesSection, missingSection } from "./rows.ts";
import { STYLE } from "./style.ts";

/** How a file was read, and what the reading noticed. */
export interface ReadSummary {
  source: Source;
  warnings: Warning[];
}

export interface ReportContent extends ProfiledTable, Partial<ReadSummary> {
  name: string;
  createdAt?: string;
  cleaned?: Cleaning;
}

/** Allows the page's own style sheet and nothing else. */
export const REPORT_POLICY = `default-src 'none'; style-src 'sha256-${createHash("sha256").update(STYLE).digest("base64")}'; form-action 'none'`;

function header({ name, profile, source, createdAt, cleaned }: ReportContent): Markup {
  const { rowCount, columnCount, missing, findings } = profile;
  const stored = createdAt && `${cleaned ? "Cleaned" : "Uploaded"} on ${createdAt.slice(0, 10)}`;
  const about = [
    source?.database ? "database" : source?.format.toUpperCase(),
    source?.encoding,
    stored,
  ]
    .filter(Boolean)
    .join(" · ");
  const tiles: [string, string][] = [
    ["Rows", formatNumber(rowCount)],
    ["Columns", formatNumber(columnCount)],
    ["Missing values", formatShare(missing.cells, rowCount * columnCount)],
    ["Duplicate rows", formatNumber(profile.duplicates.duplicateRows)],
    ["Findings", formatNumber(findings.length)],
  ];
  return html`<p class="muted">Data report</p><h1>${name}</h1><p class="muted">${about}</p>${definitionList(tiles, "tiles")}`;
}

export function reportPage(content: ReportContent): string {
  const { name, profile, figures, warnings = [], cleaned } = content;
  const sections = Object.entries({
    Findings: findingsSection(profile, warnings),
    Columns: columnCards(profile, figures),
    Duplicates: duplicatesSection(profile, figures),
    Gaps: missingSection(profile, figures),
    Correlations: correlationsSection(profile),
    ...(cleaned && { Cleaning: cleaningSection(cleaned, content) }),
  }).map(([title, body]) => ({ title, body, id: title.toLowerCase() }));
  const head = html`<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${REPORT_POLICY}">
    <meta name="viewport" content="width=device-width, initial-scale=1"><title>${name} · Data report</title>`;
  const page = html`<header>${header(content)}
    <nav aria-label="Sections">${sections.map(({ id, title }) => html`<a href="#${id}">${title}</a>`)}</nav></header>
    <main>${sections.map(({ id, title, body }) => html`<section id="${id}"><h2>${title}</h2>${body}</section>`)}</main>
    <footer>Computed over every row by Tablewash ${VERSION}, and rounded for reading. Statistics leave out missing and 
    infinite values. Quartiles are the values at rank ⌈p·n⌉, standard deviations are those of a sample, and an outlier 
    lies more than 1.5 IQR outside the quartiles. ␣ marks a space that is easy to miss.</footer>`;
  return `<!doctype html><html lang="en"><head>${head.source}<style>${STYLE}</style></head><body>${page.source}</body></html>\n`;
}
