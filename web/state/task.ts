// Work that blocks the page behind a progress dialog, and the short messages that follow it.
import type { Progress, RequestControl } from "../api/client.ts";
import { Shared } from "../util/shared.ts";

export interface Task {
  title: string;
  progress?: Progress;
  error?: Error;
  /** More that the user can do about a failure. */
  remedy?: { label: string; act(): void };
  close(): void;
}

/** The one piece of work that the user is waiting for. */
export const task: Shared<Task | undefined> = new Shared<Task | undefined>(undefined);

export const toast: Shared<string> = new Shared("");
let toastTimer: number | undefined;

export function showToast(message: string): void {
  toast.set(message);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => toast.set(""), 6000);
}

/** Shows the work's progress, and its failure. Gives nothing if it failed or was cancelled. */
export async function runTask<Value>(
  title: string,
  work: (control: RequestControl) => Promise<Value>,
  remedy?: Task["remedy"],
): Promise<Value | undefined> {
  const controller = new AbortController();
  const { signal } = controller;
  const close = (): void => {
    controller.abort();
    task.set(undefined);
  };
  const show = (state: Partial<Task>): void => {
    if (!signal.aborted) task.set({ title, close, ...state });
  };
  show({});
  try {
    const value = await work({ signal, report: (progress) => show({ progress }) });
    if (!signal.aborted) task.set(undefined);
    return value;
  } catch (error) {
    show({ error: error as Error, remedy });
    return undefined;
  }
}
