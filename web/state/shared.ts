import { useLayoutEffect, useState } from "preact/hooks";

/** A value that lives outside any component; those that read it with `useShared` redraw when it changes. */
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

/** A shared value that survives a reload. Where the browser refuses to store it, it lasts as long as the page. */
export function persisted<Value>(
  name: string,
  initial: Value,
  storage: "sessionStorage" | "localStorage" = "sessionStorage",
): Shared<Value> {
  const key = `tablewash.${name}`;
  const shared = new Shared(initial);
  try {
    shared.set(JSON.parse(window[storage].getItem(key) ?? "null") ?? initial);
  } catch {}
  shared.subscribe(() => {
    try {
      window[storage].setItem(key, JSON.stringify(shared.value));
    } catch {}
  });
  return shared;
}

export function useShared<Value>(shared: Shared<Value>): Value {
  const [, redraw] = useState({});
  useLayoutEffect(() => shared.subscribe(() => redraw({})), [shared]);
  return shared.value;
}
