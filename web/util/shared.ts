import { useLayoutEffect, useState } from "preact/hooks";

/**
 * A value that lives outside any component; those that read it with `useShared` redraw when it
 * changes.
 */
export class Shared<Value> {
  private readonly listeners = new Set<() => void>();

  constructor(private current: Value) {}

  get value(): Value {
    return this.current;
  }

  set(value: Value): void {
    this.current = value;
    for (const listener of this.listeners) listener();
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }
}

/**
 * A shared value that survives a reload. If the browser won't store it, it lasts as long as the
 * page.
 */
export function persisted<Value>(
  name: string,
  initial: Value,
  storage: "sessionStorage" | "localStorage" = "sessionStorage",
): Shared<Value> {
  const key = `tablewash.${name}`;
  const read = (): Value => {
    try {
      return JSON.parse(window[storage].getItem(key) ?? "null") ?? initial;
    } catch {
      return initial;
    }
  };
  const shared = new Shared(read());
  shared.subscribe(() => {
    try {
      if (shared.value === initial) window[storage].removeItem(key);
      else window[storage].setItem(key, JSON.stringify(shared.value));
    } catch (error) {
      // An older value must not come back after a reload as if it were this one.
      if ((error as Error).name === "QuotaExceededError") window[storage].removeItem(key);
    }
  });
  addEventListener("storage", (event) => event.key === key && shared.set(read()));
  return shared;
}

export function useShared<Value>(shared: Shared<Value>): Value {
  const [, redraw] = useState({});
  useLayoutEffect(() => shared.subscribe(() => redraw({})), [shared]);
  return shared.value;
}
