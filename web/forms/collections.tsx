// Editors of lists, maps, pairs and unions.
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { resolve, type Schema } from "../api/spec.ts";
import { Button } from "../ui/button.tsx";
import { humanize } from "../util/format.ts";
import { type EditorProps, labelProps, useColumns, useSpec } from "./context.ts";
import { Editor } from "./fields.tsx";
import { Select } from "./inputs.tsx";

interface RowsProps<Item> extends Pick<EditorProps, "id" | "label" | "describedBy"> {
  initial: Item[];
  blank: Item;
  ordered?: boolean;
  onChange(items: Item[]): void;
  children(item: Item, change: (item: Item) => void, index: number, all: Item[]): ComponentChildren;
}

/**
 * Rows that can be added, removed and moved. They keep their own state, since a half-filled one is
 * no value yet.
 */
function Rows<Item>(props: RowsProps<Item>): VNode {
  const { label, initial, blank, ordered, onChange, children } = props;
  const [rows, setRows] = useState(() => initial.map((item) => ({ key: Symbol(), item })));
  const items = rows.map(({ item }) => item);
  const update = (next: typeof rows): void => {
    setRows(next);
    onChange(next.map(({ item }) => item));
  };
  return (
    <fieldset class="rows" {...labelProps(props)}>
      {rows.map((row, index) => (
        <div class="row" key={row.key}>
          {children(row.item, (item) => update(rows.with(index, { ...row, item })), index, items)}
          {ordered && rows.length > 1 && (
            <Button
              look="quiet"
              icon="up"
              label={`Move ${label} ${index + 1} up`}
              disabled={index === 0}
              onClick={() => update(rows.toSpliced(index, 1).toSpliced(index - 1, 0, row))}
            />
          )}
          <Button
            look="quiet"
            icon="close"
            label={`Remove ${label} ${index + 1}`}
            onClick={() => update(rows.toSpliced(index, 1))}
          />
        </div>
      ))}
      <Button
        small
        icon="plus"
        label={`Add to ${label}`}
        onClick={() => update([...rows, { key: Symbol(), item: blank }])}
      >
        Add
      </Button>
    </fieldset>
  );
}

export function ListEditor(props: EditorProps<unknown[]>): VNode {
  const { name, label, schema, required, value = required ? [undefined] : [], onChange } = props;
  return (
    <Rows
      {...props}
      ordered
      initial={value}
      blank={undefined}
      onChange={(all) => onChange(all.length ? all : undefined)}
    >
      {(item, change, index) => (
        <Editor
          required
          name={name}
          label={`${label} ${index + 1}`}
          schema={schema.items ?? {}}
          value={item}
          onChange={change}
        />
      )}
    </Rows>
  );
}

/** A value for each of some columns. */
export function MapEditor(props: EditorProps<Record<string, unknown>>): VNode {
  type Entry = [column: string | undefined, value: unknown];
  const { name, label, schema, required, value, onChange } = props;
  const columns = useColumns(name).map((column) => column.name);
  const blank: Entry = [undefined, undefined];
  const emit = (entries: Entry[]): void => {
    const named = entries.filter(([column]) => column !== undefined);
    onChange(named.length > 0 ? Object.fromEntries(named) : undefined);
  };
  return (
    <Rows
      {...props}
      initial={value ? Object.entries(value) : required ? [blank] : []}
      blank={blank}
      onChange={emit}
    >
      {([column, entry], change, index, all) => (
        <>
          <Select
            required
            name="column"
            label={`${label} ${index + 1} column`}
            schema={{}}
            options={columns
              .filter((free) => free === column || !all.some(([taken]) => taken === free))
              .map((free) => [free, free])}
            value={column}
            onChange={(next) => change([next, entry])}
          />
          <Editor
            required
            name="value"
            label={`${label} ${index + 1} value`}
            schema={
              typeof schema.additionalProperties === "object" ? schema.additionalProperties : {}
            }
            value={entry}
            onChange={(next) => change([column, next])}
          />
        </>
      )}
    </Rows>
  );
}

/**
 * A list of fixed length, such as a lower and an upper bound. An empty place is null. A part of no
 * stated type is a number, unless it came as a string of digits.
 */
export function TupleEditor({
  label,
  schema,
  required,
  value,
  onChange,
}: EditorProps<unknown[]>): VNode {
  const item = resolve(useSpec(), schema.items ?? {});
  const items = value ?? Array.from({ length: schema.minItems ?? 0 }, () => null);
  useLayoutEffect(() => {
    if (required && !value) onChange(items);
  });
  const partOf = (index: number): string =>
    items.length === 2 ? (index ? "to" : "from") : String(index + 1);
  return (
    <div class="row">
      {items.map((part, index) => (
        <div class="row" key={partOf(index)}>
          <span class="muted">{partOf(index)}</span>
          <Editor
            name="value"
            label={`${label} ${partOf(index)}`}
            schema={item.type ? item : { type: typeof part === "string" ? "string" : "number" }}
            required={false}
            value={part ?? undefined}
            onChange={(next) => onChange(items.with(index, next ?? null))}
          />
        </div>
      ))}
    </div>
  );
}

const ANY_SCALAR: Schema[] = [
  { type: "string" },
  { type: "number" },
  { type: "boolean" },
  { type: "null" },
];
const KINDS: Record<string, string> = {
  string: "Text",
  boolean: "True or false",
  null: "Missing",
  array: "List",
};

function fits({ type, required = [] }: Schema, value: unknown): boolean {
  const kind = value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
  if (kind === "object") return type === kind && required.every((key) => key in (value as object));
  return kind === (type === "integer" ? "number" : type);
}

/** A value of one of several kinds: "7", 7 and missing are three things. */
export function UnionEditor(props: EditorProps): VNode {
  const { label, schema, required, value, onChange } = props;
  const spec = useSpec();
  const kinds = (schema.anyOf ?? ANY_SCALAR).map((kind) => resolve(spec, kind));
  const fitting = kinds.findIndex((kind) => fits(kind, value));
  const [chosen, setChosen] = useState(fitting >= 0 ? fitting : required ? 0 : undefined);
  const kind = chosen === undefined ? undefined : kinds[chosen];
  return (
    <div class="row union">
      <Select
        {...props}
        label={`${label} kind`}
        options={kinds.map(({ type }, index) => [
          index,
          KINDS[String(type)] ?? humanize(String(type)),
        ])}
        value={chosen}
        onChange={(index) => {
          setChosen(index);
          onChange(index !== undefined && kinds[index]?.type === "null" ? null : undefined);
        }}
      />
      {kind && <Editor {...props} key={chosen} id={undefined} required schema={kind} />}
    </div>
  );
}
