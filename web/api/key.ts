import { persisted, Shared } from "../util/shared.ts";

/** Kept for this tab only. */
export const apiKey: Shared<string> = persisted("apiKey", "");

/** Whether a request is waiting for a key. */
export const keyWanted: Shared<boolean> = new Shared(false);

/** Resolves once there is a key to try in place of the one that was refused. */
export function replacementFor(refused: string): Promise<void> {
  if (apiKey.value !== refused) return Promise.resolve();
  keyWanted.set(true);
  return new Promise((resolve) => {
    const unsubscribe = apiKey.subscribe(() => {
      unsubscribe();
      keyWanted.set(false);
      resolve();
    });
  });
}
