// Editors that offer the names of columns and datasets.
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Column } from "../../schemas/base/common.ts";
import { api } from "../api/calls.ts";
import { useAnswer } from "../state/use-load.ts";
import { Button } from "../ui/button.tsx";
import { Icon } from "../ui/icon.tsx";
import { columnReference, counted, formatTimestamp } from "../util/format.ts";
import { type EditorProps, labelProps, useColumns } from "./context.ts";
import { Select } from "./inputs.tsx";

export function filterByName(columns: Column[], search: string): Column[] {
  return columns.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
}

export function ColumnSelect(props: EditorProps<string>): VNode {
  return <Select {...props} options={useColumns(props.name).map(({ name }) => [name, name])} />;
}

/**
 * Columns are listed in the order of their ticking, which is what `selectColumns` and `concat` go
 * by.
 */
export function ColumnsPicker(props: EditorProps<string[]>): VNode {
  const { label, value: chosen = [], required } = props;
  const columns = useColumns(props.name);
  const [search, setSearch] = useState("");
  const [startsOpen] = useState(required && chosen.length === 0);
  const known = new Set(columns.map(({ name }) => name));
  const shown = filterByName(columns, search);
  const choose = (names: string[]): void =>
    props.onChange(names.length > 0 || required ? names : undefined);
  const tickbox = (name: string, kind: string): VNode => (
    <label key={name} title={name}>
      <input
        type="checkbox"
        aria-label={name}
        checked={chosen.includes(name)}
        onChange={() =>
          choose(
            chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name],
          )
        }
      />
      <span class="clip">{name}</span>
      <span class="type">{kind}</span>
    </label>
  );
  return (
    <details class="picker" open={startsOpen}>
      <summary id={props.id} aria-describedby={props.describedBy}>
        <span class="unseen">{label}: </span>
        <span class={chosen.length > 0 ? "clip" : "muted"}>
          {chosen.length > 0 ? chosen.join(", ") : required ? "Choose…" : "Not set"}
        </span>
        <Icon name="down" />
      </summary>
      <div class="picker-bar">
        <input
          type="search"
          aria-label={`Search ${label}`}
          placeholder="Search"
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        />
        <Button
          small
          look="quiet"
          onClick={() => choose([...new Set([...chosen, ...shown.map(({ name }) => name)])])}
        >
          All
        </Button>
        <Button small look="quiet" onClick={() => choose([])}>
          None
        </Button>
      </div>
      <div class="picker-list">
        <fieldset aria-label={label}>
          {chosen.filter((name) => !known.has(name)).map((name) => tickbox(name, "not found"))}
          {shown.map(({ name, type }) => tickbox(name, type))}
          {shown.length === 0 && <span class="muted">No columns to show.</span>}
        </fieldset>
      </div>
    </details>
  );
}

export function DatasetSelect(props: EditorProps<string> & { except?: string }): VNode {
  const { datasets = [] } = useAnswer(api.datasets({ limit: 1000 })).value ?? {};
  const offered = datasets.filter(({ id }) => id !== props.except);
  const options = offered.map(({ id, name, rowCount, createdAt }): [string, string] => [
    id,
    `${name} (${counted(rowCount, "row")}, ${formatTimestamp(createdAt)})`,
  ]);
  return <Select {...props} options={options} />;
}

export function ExpressionInput(props: EditorProps<string>): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const insert = (column?: string): void => {
    if (!box.current || column === undefined) return;
    box.current.setRangeText(
      columnReference(column),
      box.current.selectionStart,
      box.current.selectionEnd,
      "end",
    );
    box.current.focus();
    props.onChange(box.current.value);
  };
  const columns = useColumns(props.name);
  return (
    <div class="expression">
      <textarea
        {...labelProps(props)}
        ref={box}
        rows={2}
        spellcheck={false}
        required={props.required}
        value={props.value ?? ""}
        onInput={({ currentTarget }) => props.onChange(currentTarget.value || undefined)}
      />
      <select
        aria-label="Insert a column"
        onChange={({ currentTarget }) => {
          insert(columns[currentTarget.selectedIndex - 1]?.name);
          currentTarget.selectedIndex = 0;
        }}
      >
        <option>Insert a column…</option>
        {columns.map(({ name }) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </div>
  );
}
