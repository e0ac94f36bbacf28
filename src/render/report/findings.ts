import { type Finding, Severity } from "../../../schemas/alerts.ts";
import type { Warning } from "../../../schemas/files.ts";
import type { Profile } from "../../../schemas/profile.ts";
import { groupBy } from "../../util/collections.ts";
import { counted } from "../common/numbers.ts";
import { truncateLabel } from "./distribution.ts";
import { html, type Markup } from "./html.ts";
import { stepSummary } from "./steps.ts";

/** Of one kind and severity. The rest are folded, so that they cannot bury another kind. */
const MAX_UNFOLDED = 4;

export function codeLabel({ code }: { code: string }): string {
  return code.replaceAll("_", " ");
}

export function linkTo(position: number, name: string): Markup {
  return html`<a href="#column-${position + 1}">${truncateLabel(name)}</a>`;
}

export function columnLink({ columns }: Profile, name: string): Markup {
  return linkTo(
    columns.findIndex((column) => column.name === name),
    name,
  );
}

/**
 * More links or steps than this are counted, so that 200 columns with gaps stay one short entry.
 */
const MAX_LISTED = 8;

function finding(profile: Profile, { message, columns, steps }: Finding): Markup {
  const rest = (items: unknown[], noun: string): Markup | false =>
    items.length > MAX_LISTED && html`<span>and ${counted(items.length - MAX_LISTED, noun)}</span>`;
  const links = columns
    .slice(0, MAX_LISTED)
    .map((name) => html`<span>${columnLink(profile, name)}</span>`);
  const fix = steps
    .slice(0, MAX_LISTED)
    .map((step, index) => html`<span>${index === 0 ? "Fix" : "then"} ${stepSummary(step)}</span>`);
  return html`<li>${message}<p class="detail">${links}${rest(columns, "more column")}</p>
    ${fix.length > 0 && html`<p class="detail">${fix}${rest(steps, "more step")}</p>`}</li>`;
}

function group(badge: string, kind: string, items: Markup[]): Markup {
  const shown = items.length > MAX_UNFOLDED + 1 ? MAX_UNFOLDED : items.length;
  const folded = items.slice(shown);
  return html`<div class="finding"><h3><span class="badge ${badge}">${badge}</span> <span class="kind">${kind}</span></h3>
    <div><ul>${items.slice(0, shown)}</ul>
    ${folded.length > 0 && html`<details><summary>${folded.length} more of this kind</summary><ul>${folded}</ul></details>`}
    </div></div>`;
}

export function findingsSection(profile: Profile, warnings: Warning[]): Markup {
  const { findings } = profile;
  if (findings.length + warnings.length === 0)
    return html`<p>The checks found nothing to report.</p>`;
  const bySeverity = Severity.options.map((level) => ({
    level,
    own: findings.filter(({ severity }) => severity === level),
  }));
  const tally = bySeverity.flatMap(({ level, own }) =>
    own.length > 0 ? `${own.length} ${level}` : [],
  );
  const groups = bySeverity.map(({ level, own }) =>
    [...groupBy(own, codeLabel)].map(([kind, same]) =>
      group(
        level,
        kind,
        same.map((each) => finding(profile, each)),
      ),
    ),
  );
  const readings = [...groupBy(warnings, codeLabel)].map(([kind, same]) =>
    group(
      "reading",
      kind,
      same.map(({ message }) => html`<li>${message}</li>`),
    ),
  );
  const lead = html`<p>${counted(findings.length, "finding")}: ${tally.join(", ")}. <span class="muted">High: results 
    will be wrong. Medium: some may be. Low: worth knowing before modeling.</span></p>`;
  return html`${findings.length > 0 && lead}<div class="panel">${groups}${readings}</div>`;
}
