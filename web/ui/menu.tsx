import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { Icon, type IconName } from "./icon.tsx";
import { Popover } from "./popover.tsx";

export interface MenuItem {
  label: string;
  icon?: IconName;
  act(): void;
}

/** Groups of items, with a line between them. An item that does not apply is `false`. */
export type MenuGroups = (MenuItem | false)[][];

/** The arrow keys, Home, End and a first letter move among the items. */
function moveFocus(event: KeyboardEvent): void {
  const items = [...(event.currentTarget as HTMLElement).querySelectorAll("button")];
  const at = items.indexOf(event.target as HTMLButtonElement);
  const step = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  const startsWithKey = (item: HTMLElement): boolean =>
    item.textContent?.[0]?.toLowerCase() === event.key.toLowerCase();
  const next =
    step === undefined
      ? [...items.slice(at + 1), ...items].find(startsWithKey)
      : items.at(step % items.length);
  if (!next) return;
  event.preventDefault();
  next.focus();
}

export function Menu(props: {
  label: string;
  anchor: Element;
  groups: MenuGroups;
  onClose(): void;
}): VNode {
  const { label, anchor, onClose } = props;
  const groups = props.groups
    .map((group) => group.filter((item) => item !== false))
    .filter((group) => group.length > 0);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Tab") {
      event.preventDefault();
      onClose();
    } else moveFocus(event);
  };
  return (
    <Popover anchor={anchor} onClose={onClose}>
      <div class="menu" role="menu" aria-label={label} onKeyDown={onKeyDown}>
        {groups.flatMap((group, index) => [
          index > 0 && <hr key={index} />,
          ...group.map(({ label, icon, act }) => (
            <button
              key={label}
              type="button"
              role="menuitem"
              onClick={() => {
                onClose();
                // Once the focus is back where it was, for a dialog to return it there too.
                setTimeout(act);
              }}
            >
              {icon ? <Icon name={icon} /> : <span class="icon" />}
              <span class="clip">{label}</span>
            </button>
          )),
        ])}
      </div>
    </Popover>
  );
}

export function MenuButton(props: {
  label: string;
  icon: IconName;
  groups: MenuGroups;
  small?: boolean;
  children?: ComponentChildren;
}): VNode {
  const [anchor, setAnchor] = useState<Element>();
  return (
    <>
      <button
        type="button"
        class={props.small ? "button small" : "button"}
        aria-haspopup="menu"
        aria-expanded={anchor !== undefined}
        // Or the press would close the menu, and its click open it again.
        onPointerDown={(event) => anchor && event.stopPropagation()}
        onClick={({ currentTarget }) => setAnchor(anchor ? undefined : currentTarget)}
      >
        <Icon name={props.icon} />
        {props.label}
        <Icon name="down" />
      </button>
      {anchor && <Menu {...props} anchor={anchor} onClose={() => setAnchor(undefined)} />}
    </>
  );
}
