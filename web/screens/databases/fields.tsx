import type { VNode } from "preact";
import { useId } from "preact/hooks";
import type { Connection, DatabaseKind } from "../../../schemas/connections.ts";

const KINDS: Record<DatabaseKind, string> = { postgres: "PostgreSQL", mysql: "MySQL" };

interface FieldProps {
  value: string;
  onChange(value: string): void;
}

export function ConnectionField({
  connections,
  value,
  onChange,
}: FieldProps & { connections: Connection[] }): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>Connection</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {connections.map(({ name, kind }) => (
          <option key={name} value={name}>
            {name} ({KINDS[kind]})
          </option>
        ))}
      </select>
    </div>
  );
}

export function NameField(props: FieldProps & { label: string; placeholder?: string }): VNode {
  const { label, placeholder, value, onChange } = props;
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        required={!placeholder}
        placeholder={placeholder}
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </div>
  );
}
