// Builds a form from a JSON schema.
import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { resolve, type Schema } from "../api/spec.ts";
import { Failure, Prose } from "../ui/feedback.tsx";
import { humanize } from "../util/format.ts";
import { ListEditor, MapEditor, TupleEditor, UnionEditor } from "./collections.tsx";
import { ColumnSelect, ColumnsPicker, DatasetSelect, ExpressionInput } from "./columns.tsx";
import { type EditorProps, useSpec } from "./context.ts";
import {
  BooleanInput,
  EnumSelect,
  NullableText,
  NumberInput,
  statedDefault,
  TextInput,
} from "./inputs.tsx";

export type Values = Record<string, unknown>;

const NAMES_A_COLUMN =
  /^(columns?|ignore|keep|optional|by|groupBy|left|right|x|y|color|across|target|namesFrom|valuesFrom)$|Columns?$/;

const LABELS: Record<string, string> = {
  as: "Result column",
  bom: "Byte-order mark",
  k: "Width (k)",
  map: "Replacements",
  on: "Keys",
  regex: "Regular expression",
  where: "Only rows where",
  with: "Replace with",
  fn: "Function",
};

export const labelOf = (name: string): string => LABELS[name] ?? humanize(name);

/**
 * Picks the editor for a schema. Editors of lists, maps and objects come back here for their parts.
 */
export function Editor(given: EditorProps): VNode | null {
  const spec = useSpec();
  const schema = resolve(spec, given.schema);
  const { name } = given;
  // Each editor below takes the kind of value that its branch's schema allows.
  const props = { ...given, schema } as EditorProps<never>;
  if (schema.enum) return <EnumSelect {...props} />;
  switch (schema.type) {
    case "null":
      return null;
    case "boolean":
      return <BooleanInput {...props} />;
    case "integer":
    case "number":
      return <NumberInput {...props} />;
    case "string":
      if (NAMES_A_COLUMN.test(name)) return <ColumnSelect {...props} />;
      if (/^datasets?$/.test(name)) return <DatasetSelect {...props} />;
      return /^(expression|where)$/.test(name) ? (
        <ExpressionInput {...props} />
      ) : (
        <TextInput {...props} />
      );
    case "array":
      if (NAMES_A_COLUMN.test(name) && resolve(spec, schema.items ?? {}).type === "string") {
        return <ColumnsPicker {...props} />;
      }
      return schema.minItems && schema.minItems === schema.maxItems ? (
        <TupleEditor {...props} />
      ) : (
        <ListEditor {...props} />
      );
    case "object":
      if (!schema.properties) return <MapEditor {...props} />;
      return (
        <Fields
          compact
          schema={schema}
          values={(given.value ?? {}) as Values}
          onChange={given.onChange}
        />
      );
    default: {
      const kinds = schema.anyOf?.map(({ type }) => type).join();
      return kinds === "string,null" ? <NullableText {...props} /> : <UnionEditor {...props} />;
    }
  }
}

function Field({
  compact,
  error,
  ...props
}: EditorProps & { compact?: boolean; error?: Error }): VNode {
  const id = useId();
  const { label, schema, required } = props;
  const help = compact ? undefined : schema.description;
  const isCheckbox = schema.type === "boolean" && statedDefault(schema) !== undefined;
  const isLong =
    schema.type === "array" ||
    schema.type === "object" ||
    /^(expression|where|note)$/.test(props.name);
  return (
    <div class={`field ${isCheckbox ? "checkbox" : ""} ${isLong ? "long" : ""}`}>
      <label for={id} title={compact ? schema.description : undefined}>
        {label}
        {required && !compact && <span class="required">required</span>}
      </label>
      <Editor {...props} id={id} describedBy={help && `${id}-help`} />
      {error && <Failure error={error} />}
      {help && (
        <p class="help" id={`${id}-help`}>
          <Prose text={isCheckbox ? help.replace(/ ?Default: (true|false)\./, "") : help} />
        </p>
      )}
    </div>
  );
}

interface FieldsProps {
  schema: Schema;
  values: Values;
  onChange(values: Values): void;
  /** Side by side and without help, as an item of a list. */
  compact?: boolean;
  /** An error to show under one option. */
  fault?: { option: string; error: Error };
}

/**
 * A form for an object's schema. What only a fitted recipe writes in is shown only where it is
 * already there.
 */
export function Fields({ schema, values, onChange, compact, fault }: FieldsProps): VNode {
  const spec = useSpec();
  const options = Object.entries(schema.properties ?? {})
    .map(([name, option]) => ({ name, option: resolve(spec, option) }))
    .filter(
      ({ name, option }) =>
        name in values || !option.description?.includes("as a fitted recipe writes"),
    );
  return (
    <div class={compact ? "fields compact" : "fields"}>
      {options.map(({ name, option }) => (
        <Field
          key={name}
          name={name}
          label={labelOf(name)}
          schema={option}
          required={schema.required?.includes(name) ?? false}
          compact={compact}
          error={fault?.option === name ? fault.error : undefined}
          value={values[name]}
          onChange={(value) => onChange({ ...values, [name]: value })}
        />
      ))}
    </div>
  );
}
