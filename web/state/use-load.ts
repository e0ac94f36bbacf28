import { useEffect, useState } from "preact/hooks";
import type { Call } from "../api/calls.ts";
import { fetchJson, type Progress, type RequestControl } from "../api/client.ts";

interface Outcome<Value> {
  /** The last value that came. It stays while the next one loads, so that a page does not blink. */
  value?: Value;
  error?: Error;
  progress?: Progress;
  cancelled?: boolean;
}

export interface Load<Value> extends Outcome<Value> {
  loading: boolean;
  cancel(): void;
  retry(): void;
}

/** Loads again whenever `key` changes, and stops the work that nobody waits for any more. */
export function useLoad<Value>(
  key: unknown,
  load: (control: RequestControl) => Promise<Value>,
): Load<Value> {
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<
    Outcome<Value> & { settled?: string; controller?: AbortController }
  >({});
  const wanted = JSON.stringify([key, attempt]);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const update = (change: typeof state): void => {
      if (!signal.aborted) setState(({ value }) => ({ value, controller, ...change }));
    };
    update({});
    load({ signal, report: (progress) => update({ progress }) }).then(
      (value) => update({ value, settled: wanted }),
      (error) => update({ value: undefined, error, settled: wanted }),
    );
    return () => controller.abort();
  }, [wanted]);

  const loading = state.settled !== wanted;
  return {
    ...state,
    error: loading ? undefined : state.error,
    cancelled: !loading && state.cancelled,
    loading,
    retry: () => setAttempt(attempt + 1),
    cancel: () => {
      state.controller?.abort();
      setState({ cancelled: true, settled: wanted });
    },
  };
}

export function useAnswer<Answer>(call: Call<Answer>): Load<Answer> {
  return useLoad(call, (control) => fetchJson(call, control));
}
