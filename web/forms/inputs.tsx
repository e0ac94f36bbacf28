// Editors of single values.
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Schema } from "../api/spec.ts";
import { type EditorProps, labelProps } from "./context.ts";

export function Select<Value>(
  props: EditorProps<Value> & { options: [value: Value, text: string][] },
): VNode {
  const { value, required, onChange } = props;
  // A recipe from elsewhere may name what is not on offer here; it stays until the user picks
  // something else.
  const isStray = value !== undefined && !props.options.some(([option]) => option === value);
  const options: [Value, string][] = isStray
    ? [[value, String(value)], ...props.options]
    : props.options;
  return (
    <select
      {...labelProps(props)}
      required={required}
      onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex - 1]?.[0])}
    >
      <option value="" selected={value === undefined}>
        {required ? "Choose…" : "Not set"}
      </option>
      {options.map(([option, text], index) => (
        <option key={String(option)} value={index} selected={option === value}>
          {text}
        </option>
      ))}
    </select>
  );
}

const SPELLED_OUT = new Map<unknown, string>([
  ["ymd", "Year, month, day"],
  ["dmy", "Day, month, year"],
  ["mdy", "Month, day, year"],
  [".", "Point (1.5)"],
  [",", "Comma (1,5)"],
]);

export function EnumSelect(props: EditorProps): VNode {
  const values = props.schema.enum ?? [];
  return (
    <Select
      {...props}
      options={values.map((value) => [value, SPELLED_OUT.get(value) ?? String(value)])}
    />
  );
}

/**
 * A step's options have no default in their schema, so that a recipe holds only what was written;
 * their text has.
 */
export function statedDefault({ default: value, description = "" }: Schema): boolean | undefined {
  const stated = /Default: (true|false)\./.exec(description)?.[1];
  return typeof value === "boolean" ? value : stated === undefined ? undefined : stated === "true";
}

export function BooleanInput(props: EditorProps<boolean>): VNode {
  const usual = statedDefault(props.schema);
  if (usual === undefined) {
    return <Select {...props} options={[true, false].map((value) => [value, String(value)])} />;
  }
  return (
    <input
      {...labelProps(props)}
      type="checkbox"
      checked={props.value ?? usual}
      onChange={({ currentTarget: { checked } }) =>
        props.onChange(checked === usual ? undefined : checked)
      }
    />
  );
}

/** Keeps its own text, so that "1." and "-" can be typed on the way to a number. */
export function NumberInput(props: EditorProps<number>): VNode {
  const { schema, value, required, onChange } = props;
  return (
    <input
      {...labelProps(props)}
      type="number"
      required={required}
      min={schema.minimum}
      max={schema.maximum}
      step={schema.type === "integer" ? 1 : "any"}
      defaultValue={value === undefined ? "" : String(value)}
      onInput={({ currentTarget }) =>
        onChange(currentTarget.value === "" ? undefined : currentTarget.valueAsNumber)
      }
    />
  );
}

/**
 * Where text is required and may be empty, as a replacement may, an empty box means the empty text.
 */
export function TextInput(props: EditorProps<string>): VNode {
  const { schema, value, required, onChange } = props;
  const blank = required && !schema.minLength ? "" : undefined;
  useLayoutEffect(() => {
    if (value === undefined && blank !== undefined) onChange(blank);
  });
  return (
    <input
      {...labelProps(props)}
      type="text"
      autocomplete="off"
      spellcheck={false}
      required={required && blank === undefined}
      value={value ?? ""}
      onInput={({ currentTarget }) => onChange(currentTarget.value || blank)}
    />
  );
}

/** Text that may also be left out, or be null for "there is none", as a currency may. */
export function NullableText(props: EditorProps<string | null>): VNode {
  const { label, value, onChange } = props;
  return (
    <div class="row">
      <input
        {...labelProps(props)}
        type="text"
        autocomplete="off"
        spellcheck={false}
        disabled={value === null}
        value={value ?? ""}
        onInput={({ currentTarget }) => onChange(currentTarget.value || undefined)}
      />
      <label class="inline muted">
        <input
          type="checkbox"
          aria-label={`No ${label.toLowerCase()}`}
          checked={value === null}
          onChange={() => onChange(value === null ? undefined : null)}
        />
        None
      </label>
    </div>
  );
}
