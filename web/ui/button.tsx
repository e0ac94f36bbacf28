import type { ComponentChildren, VNode } from "preact";
import { Icon, type IconName } from "./icon.tsx";

interface ButtonProps {
  onClick?(): void;
  icon?: IconName;
  /** The name of a button that shows only its icon, or a fuller name than its text. */
  label?: string;
  look?: "primary" | "quiet" | "danger";
  small?: boolean;
  submit?: boolean;
  disabled?: boolean;
  children?: ComponentChildren;
}

/**
 * A disabled button keeps the focus, so that paging to the end or moving a step to the top does not
 * lose it.
 */
export function Button({
  onClick,
  icon,
  label,
  look,
  small,
  submit,
  disabled,
  children,
}: ButtonProps): VNode {
  return (
    <button
      type={submit ? "submit" : "button"}
      class={["button", look, small && "small", !children && "square"].filter(Boolean).join(" ")}
      aria-label={label}
      title={label}
      aria-disabled={disabled}
      onClick={(event) => (disabled ? event.preventDefault() : onClick?.())}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  options: [value: Value, text: ComponentChildren][];
  value: Value;
  onChange(value: Value): void;
  look?: "segments" | "tiles";
}

/** One of a few, as radio buttons. */
export function Choice<Value extends string>(props: ChoiceProps<Value>): VNode {
  const { label, options, value, onChange, look = "segments" } = props;
  return (
    <div class={`choice ${look}`} role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={option}>
          <input
            type="radio"
            name={label}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {text}
        </label>
      ))}
    </div>
  );
}
