import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Finding } from "../../../schemas/alerts.ts";
import type { Profile } from "../../../schemas/profile.ts";
import { openFacet } from "../../facets/facet-panel.tsx";
import { selectOnly } from "../../facets/selection.ts";
import { openDialog } from "../../state/dialogs.ts";
import { updateRoute } from "../../state/route.ts";
import { Button } from "../../ui/button.tsx";
import { Prose } from "../../ui/feedback.tsx";
import { formatCount, humanize } from "../../util/format.ts";
import { rowsOf } from "./finding-rows.ts";

const FIRST_SHOWN = 20;
const MAX_COLUMNS_NAMED = 4;

function FindingCard({ finding, profile }: { finding: Finding; profile: Profile }): VNode {
  const { code, severity, message, columns, steps } = finding;
  const title = humanize(code);
  const subject = columns.length > 0 ? `${title} in ${columns.join(", ")}` : title;
  const where = rowsOf(finding, profile);
  const only = profile.columns.find(({ name }) => columns.length === 1 && name === columns[0]);
  const review = (): void => openDialog.set({ kind: "review", title, message, steps });
  return (
    <li class="finding">
      <div class="finding-head">
        <strong>{title}</strong>
        <span class={`badge ${severity}`}>{severity}</span>
      </div>
      <p>
        <Prose text={message} />
      </p>
      <div class="actions">
        {steps.length > 0 && (
          <Button
            small
            look="quiet"
            icon="sparkle"
            label={`Review the fix: ${subject}`}
            onClick={review}
          >
            Review the fix
          </Button>
        )}
        {where && (
          <Button
            small
            look="quiet"
            icon="filter"
            label={`Show the rows: ${subject}`}
            onClick={() => selectOnly(where)}
          >
            Show the rows
          </Button>
        )}
        {!where && only && (
          <Button
            small
            look="quiet"
            icon="filter"
            label={`Show the values: ${subject}`}
            onClick={() => openFacet(only, only)}
          >
            Show the values
          </Button>
        )}
      </div>
      <div class="actions chips">
        {columns.slice(0, MAX_COLUMNS_NAMED).map((name) => (
          <button
            key={name}
            type="button"
            class="chip clip"
            aria-label={`Column ${name}`}
            onClick={() => updateRoute({ column: name })}
          >
            {name}
          </button>
        ))}
        {columns.length > MAX_COLUMNS_NAMED && (
          <span class="help" title={columns.slice(MAX_COLUMNS_NAMED).join(", ")}>
            +{formatCount(columns.length - MAX_COLUMNS_NAMED)}
          </span>
        )}
      </div>
    </li>
  );
}

/** The profile's findings, or with `column` those that concern it. */
export function Findings({ profile, column }: { profile: Profile; column?: string }): VNode | null {
  const [all, setAll] = useState(false);
  const findings = profile.findings.filter(
    ({ columns }) => column === undefined || columns.includes(column),
  );
  if (column !== undefined && findings.length === 0) return null;
  return (
    <section class="panel-section">
      <h2>
        Findings <span class="count">{formatCount(findings.length)}</span>
      </h2>
      {findings.length === 0 && <p class="muted">Nothing looks wrong.</p>}
      <ul>
        {findings.slice(0, all ? undefined : FIRST_SHOWN).map((finding) => (
          <FindingCard key={finding.message} finding={finding} profile={profile} />
        ))}
      </ul>
      {!all && findings.length > FIRST_SHOWN && (
        <Button onClick={() => setAll(true)}>Show all</Button>
      )}
    </section>
  );
}
