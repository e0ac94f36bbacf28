import { useEffect, useRef, useState } from "preact/hooks";
import type { Progress, RequestControl } from "../api/client.ts";

export interface Action {
  running?: boolean;
  progress?: Progress;
  error?: Error;
  /** Says whether the work came to its end. */
  run(work: (control: RequestControl) => Promise<unknown>): Promise<boolean>;
  cancel(): void;
}

/** Work that a form starts and shows in place. It stops when the form is closed. */
export function useAction(): Action {
  const [state, setState] = useState<Pick<Action, "running" | "progress" | "error">>({});
  const current = useRef<AbortController | undefined>(undefined);
  useEffect(() => () => current.current?.abort(), []);
  return {
    ...state,
    cancel() {
      current.current?.abort();
      setState({});
    },
    async run(work) {
      current.current?.abort();
      current.current = new AbortController();
      const { signal } = current.current;
      const show = (next: typeof state): void => {
        if (!signal.aborted) setState(next);
      };
      show({ running: true });
      try {
        await work({ signal, report: (progress) => show({ running: true, progress }) });
        show({});
        return !signal.aborted;
      } catch (error) {
        show({ error: error as Error });
        return false;
      }
    },
  };
}
