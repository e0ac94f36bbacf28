import type { ComponentChildren, VNode } from "preact";
import { Icon } from "./icon.tsx";

interface SearchProps {
  label: string;
  /** Default: the label. */
  placeholder?: string;
  onSearch(text: string): void;
  children?: ComponentChildren;
}

export function SearchBox({ label, placeholder = label, onSearch, children }: SearchProps): VNode {
  return (
    <label class="boxed search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        placeholder={placeholder}
        onInput={(event) => onSearch(event.currentTarget.value)}
      />
      {children}
    </label>
  );
}
