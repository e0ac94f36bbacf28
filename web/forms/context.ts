import { type Context, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Column } from "../../schemas/base/common.ts";
import type { Schema, Spec } from "../api/spec.ts";

export const SpecContext: Context<Spec> = createContext<Spec>({
  paths: {},
  components: { schemas: {} },
});

export const useSpec = (): Spec => useContext(SpecContext);

/** The columns that the pickers of an option offer. */
export const ColumnsContext: Context<(option: string) => Column[]> = createContext(
  (_option: string): Column[] => [],
);

export const useColumns = (option: string): Column[] => useContext(ColumnsContext)(option);

export interface EditorProps<Value = unknown> {
  /** The option's key, which tells a column's name or a dataset's id from other text. */
  name: string;
  label: string;
  schema: Schema;
  required: boolean;
  /** Undefined for an option that is left out. */
  value: Value | undefined;
  onChange(value: Value | undefined): void;
  id?: string;
  describedBy?: string;
}

/** The attributes that tie a control to its label and help. */
export function labelProps({
  id,
  label,
  describedBy,
}: Pick<EditorProps, "id" | "label" | "describedBy">): {
  id?: string;
  "aria-label": string;
  "aria-describedby"?: string;
} {
  return { id, "aria-label": label, "aria-describedby": describedBy };
}
