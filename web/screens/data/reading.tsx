import type { VNode } from "preact";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { Warning } from "../../../schemas/files.ts";
import type { Query } from "../../api/calls.ts";
import { labelOf } from "../../forms/fields.tsx";
import { pendingUpload, readAgain, uploadDraftOf } from "../../state/uploads.ts";
import { Button } from "../../ui/button.tsx";
import { Prose } from "../../ui/feedback.tsx";
import { Icon } from "../../ui/icon.tsx";
import { counted } from "../../util/format.ts";

const SPOKEN = new Map<unknown, string>([
  [",", "comma"],
  [";", "semicolon"],
  ["\t", "tab"],
  [" ", "space"],
  [".", "point"],
  [true, "yes"],
  [false, "no"],
]);

/** What goes without saying, and is left out of the line of facts. */
const USUAL: Query = {
  bom: false,
  quote: '"',
  escape: "double",
  header: true,
  headerRows: 1,
  skipRows: 0,
  skipFooter: 0,
  dateSystem: "1900",
};

/** The read options that settle each kind of doubt. */
const ANSWERS: Record<string, [label: string, options: Query][]> = {
  ambiguous_date: [
    ["Day first", { dateOrder: "dmy" }],
    ["Month first", { dateOrder: "mdy" }],
    ["Year first", { dateOrder: "ymd" }],
  ],
  ambiguous_number: [
    ["Decimal point", { decimal: "." }],
    ["Decimal comma", { decimal: "," }],
  ],
};

/** Warnings about where the table lies, which the dialog's options and preview mend. */
const ABOUT_LAYOUT = [
  "skipped_lines",
  "other_tables",
  "no_header",
  "merged_header",
  "uncertain_header",
  "totals_row",
  "ragged_rows",
];

/** How the file was read, with the means to read it another way. */
export function Detected({ dataset }: { dataset: Dataset }): VNode | null {
  if (dataset.parentId || dataset.location || dataset.source.database) return null;
  const { sheets = [], ...source } = dataset.source;
  const hasSheets = sheets.length > 1;
  const facts = Object.entries(source).filter(
    ([key, value]) => USUAL[key] !== value && !(hasSheets && key === "sheet"),
  );
  return (
    <section class="toolbar detected" aria-label="How the file was read">
      {hasSheets && (
        <label>
          <span class="muted">Sheet</span>
          <select
            onChange={({ currentTarget }) => {
              const sheet = sheets[currentTarget.selectedIndex];
              currentTarget.selectedIndex = sheets.indexOf(source.sheet ?? "");
              // Options that suited one sheet need not suit another.
              void readAgain({ ...uploadDraftOf(dataset), options: {} }, { sheet });
            }}
          >
            {sheets.map((sheet) => (
              <option key={sheet} selected={sheet === source.sheet}>
                {sheet}
              </option>
            ))}
          </select>
        </label>
      )}
      <dl>
        {facts.map(([key, value]) => (
          <div key={key}>
            <dt>{labelOf(key)}</dt>
            <dd>{SPOKEN.get(value) ?? [value].flat().join(" ")}</dd>
          </div>
        ))}
      </dl>
      <Button
        small
        look="quiet"
        icon="settings"
        onClick={() => pendingUpload.set(uploadDraftOf(dataset))}
      >
        Read another way
      </Button>
    </section>
  );
}

function Notice({ dataset, warning }: { dataset: Dataset; warning: Warning }): VNode {
  const reading = uploadDraftOf(dataset);
  // The message ends with the readings that fit the values, as in `dateOrder=dmy or mdy`, or the
  // one that was tried.
  const fits = (options: Query): boolean =>
    Object.entries(options).every(([name, value]) => {
      const offered = warning.message.split(`${name}=`).slice(1).join(" ");
      return offered.includes(String(value)) && reading.options[name] !== value;
    });
  const answers = dataset.parentId
    ? []
    : (ANSWERS[warning.code] ?? []).filter(([, options]) => fits(options));
  return (
    <li class="notice warning">
      <Icon name="alert" />
      <p>
        <Prose text={warning.message} />
      </p>
      <div class="actions">
        {answers.map(([label, options]) => (
          <Button key={label} small onClick={() => readAgain(reading, options)}>
            {label}
          </Button>
        ))}
        {ABOUT_LAYOUT.includes(warning.code) && !dataset.parentId && (
          <Button small onClick={() => pendingUpload.set(reading)}>
            Adjust
          </Button>
        )}
      </div>
    </li>
  );
}

/** Those that wait for an answer come first. */
export function Warnings({ dataset, folded }: { dataset: Dataset; folded: boolean }): VNode | null {
  if (dataset.warnings.length === 0) return null;
  const warnings = dataset.warnings.toSorted(
    (a, b) => Number(b.code in ANSWERS) - Number(a.code in ANSWERS),
  );
  return (
    <details class="warnings" open={!folded}>
      <summary>{counted(warnings.length, "warning")} from reading</summary>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls a list only while it has the focus */}
      <ul aria-label="Warnings" tabIndex={0}>
        {warnings.map((warning) => (
          <Notice key={warning.message} dataset={dataset} warning={warning} />
        ))}
      </ul>
    </details>
  );
}
