import { useEffect, useState } from "preact/hooks";

/** The value as it last stood still for `delay` milliseconds. Values are compared as JSON. */
export function useDebounced<Value>(value: Value, delay: number): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), delay);
    return () => clearTimeout(timer);
  }, [JSON.stringify(value)]);
  return settled;
}
