import type { App } from "./support/types.ts";

export async function workbenchRoutes(_app: App): Promise<void> {}
