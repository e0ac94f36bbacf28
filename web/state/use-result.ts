import { useEffect, useRef } from "preact/hooks";
import type { Dataset } from "../../schemas/dataset.ts";
import type { Step } from "../../schemas/recipe.ts";
import { hold, type Result, resultOf } from "./results.ts";
import { type Load, useLoad } from "./use-load.ts";

/**
 * How often to see whether the result is about to expire. One long timer would sleep with the
 * computer.
 */
const CHECK_EVERY = 5000;

/** Keeps a result from being deleted to make room, for as long as it is shown. */
export function useHold(result?: Result): void {
  useEffect(() => result && hold(result), [result]);
}

/** What the steps make of the source, made anew before the service would delete it. */
export function useResult(source: Dataset, steps: Step[]): Load<Result> {
  const load = useLoad([source.id, steps], (control) => resultOf(source, steps, control));
  useHold(load.value);
  const latest = useRef(load);
  latest.current = load;
  useEffect(() => {
    const timer = setInterval(() => {
      const { value, loading, retry } = latest.current;
      if (!loading && !document.hidden && Date.now() > (value?.renewAt ?? Infinity)) retry();
    }, CHECK_EVERY);
    return () => clearInterval(timer);
  }, []);
  return load;
}
